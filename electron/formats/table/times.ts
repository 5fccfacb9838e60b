import { SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { parseNumber } from '../../../shared/numbers.ts';
import { quote } from '../../../shared/validation/structure.ts';

const DATE_PREFIX = /^(\d{4}-\d\d-\d\d|\d{1,4}[/.]\d\d?[/.]\d{2,4})[T, ]+(?=\d)/;
const HALF_MINUTE = /(?<=\d) ?(½|h|1\/2)$/i;
const MERIDIEM = / ?([ap])\.? ?m\.?$/i;
/** A working timetable writes 08/14 for a pass, 08+14 for an empty train, and 08*14 for a stop that is not public. */
const SEPARATED =
  /^(\d{1,3})(?:(?:[:h ]| ?[/+*] ?)([0-5]\d)(?:[:/+]([0-5]\d(?:[.,]\d+)?))?|\.([0-5]\d)\.([0-5]\d))z?$/i;
const DOTTED = /^(\d\d?)[.,]([0-5]\d)$/;
const BARE_DATE = /^(\d{4}-\d\d-\d\d|\d\d?[- ]\p{L}{3,4}|\p{L}{3,4}[- ]\d\d?|\d\d?[/.]\d\d?[/.]\d{4})$/u;
const FORMS = 'write it as 08:04, 08:04:30, 0804 or 0804H';

export const isPassingTime = (text: string): boolean => /^\d\d? ?\/ ?[0-5]\d(?!\/\d{4}|\/\d\d[T, ]+\d)/.test(text);

/**
 * Reads the times of one table. Some spellings are ambiguous alone, and clear among the others: 27 is 00:27 beside 804
 * and 2340, 0.5 is noon beside 0.336111, and 10.15 is a quarter past ten beside 08.04.
 */
export class TimeReader {
  readonly #compact: boolean;
  readonly #dayFractions: boolean;
  readonly #dotted: boolean;
  readonly #dates: string[];

  constructor(texts: string[]) {
    const decimals = texts.filter((text) => /^\d+[.,]\d+$/.test(text));
    this.#compact = texts.some((text) => /^\d{3,4}$/.test(text));
    this.#dayFractions =
      decimals.some((text) => /[.,]\d{3}/.test(text)) && decimals.every((text) => parseNumber(text) < 2);
    this.#dotted = decimals.every((text) => DOTTED.test(text)) && decimals.some((text) => /^0\d/.test(text));
    this.#dates = [...new Set(texts.flatMap((text) => DATE_PREFIX.exec(text)?.[1] ?? []))].sort();
  }

  /** Seconds from the first day's midnight, or why the text is not a time. */
  read(text: string): number | string {
    if (BARE_DATE.test(text)) {
      return `${quote(text)} is a date, which a spreadsheet makes of a passing time such as 08/14; format the column as text and type it again`;
    }
    const date = DATE_PREFIX.exec(text);
    const daysS = date && this.#dates.length > 1 ? this.#secondsToDate(date[1]) : 0;
    if (Number.isNaN(daysS))
      return `the day of ${quote(text)} is ambiguous; give the time alone, or the date as YYYY-MM-DD`;

    const undated = text.slice(date?.[0].length);
    const meridiem = MERIDIEM.exec(undated);
    const clock = undated.slice(0, meridiem?.index);
    const half = /^\d\d? ?h$/i.test(clock) ? null : HALF_MINUTE.exec(clock);
    let timeS = this.#readClock(clock.slice(0, half?.index));
    if (meridiem) timeS = timeS >= 13 * 3600 ? NaN : (timeS % (12 * 3600)) + (/p/i.test(meridiem[1]) ? 12 * 3600 : 0);
    if (half && timeS % 60 === 0) return daysS + timeS + 30;
    if (!half && !Number.isNaN(timeS)) return daysS + timeS;
    return /^\d\d?([.,]\d+)?$/.test(text)
      ? `${quote(text)} is ambiguous: it could be hours and minutes, or a decimal number; ${FORMS}`
      : `${quote(text)} is not a time; ${FORMS}`;
  }

  #secondsToDate(date: string): number {
    if (!this.#dates.every((each) => each.includes('-'))) return NaN;
    return (Date.parse(date) - Date.parse(this.#dates[0])) / 1000;
  }

  #readClock(text: string): number {
    if (this.#dayFractions && parseNumber(text) < 2 && text[0] !== '-')
      return Math.round(parseNumber(text) * SECONDS_PER_DAY);
    const match = SEPARATED.exec(text) ?? (this.#dotted ? DOTTED.exec(text) : null) ?? this.#matchDigits(text);
    if (!match) return NaN;
    const [hours, minutes, seconds = 0] = match.slice(1).filter(Boolean).map(parseNumber);
    return hours * 3600 + minutes * 60 + Math.round(seconds);
  }

  /** A spreadsheet drops the leading zeros of 0804 and 0027. */
  #matchDigits(text: string): RegExpExecArray | null {
    if (!/^\d+$/.test(text) || (text.length < 3 && !this.#compact)) return null;
    return /^([0-4]\d)([0-5]\d)([0-5]\d)?$/.exec(text.padStart(4, '0'));
  }
}
