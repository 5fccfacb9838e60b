import type { Fault } from '../../../shared/faults.ts';

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  number: number;
  /** Trimmed; '' where empty. */
  cells: string[];
}

/** A worksheet, or a CSV file read with one choice of separator. Blank rows are left out. */
export interface Sheet {
  name?: string;
  rows: Row[];
}

/** A sheet under its header row, with the columns that were recognised. */
export interface Table<Column extends string> {
  sheet?: string;
  header: Row;
  /** The position of each column in a row's cells. */
  columns: Partial<Record<Column, number>>;
  /** Columns that more than one heading claims. */
  repeated: Column[];
  rows: Row[];
}

/** Titles and notes above the header take no more rows than this. */
export const HEADER_SEARCH_ROWS = 50;

/** Far more than any value that is accepted, so only a note or a fault is ever cut short. */
const MAX_CELL_LENGTH = 2000;

export function cleanCell(text: string): string {
  return (
    text
      .slice(0, MAX_CELL_LENGTH)
      .replace(/[\u200b-\u200f\u2060\u00ad]/g, '')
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

/** The first row whose headings `isEnough` accepts. Each heading is the first column whose pattern it matches. */
export function findTable<Column extends string>(
  sheet: Sheet,
  patterns: Record<Column, RegExp>,
  isEnough: (columns: Table<Column>['columns']) => boolean,
): Table<Column> | undefined {
  const names = Object.keys(patterns) as Column[];
  for (const [index, header] of sheet.rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const columns: Table<Column>['columns'] = {};
    const repeated = new Set<Column>();
    header.cells.map(headingWords).forEach((words, position) => {
      const column = names.find((name) => patterns[name].test(words));
      if (column && column in columns) repeated.add(column);
      else if (column) columns[column] = position;
    });
    if (!isEnough(columns)) continue;
    // A printed table repeats its header on each page.
    const headings = header.cells.join().toLowerCase();
    const rows = sheet.rows.slice(index + 1).filter(({ cells }) => cells.join().toLowerCase() !== headings);
    return { sheet: sheet.name, header, columns, repeated: [...repeated], rows };
  }
  return undefined;
}

const PLACEHOLDER = /^([-–—.]{1,3}|#?n\/a|na|nan|nat|null|none|\\n)$/i;

/** '' where the table has no such column, or the cell is empty or says that it is. */
export function cellOf<Column extends string>(table: Table<Column>, row: Row, column: Column): string {
  const text = row.cells[table.columns[column] ?? -1] ?? '';
  return PLACEHOLDER.test(text) ? '' : text;
}

export function rowFault<Column extends string>(
  table: Table<Column>,
  row: Row,
  column: Column | null,
  cause: string,
): Fault {
  const heading = column && (table.header.cells[table.columns[column] ?? -1] ?? column);
  const parts = [table.sheet && `sheet ${table.sheet}`, `row ${row.number}`, heading && `column ${heading}`];
  return { place: parts.filter(Boolean).join(', '), cause };
}

/** Faults that make the columns themselves doubtful: a heading given twice, or a row that runs past the header. */
export function layoutFaults<Column extends string>(table: Table<Column>): Fault[] {
  const width = table.header.cells.length;
  const overflow =
    'has more cells than the header; put quotes round a value that holds the separator, or use a decimal point';
  return [
    ...table.repeated.map((column) =>
      rowFault(table, table.header, column, 'a second column has the same meaning; remove or rename one'),
    ),
    ...table.rows
      .filter(({ cells }) => cells.slice(width).some(Boolean))
      .map((row) => rowFault(table, row, null, overflow)),
  ];
}

/** With a decimal point or a decimal comma; NaN for any other text. */
export function parseNumber(text: string): number {
  const plain = text
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d) (?=\d{3}\b)/g, '')
    .replace(',', '.');
  return /^[-+]?(\d{1,12}(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain) ? Number(plain) : NaN;
}
