import type { ImportOptions } from '../../../shared/api/imports.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { KM_PER_MILE } from '../../../shared/wording/quantities.ts';
import { parseNumber } from './sheet.ts';

type Unit<Option extends keyof ImportOptions> = NonNullable<ImportOptions[Option]>;

/** A value; why the text is not one; or undefined where only the user can say what unit it is in. */
export type Reading = number | string | undefined;

const CHAINS_PER_MILE = 80;

/** The unit that a heading states, in the words of `headingWords`. "Miles" states none: 58.70 may hold chains. */
export const STATED_UNITS: { [Option in 'distanceUnit' | 'speedUnit' | 'gradientUnit']: [RegExp, Unit<Option>][] } = {
  distanceUnit: [
    [/km\b|kilomet/, 'km'],
    [/\b(ch|chains?|mch)\b/, 'miles-chains'],
    [/\bdecimal\b/, 'miles'],
    [/^(?!.*mile).*\b(m|metres|meters)$/, 'm'],
  ],
  speedUnit: [
    [/km ?h|kph/, 'kmh'],
    [/mph/, 'mph'],
  ],
  gradientUnit: [
    [/‰|p(er|ro) ?mil|mm m|m km/, 'permille'],
    [/%|per ?cent|pct/, 'percent'],
    [/\b(1|one) ?in|\b1 [nx]\b/, 'one-in'],
  ],
};

function milesAndChainsKm(miles: string, chains: string, text: string): Reading {
  if (parseNumber(chains) >= CHAINS_PER_MILE) return `${quote(text)} is not miles and chains: a mile has 80 chains`;
  return (Number(miles) + parseNumber(chains) / CHAINS_PER_MILE) * KM_PER_MILE;
}

export function readDistanceKm(text: string, unit: Unit<'distanceUnit'> | undefined): Reading {
  const spelt = /^(\d{1,4}) ?(?:m|mi|miles?) ?(\d\d?(?:[.,]\d+)?) ?(?:c|ch|chs|chains?)$/i.exec(text);
  if (spelt) return milesAndChainsKm(spelt[1], spelt[2], text);
  if (/km$/i.test(text)) return readDistanceKm(text.slice(0, -2).trim().replace(/km$/i, '?'), 'km');
  if (unit === 'miles-chains') {
    const match = /^(\d{1,4})(?:[.,](\d\d?)|[ :-](\d\d?))?$/.exec(text);
    if (!match) return `${quote(text)} is not miles and chains; write 58.70 or 58m 70ch`;
    // A spreadsheet shows 58.70 as 58.7; seven chains are 58.07.
    return milesAndChainsKm(match[1], match[2]?.padEnd(2, '0') ?? match[3] ?? '0', text);
  }
  const value = parseNumber(text);
  if (Number.isNaN(value))
    return !unit && /^\d+[ :-]\d\d?$/.test(text) ? undefined : `${quote(text)} is not a distance`;
  if (unit === 'm' && /^[1-9]\d{0,2},\d{3}$/.test(text)) {
    return `the comma in ${quote(text)} is ambiguous; write the metres without a thousands separator`;
  }
  return unit && value * { km: 1, m: 0.001, miles: KM_PER_MILE }[unit];
}

export function readSpeedKmh(text: string, unit: Unit<'speedUnit'> | undefined): Reading {
  const suffix = / ?(km\/?h|kph|(mph))$/i.exec(text);
  const value = parseNumber(text.slice(0, suffix?.index));
  if (Number.isNaN(value)) return `${quote(text)} is not a speed`;
  if (!suffix && !unit) return undefined;
  const kmh = (suffix ? suffix[2] : unit === 'mph') ? value * KM_PER_MILE : value;
  return kmh >= 1 && kmh <= 600 ? kmh : `${quote(text)} is not between 1 and 600 km/h`;
}

const SLOPE_WORD = / ?(?:(r|rise|rising|up)|(f|fall|falling|down))$/i;

export function readGradientPermille(text: string, unit: Unit<'gradientUnit'> | undefined): Reading {
  if (/^(l|level|flat)$/i.test(text)) return 0;
  const word = SLOPE_WORD.exec(text);
  const [, sign, ratio, figure, symbol] =
    /^([-+−–]?) ?(1 ?(?:in|:|\/) ?)?(.*?) ?([%‰]?)$/i.exec(text.slice(0, word?.index)) ?? [];
  const value = parseNumber(figure ?? '');
  if (Number.isNaN(value) || (word && (sign || value < 0))) return `${quote(text)} is not a gradient`;
  if (value === 0) return 0;
  const used = ratio ? 'one-in' : symbol === '%' ? 'percent' : symbol === '‰' ? 'permille' : unit;
  if (!used) return undefined;
  if (used === 'one-in' && /^\d\d?,\d{3}$/.test(figure)) {
    return `the comma in ${quote(text)} is ambiguous; write it without a thousands separator`;
  }
  const falls = word ? Boolean(word[2]) : Boolean(sign) && sign !== '+';
  const permille = (falls ? -1 : 1) * { permille: value, percent: value * 10, 'one-in': 1000 / value }[used];
  return Math.abs(permille) <= 200 ? permille : `${quote(text)} is steeper than the limit of 200 ‰`;
}
