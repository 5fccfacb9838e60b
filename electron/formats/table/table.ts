/** Finds the header of a sheet, and accounts for each column and row under it. */
import type { Fault } from '../../../shared/faults.ts';
import { quote, shorten } from '../../../shared/validation/structure.ts';
import { COLUMN_MEANINGS, type ColumnMeaning } from '../../../shared/wording/imports.ts';
import { formatCount, formatFew } from '../../../shared/wording/quantities.ts';
import type { ImportContext } from '../import/context.ts';
import type { MappedNames } from '../import/names.ts';
import {
  cellFailure,
  columnLetters,
  HEADER_SEARCH_ROWS,
  headingWords,
  isPlaceholder,
  type Row,
  type Sheet,
} from './sheet.ts';

export interface Column {
  /** In a row's cells. */
  position: number;
  /** Its heading, with its letter if that is blank or given twice. */
  label: string;
  /** As `headingWords` gives them. */
  words: string;
  meaning?: ColumnMeaning;
}

/** A sheet under its header. */
export interface Table {
  sheet: Sheet;
  header: Row;
  columns: Column[];
  rows: Row[];
}

/** Each heading has the first meaning whose pattern it matches. */
export type Headings = Partial<Record<ColumnMeaning, RegExp>>;

const SUBHEADING =
  /^(in )?(km|m|mi|miles?|(kilo)?met(re|er)s|c|chs?|chains?|y|yds?|yards?|(m|miles) (ch|chains|yds?|yards)|km ?h|kph|mph|[%‰]|per ?(mille?|cent)|mm m|m km|o oo|0 00|1 (in( [nx])?|[nx])|r f|rise fall|h?h ?mm( ?ss)?|s|secs?|seconds|up|down|from|to|start|end|arr|dep|pass)$/;

/** A second header row holds units, or divides a heading that spans several columns. */
function joinHeaders(upper: Row, lower: Row | undefined): Row | undefined {
  const isBlank = (cell: string): boolean => headingWords(cell) === '' || isPlaceholder(cell);
  const fits = (cell: string): boolean => SUBHEADING.test(headingWords(cell)) || /^[[(]\D*[\])]$/.test(cell);
  if (!lower || upper.cells.filter(Boolean).length < 2 || lower.cells.every(isBlank)) return undefined;
  const filled = lower.cells.filter((cell) => !isBlank(cell));
  const others = filled.filter((cell) => !fits(cell));
  if (others.length > filled.length / 2 || others.some((cell) => /\d/.test(cell))) return undefined;
  let spanning = '';
  const cells = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, position) => {
    const [above = '', below = ''] = [upper.cells[position], lower.cells[position]];
    spanning = above || (isBlank(below) ? '' : spanning);
    return isBlank(below) ? above : `${spanning} ${below}`.trim();
  });
  return { number: upper.number, cells };
}

export function columnsOf({ cells }: Row, headings: Headings, names: MappedNames): Column[] {
  const meanings = Object.keys(headings) as ColumnMeaning[];
  const seen = new Set<string>();
  const columns = cells.map((heading, position) => {
    const letters = `column ${columnLetters(position)}`;
    const label = !heading ? letters : seen.has(heading.toLowerCase()) ? `${heading} (${letters})` : heading;
    seen.add(heading.toLowerCase());
    const [words, mapped] = [headingWords(heading), names.mapped('column', label)];
    const meaning = meanings.find((each) => (mapped === undefined ? headings[each]?.test(words) : each === mapped));
    return { position, label, words, meaning, mapped };
  });
  // The user's choice displaces the column that has the same meaning by its heading.
  const chosen = new Set<string | undefined>(
    columns.map(({ mapped }) => mapped).filter((to) => to !== 'chains' && to !== 'yards'),
  );
  return columns.map(({ mapped, ...column }) =>
    mapped === undefined && chosen.has(column.meaning) ? { ...column, meaning: undefined } : column,
  );
}

/** Under the first header, of one row or two, whose meanings `isEnough` accepts. */
export function findTable(
  sheet: Sheet,
  names: MappedNames,
  headings: Headings,
  isEnough: (has: (meaning: ColumnMeaning) => boolean) => boolean,
): Table | undefined {
  for (const [index, first] of sheet.rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const joined = joinHeaders(first, sheet.rows[index + 1]);
    for (const header of joined ? [joined, first] : [first]) {
      const columns = columnsOf(header, headings, names);
      if (!isEnough((meaning) => columns.some((column) => column.meaning === meaning))) continue;
      const end = index + (joined ? 2 : 1);
      // A printed table repeats its header on each page.
      const textOf = ({ cells }: Row): string => cells.join().toLowerCase();
      const repeats = sheet.rows.slice(index, end).map(textOf);
      return { sheet, header, columns, rows: sheet.rows.slice(end).filter((row) => !repeats.includes(textOf(row))) };
    }
  }
  return undefined;
}

