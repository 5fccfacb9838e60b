import { quote } from '../../../shared/validation/structure.ts';

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  number: number;
  /** Trimmed; '' where empty. */
  cells: string[];
  hidden?: boolean;
  /** For a row that was made from one cell of a working timetable: that cell's column, as faults name it. */
  column?: string;
}

/** A worksheet, or a CSV file read with one choice of separator. Blank rows are left out. */
export interface Sheet {
  name?: string;
  rows: Row[];
  hidden?: boolean;
  hiddenColumns?: ReadonlySet<number>;
}

/** Titles and notes above the header take no more rows than this. */
export const HEADER_SEARCH_ROWS = 50;

/** Far more than any value that is accepted, so only a note or a fault is ever cut short. */
const MAX_CELL_LENGTH = 2000;

export function cleanCell(text: string): string {
  return (
    text
      .slice(0, MAX_CELL_LENGTH)
      // A joiner has a meaning only between letters of the scripts that use it.
      .replace(/[\u200b\u200e\u200f\u2060\u00ad]|(?<!\P{ASCII})[\u200c-\u200d]|[\u200c-\u200d](?!\P{ASCII})/gu, '')
      .replace(/\s+/g, ' ')
      .trim()
      // ="1E05" and a leading apostrophe are how a spreadsheet is told to leave a value alone.
      .replace(/^=?["“](.*)["”]$/, '$1')
      .replace(/^'(?=[\d=+\-@])/, '')
      .trim()
  );
}

/** Lower-case words, so that "Arrival_Time", "arrivalTime" and "ARRIVAL TIME" are one heading. */
export function headingWords(heading: string): string {
  return heading
    .slice(0, 200)
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[%‰]/g, ' $& ')
    .replace(/[^\p{L}\d%‰]+/gu, ' ')
    .trim();
}

/** A for 0, and AA for 26. */
export function columnLetters(position: number): string {
  return (
    (position >= 26 ? columnLetters(Math.floor(position / 26) - 1) : '') + String.fromCharCode(65 + (position % 26))
  );
}

/** Dashes, dots and arrows: a way to leave a cell empty. */
export const isFiller = (text: string): boolean => /^([-–—.…|↓↑→¦] ?){1,4}$/.test(text);

/** Also what programs write for a missing value. */
export const isPlaceholder = (text: string): boolean =>
  isFiller(text) || /^(n\/a|na|nan|nat|null|none|\\n)$/i.test(text);

/** Stands for a cell whose formula has never been worked out. */
export const UNCALCULATED = '#FORMULA!';
const ERROR_VALUE = /^(#(N\/[ABD]|NV|[¡¿]?[\p{L}/0_]+[!?])|#{3,}|Err:\d{3})$/iu;

/** Why the cell has no value, where the spreadsheet failed to give it one. */
export function cellFailure(text: string): string | undefined {
  if (text === UNCALCULATED)
    return 'the formula has no stored value; open the workbook in a spreadsheet program and save it';
  return ERROR_VALUE.test(text) ? `the cell holds the error ${quote(text)}; mend it, or clear it` : undefined;
}
