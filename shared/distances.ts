/** Distances along a line, as railways write them. */
import { parseNumber, round } from './numbers.ts';
import { quote } from './validation/structure.ts';
import { CHAINS_PER_MILE, KM_PER_MILE } from './wording/quantities.ts';

/** 58.70 is 58.7 `miles`, or 58 miles 70 chains in `miles-chains`. In `miles-yards`, 58.0070 is 58 miles 70 yards. */
export const WRITTEN_DISTANCE_UNITS = ['km', 'm', 'miles', 'miles-chains', 'miles-yards'] as const;
export type WrittenDistanceUnit = (typeof WRITTEN_DISTANCE_UNITS)[number];

/** A value; why the text is not one; or undefined where only the user can say what unit it is in. */
export type Reading = number | string | undefined;

const YARDS_PER_MILE = 1760;
const FIGURE = String.raw`(\d+(?:[.,]\d+)?)`;
const IMPERIAL = new RegExp(
  String.raw`^(\d{1,4}) ?(?:m|mi|mls?|miles?)\.?,? ?(?:${FIGURE} ?(?:c|chs?|chains?)\.?)? ?(?:${FIGURE} ?(?:y|yds?|yards?)\.?)?$`,
  'i',
);
/** 12+250 is km 12.25, and so is 12.2+50. */
const PLUS_CHAINAGE =
  /^(?:[a-z]{1,3}\.? ?)?(-?)(?:(\d{1,4}) ?\+ ?(\d{3}(?:[.,]\d+)?)|(\d{1,4}[.,]\d) ?\+ ?(\d\d(?:[.,]\d+)?))$/i;
const MARKED_KM = /^(?:km|pk) ?([-\d.,]+)$|^([-\d.,]+) ?km$/i;
const MARKED_MILES = /^([\d.,]+) ?(?:mi|miles?)$/i;

/** The unit that the text itself shows, whatever its column says. */
export function spelledUnit(text: string): WrittenDistanceUnit | undefined {
  if (PLUS_CHAINAGE.test(text) || MARKED_KM.test(text)) return 'km';
  const [, , chains, yards] = IMPERIAL.exec(text) ?? [];
  if (chains ?? yards) return chains ? 'miles-chains' : 'miles-yards';
  return MARKED_MILES.test(text) ? 'miles' : undefined;
}

function imperialKm(text: string, miles: string, chains = '0', yards = '0'): Reading {
  if (parseNumber(chains) >= CHAINS_PER_MILE) return `${quote(text)} is not miles and chains: a mile has 80 chains`;
  if (parseNumber(yards) >= YARDS_PER_MILE) return `${quote(text)} is not miles and yards: a mile has 1,760 yards`;
  return (Number(miles) + parseNumber(chains) / CHAINS_PER_MILE + parseNumber(yards) / YARDS_PER_MILE) * KM_PER_MILE;
}

function readSpelledKm(text: string): Reading {
  const [, minus, km, metres] = PLUS_CHAINAGE.exec(text)?.filter((part) => part !== undefined) ?? [];
  if (km) return (minus ? -1 : 1) * (parseNumber(km) + parseNumber(metres) / 1000);
  const imperial = IMPERIAL.exec(text);
  if (imperial) return imperialKm(text, imperial[1], imperial[2], imperial[3]);
  const value = parseNumber(text.replace(/[a-z ]/gi, ''));
  if (Number.isNaN(value)) return `${quote(text)} is not a distance`;
  return MARKED_KM.test(text) ? value : value * KM_PER_MILE;
}

export function readDistanceKm(text: string, unit: WrittenDistanceUnit | undefined): Reading {
  if (spelledUnit(text)) return readSpelledKm(text);
  // A bare "m" is metres or miles, so the unit must say which.
  const figure = unit === 'km' ? text : text.replace(/(?<=\d) ?m$/i, '');
  // A spreadsheet drops the last zeros: it shows 58.70 as 58.7, and seven chains are 58.07.
  if (unit === 'miles-chains') {
    const match = /^(\d{1,4})(?:[.,](\d\d?)|[ :-](\d\d?))?$/.exec(figure);
    if (!match) return `${quote(text)} is not miles and chains; write 58.70 or 58m 70ch`;
    return imperialKm(text, match[1], match[2]?.padEnd(2, '0') ?? match[3]);
  }
  if (unit === 'miles-yards') {
    const match = /^(\d{1,4})(?:[.,](\d{1,4})|[ :+-](\d{1,4}))?$/.exec(figure);
    if (!match) return `${quote(text)} is not miles and yards; write 58.0880 or 58m 880yd`;
    return imperialKm(text, match[1], '0', match[2]?.padEnd(4, '0') ?? match[3]);
  }
  const value = parseNumber(figure);
  if (Number.isNaN(value))
    return !unit && /^\d+[ :-]\d{1,4}$/.test(text) ? undefined : `${quote(text)} is not a distance`;
  if (unit === 'm' && /^[1-9]\d{0,2},\d{3}$/.test(figure)) {
    return `the comma in ${quote(text)} is ambiguous; write the metres without a thousands separator`;
  }
  return unit && value * { km: 1, m: 0.001, miles: KM_PER_MILE }[unit];
}

/** `20m 40.42ch`: fine enough to edit, where `formatLocation` gives whole chains. */
export function writeMilesAndChains(km: number): string {
  const chains = round((Math.abs(km) / KM_PER_MILE) * CHAINS_PER_MILE, 2);
  const rest = round(chains % CHAINS_PER_MILE, 2);
  return `${km < 0 ? '−' : ''}${Math.floor(chains / CHAINS_PER_MILE)}m ${rest < 10 ? '0' : ''}${rest}ch`;
}
