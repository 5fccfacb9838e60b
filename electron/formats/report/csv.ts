import { round } from '../../../shared/numbers.ts';
import type { Cell, Table } from '../../../shared/tables/table.ts';

const DECIMALS = 4;

/** Excel reads a file as UTF-8 only if it begins with this. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Where a spreadsheet could see a cell begin, in a locale that splits at semicolons too, with a formula's sign. */
const FORMULA_START = /(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;

function csvCell(value: Cell): string {
  if (value === null) return '';
  if (typeof value === 'number') return Number.isFinite(value) ? String(round(value, DECIMALS)) : '';
  const text = String(value).replace(FORMULA_START, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function toCsv(table: Table): string {
  const columns = table.columns.filter(({ only }) => only !== 'page');
  const line = (cells: Cell[]): string => `${cells.map(csvCell).join(',')}\r\n`;
  const rows = table.rows.map((row) => line(columns.map((column) => column.value(row))));
  return line(columns.map(({ key }) => key)) + rows.join('');
}

/** The same, as the content of a file. */
export function toCsvFile(table: Table): Uint8Array {
  return new TextEncoder().encode(BYTE_ORDER_MARK + toCsv(table));
}