/** Of those with this meaning, the one of the lowest rank, and of those the first. */
export function pickColumn(
  table: Table,
  meaning: ColumnMeaning,
  rank: (column: Column) => number = () => 0,
): Column | undefined {
  return table.columns.filter((column) => column.meaning === meaning).sort((a, b) => rank(a) - rank(b))[0];
}

export const textAt = (row: Row, column: Column | undefined): string => row.cells[column?.position ?? -1] ?? '';

/** '' where there is no such column, or the cell is empty or says that it is. */
export function cellOf(row: Row, column: Column | undefined): string {
  const text = textAt(row, column);
  return isPlaceholder(text) ? '' : text;
}

export const hasFigures = ({ rows }: Table, column: Column): boolean =>
  rows.some((row) => /\d/.test(cellOf(row, column)));

export function rowFault({ sheet }: Pick<Table, 'sheet'>, row: Row, column: Column | undefined, cause: string): Fault {
  const label = row.column ?? column?.label.replace(/^column /, '');
  const parts = [
    sheet.name && `sheet ${shorten(sheet.name)}`,
    `row ${row.number}`,
    label && `column ${shorten(label)}`,
  ];
  return { place: parts.filter(Boolean).join(', '), cause };
}

/** Faults that make the cells themselves doubtful: a row that runs past the header, or an error in a used column. */
export function cellFaults(table: Table, used: Column[]): Fault[] {
  const width = table.header.cells.length;
  const overflow =
    'has more cells than the header; put quotes round a value that holds the separator, or use a decimal point';
  return table.rows.flatMap((row) => {
    if (row.cells.slice(width).some(Boolean)) return rowFault(table, row, undefined, overflow);
    return used.flatMap((column) => {
      const failure = cellFailure(textAt(row, column));
      return failure ? rowFault(table, row, column, failure) : [];
    });
  });
}

const listRows = (rows: Row[]): string => {
  const numbers = [...new Set(rows.map(({ number }) => number))].sort((a, b) => a - b).map(String);
  return `${numbers.length === 1 ? 'row' : 'rows'} ${formatFew(numbers)}`;
};

/** Counts the rows under the reason, and names them. */
export function leaveOutRows({ skipped, understood }: ImportContext, reason: string, rows: Row[]): void {
  skipped.add(reason, rows.length);
  if (rows.length > 0) understood.push(`Left out as ${reason}: ${listRows(rows)}.`);
}

/** What the sheet does not show is imported with the rest, so the user must be told. */
export function reportHidden({ warnings }: ImportContext, sheet: Sheet, rows: Row[], positions: number[]): void {
  const hiddenRows = rows.filter(({ hidden }) => hidden);
  const letters = positions.filter((position) => sheet.hiddenColumns?.has(position)).map(columnLetters);
  const place = `sheet ${shorten(sheet.name ?? '')}`;
  const tell = (what: string): number => warnings.push({ place, cause: `${what} hidden, and imported with the rest` });
  if (hiddenRows.length > 0) tell(`${listRows(hiddenRows)} ${hiddenRows.length === 1 ? 'is' : 'are'}`);
  if (letters.length > 0) tell(letters.length === 1 ? `column ${letters[0]} is` : `columns ${formatFew(letters)} are`);
  if (sheet.hidden) warnings.push({ place, cause: 'the sheet is hidden' });
}

/** A column that is read, with its meaning there and any more to say about it, such as its unit. */
export type Use = [column: Column | undefined, meaning: ColumnMeaning, detail?: string];

/** Says what each column is taken for, names the others, and lets the user map any of them. Gives those in use. */
export function reportColumns(context: ImportContext, table: Table, uses: Use[]): Column[] {
  const { names, understood, warnings } = context;
  const { sheet, header, rows } = table;
  const [used, unused, phrases]: [Column[], string[], string[]] = [[], [], []];
  for (const column of table.columns) {
    const [, meaning, detail] = uses.find(([each]) => each === column) ?? [];
    if (!meaning && !textAt(header, column) && !rows.some((row) => textAt(row, column))) continue;
    const recognised = meaning !== undefined && names.mapped('column', column.label) === undefined;
    names.offer('column', column.label, meaning ?? '', recognised);
    if (meaning) {
      used.push(column);
      phrases.push(`${quote(column.label)} is the ${COLUMN_MEANINGS[meaning]}${detail ? `, ${detail}` : ''}`);
    } else unused.push(quote(column.label));
  }
  const source = sheet.name ? `Sheet ${quote(sheet.name)}` : 'The table';
  understood.push(`${source} has ${formatCount(rows.length, 'row')} under its header in row ${header.number}.`);
  understood.push(`${phrases.join('; ')}.`);
  const above = sheet.rows.filter(({ number }) => number < header.number);
  if (above.length > 0) understood.push(`Left out as a title: ${listRows(above)}.`);
  if (unused.length > 0) {
    const cause = `not used: the ${unused.length === 1 ? 'column' : 'columns'} ${formatFew(unused, 50)}`;
    warnings.push(rowFault(table, header, undefined, cause));
  }
  reportHidden(
    context,
    sheet,
    rows,
    used.map(({ position }) => position),
  );
  return used;
}
