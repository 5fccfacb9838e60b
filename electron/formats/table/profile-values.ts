import { importOptionsSchema, type ImportOptions, type ImportQuestion } from '../../../shared/api/imports.ts';
import type { Reading } from '../../../shared/distances.ts';
import { parseNumber } from '../../../shared/numbers.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { KM_PER_MILE } from '../../../shared/wording/quantities.ts';
import { headingWords } from './sheet.ts';

type Unit<Option extends keyof ImportOptions> = NonNullable<ImportOptions[Option]>;

export type UnitOption = 'distanceUnit' | 'speedUnit' | 'gradientUnit';

/** The unit that a heading states, in the words of `headingWords`. "Miles" states none: 58.70 may hold chains. */
const STATED_UNITS: { [Option in UnitOption]: [RegExp, Unit<Option>][] } = {
  distanceUnit: [
    [/km\b|kilomet|\bpk\b/, 'km'],
    [/\b(m|mi|miles?|mileage) (and )?(y|yds?|yards?)\b/, 'miles-yards'],
    [/\b(c|chs?|chains?|mch)\b/, 'miles-chains'],
    [/\bdecimal\b/, 'miles'],
    [/^(?!.*mile).*\b(m|metres|meters)$/, 'm'],
  ],
  speedUnit: [
    [/km ?h|kph/, 'kmh'],
    [/mph/, 'mph'],
  ],
  gradientUnit: [
    [/‰|p(er|ro) ?mil|mm m|m km|\b(o oo|0 00)\b/, 'permille'],
    [/%|per ?cent|pct/, 'percent'],
    [/\b(1|one) ?in|\b1 [nx]\b/, 'one-in'],
  ],
};

const UNIT_QUESTIONS: Record<UnitOption, string> = {
  distanceUnit: 'What unit are the distances in? In miles and chains, 58.70 is 58 miles 70 chains.',
  speedUnit: 'What unit are the speeds in?',
  gradientUnit: 'How are the gradients given?',
};

export function unitQuestion(option: UnitOption): ImportQuestion {
  return { option, question: UNIT_QUESTIONS[option], choices: importOptionsSchema.shape[option].unwrap().options };
}

export function statedUnit<Option extends UnitOption>(option: Option, heading = ''): Unit<Option> | undefined {
  const words = headingWords(heading);
  return STATED_UNITS[option].find(([pattern]) => pattern.test(words))?.[1];
}

export function readSpeedKmh(text: string, unit: Unit<'speedUnit'> | undefined): Reading {
  const suffix = / ?(km\/?h|kph|(mph))$/i.exec(text);
  const value = parseNumber(text.slice(0, suffix?.index));
  if (Number.isNaN(value)) return `${quote(text)} is not a speed`;
  if (!suffix && !unit) return undefined;
  const kmh = (suffix ? suffix[2] : unit === 'mph') ? value * KM_PER_MILE : value;
  return kmh >= 1 && kmh <= 600 ? kmh : `${quote(text)} is not between 1 and 600 km/h`;
}

const RISES = 'r|rises?|rising|up|uphill|ascending';
const FALLS = 'f|falls?|falling|down|downhill|descending';
const LEVEL = /^(l|level|flat)$/i;
const SLOPE_WORD = new RegExp(`^(?:(${RISES})|(${FALLS}))(?![a-z]) ?| ?(?:(${RISES})|(${FALLS}))$`, 'i');
const SIGNS: [RegExp, number][] = [
  [new RegExp(`^(${RISES}|u|\\+1?|1|↑|↗)$`, 'i'), 1],
  [new RegExp(`^(${FALLS}|d|[-−–]1?|↓|↘)$`, 'i'), -1],
  [LEVEL, 0],
  [/^0$/, 0],
];

/** From a column of its own: 1 for a rise, −1 for a fall and 0 for level. */
export const readSign = (text: string): number | undefined =>
  SIGNS.find(([pattern]) => pattern.test(text.normalize('NFKC').replace(/\.$/, '')))?.[1];

export function readGradientPermille(text: string, unit: Unit<'gradientUnit'> | undefined): Reading {
  if (LEVEL.test(text)) return 0;
  // Accountants' formats write −3 as (3) or 3-.
  const negative = /^\(([\d.,]+ ?[%‰]?)\)$|^([\d.,]+ ?[%‰]?)-$/.exec(text);
  if (negative) return readGradientPermille(`-${negative[1] ?? negative[2]}`, unit);
  const word = SLOPE_WORD.exec(text);
  const [, sign, ratio, figure, symbol] =
    /^([-+−–]?) ?(1 ?(?:in|:|\/) ?)?(.*?) ?([%‰]?)$/i.exec(text.replace(SLOPE_WORD, '')) ?? [];
  const value = parseNumber(figure ?? '');
  if (Number.isNaN(value) || (word && (sign || value < 0))) return `${quote(text)} is not a gradient`;
  if (value === 0) return 0;
  const used = ratio ? 'one-in' : symbol === '%' ? 'percent' : symbol === '‰' ? 'permille' : unit;
  if (!used) return undefined;
  if (used === 'one-in' && /^\d\d?,\d{3}$/.test(figure)) {
    return `the comma in ${quote(text)} is ambiguous; write it without a thousands separator`;
  }
  const falls = word ? Boolean(word[2] ?? word[4]) : Boolean(sign) && sign !== '+';
  const permille = (falls ? -1 : 1) * { permille: value, percent: value * 10, 'one-in': 1000 / value }[used];
  return Math.abs(permille) <= 200 ? permille : `${quote(text)} is steeper than the limit of 200 ‰`;
}
