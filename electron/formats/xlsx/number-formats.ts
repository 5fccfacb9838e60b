/** A cell holds a bare number, and its format says what the user sees: 0.50%, 08:04 or 12+250. */
import { formatClock, SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { walkXml } from './xml.ts';

export type ShowNumber = (value: number) => string;

/** The formats that ECMA-376 numbers, as far as they change what a number means. */
const BUILT_IN: [firstId: number, lastId: number, code: string][] = [
  [9, 10, '0%'],
  [14, 17, 'yyyy-mm-dd'],
  [18, 22, 'hh:mm'],
  [45, 47, 'hh:mm'],
];
/** A time without a date is held as that long after the epoch. */
const MAX_ELAPSED_DAYS = 42;
/** Quoted text, an escaped character, padding, or a colour or locale in brackets. */
const DECORATION = /"([^"]*)"|\\(.)|[_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]/gi;
const UNIT = /^(%|‰|km|mph|km\/h)$/i;

/** Without the noise of binary fractions. A headcode such as 2E45 that was taken for a number keeps all its digits. */
export function plainNumber(value: number): string {
  if (Math.abs(value) < 1e21) return String(Number(value.toPrecision(15)));
  return value.toLocaleString('en', { useGrouping: false });
}

function showMoment(days: number, withTime: boolean, epochMs: number): string {
  // A fraction of a day is not exact: 08:04 may come back as 08:03:59.999.
  const elapsedS = Math.round(days * SECONDS_PER_DAY);
  if (days >= 0 && days < MAX_ELAPSED_DAYS) return formatClock(elapsedS);
  const moment = new Date(epochMs + elapsedS * 1000);
  if (Number.isNaN(moment.getTime())) return '#VALUE!';
  return moment.toISOString().slice(0, withTime || elapsedS % SECONDS_PER_DAY !== 0 ? 19 : 10);
}

function toShow(code: string, epochMs: number): ShowNumber {
  const literals: string[] = [];
  const [symbols] = code
    .replace(DECORATION, (_whole, quoted?: string, escaped?: string) => {
      literals.push(quoted ?? escaped ?? '');
      return '';
    })
    .replace(/general|e[-+]0+/gi, '0')
    .split(';');
  const literal = literals.join('').trim();
  if (symbols.includes('%')) return (value) => `${plainNumber(value * 100)}%`;
  if (/[hs]/i.test(symbols)) {
    // A format such as hh"/"mm marks a passing time.
    const mark = literal === '/' || /h\/m/i.test(symbols) ? '/' : ':';
    return (value) => showMoment(value, true, epochMs).replace(/^(\d+):/, `$1${mark}`);
  }
  if (/[ymd]/i.test(symbols) && !/[0#]/.test(symbols)) return (value) => showMoment(value, false, epochMs);
  if (/[0#]["\\]?\+"?000/.test(code)) return (value) => `${plainNumber(value / 1000)} km`;
  if (/^1 ?(in|:)/i.test(literal)) return (value) => (value === 0 ? '0' : `1 in ${plainNumber(value)}`);
  const unit = symbols.includes('‰') ? '‰' : literal;
  return UNIT.test(unit) ? (value) => `${plainNumber(value)} ${unit}` : plainNumber;
}

/** How to show a number, for each style that a cell can name. */
export function readStyles(xml: string, file: string, date1904: boolean): ShowNumber[] {
  const epochMs = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const codes = new Map<number, string>();
  const formatIds: number[] = [];
  let list = '';
  walkXml(xml, file, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode.slice(0, 255));
      else if (name === 'xf' && list === 'cellXfs') formatIds.push(Number(numFmtId));
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return formatIds.map((id) =>
    toShow(codes.get(id) ?? BUILT_IN.find(([first, last]) => first <= id && id <= last)?.[2] ?? '', epochMs),
  );
}
