/** A timetable as railways print it: a row for each place, and a column for each train. */
import { quote } from '../../../shared/validation/structure.ts';
import { formatFew } from '../../../shared/wording/quantities.ts';
import type { ImportContext, Outcome } from '../import/context.ts';
import { NameIndex } from '../import/names.ts';
import { numberRepeats } from '../import/timetable.ts';
import { eventNamed } from './calls.ts';
import {
  cellFailure,
  columnLetters,
  HEADER_SEARCH_ROWS,
  headingWords,
  isPlaceholder,
  type Row,
  type Sheet,
} from './sheet.ts';
import { cellFaults, leaveOutRows, reportHidden, rowFault } from './table.ts';
import { importCalls, TIMETABLE_HEADINGS } from './timetable.ts';

const ATTRIBUTES = ['train', 'headcode', 'stock', 'track'] as const;
type Attribute = (typeof ATTRIBUTES)[number];
/** The cells of the row that is made for each time. */
const MEANINGS = [...ATTRIBUTES, 'location', 'event', 'time'] as const;
/** Rows that a printed timetable has among its times, which may hold figures too. */
const NOTE_ROW =
  /^(plat(form)?s?|line|path|class|formation|type|days?( run)?|dates?.*|operator|toc|notes?|from|to|origin|destination|forms?|mph|speed|service code)$/;
/** The place, with arr or dep, and perhaps a mileage and a platform. */
const MAX_LABEL_COLUMNS = 5;

export interface WorkingTimetable {
  sheet: Sheet;
  /** The first row that names the trains. */
  header: Row;
  firstTrain: number;
  location: number;
  event?: number;
}

const looksLikeTime = (text: string): boolean => /^(\d{1,2}[:/+*. h]\d\d|\d{3,4}(?![.,]\d)|0[.,]\d{3})/i.test(text);

/** "Aldwick dep" is a place and an event. */
function splitLabel(label: string): [place: string, event: string] {
  const [, place, last] = /^(?:(.*?)[ ,]+)?\(?([^ ()]+)\)?$/.exec(label) ?? [];
  return last && eventNamed(last) && (last.length > 1 || last === last.toLowerCase())
    ? [place ?? '', last]
    : [label, ''];
}

function attributeOf({ cells }: Row, firstTrain: number): Attribute | undefined {
  const labels = cells.slice(0, firstTrain).map(headingWords);
  return ATTRIBUTES.find((attribute) => labels.some((words) => TIMETABLE_HEADINGS[attribute].test(words)));
}

/** The places are the first column that names two of the scenario's stations, or else the one beside arr and dep. */
export function findWorkingTimetable(sheet: Sheet, { scenario, names }: ImportContext): WorkingTimetable | undefined {
  const index = new NameIndex('station', scenario.route.stations);
  const isStation = (text: string): boolean =>
    Boolean(index.find(text) ?? index.find(splitLabel(text)[0]) ?? names.mapped('station', text));
  const top = sheet.rows.slice(0, 2 * HEADER_SEARCH_ROWS);
  const positions = [...Array(MAX_LABEL_COLUMNS).keys()];
  const hasTwo = (holds: (text: string) => unknown) => (position: number) =>
    new Set(top.map(({ cells }) => cells[position] ?? '').filter(holds)).size >= 2;
  const event = positions.find(hasTwo(eventNamed));
  const isWords = (text: string): boolean => /\p{L}{2}/u.test(text);
  const location =
    positions.find(hasTwo(isStation)) ??
    positions.slice(0, event ?? 0).findLast(hasTwo(isWords)) ??
    positions.find(hasTwo((text) => splitLabel(text)[1]));
  if (location === undefined || location === event) return undefined;

  const labelsEnd = Math.max(location, event ?? 0) + 1;
  const isBody = (row: Row): boolean =>
    !attributeOf(row, labelsEnd) &&
    row.cells.slice(labelsEnd).some(looksLikeTime) &&
    (isStation(row.cells[location]) ||
      Boolean(eventNamed(row.cells[event ?? -1] ?? splitLabel(row.cells[location])[1])));
  const above = top.slice(0, Math.max(0, top.findIndex(isBody)));
  const namesTrains = (row: Row): boolean => {
    const attribute = attributeOf(row, labelsEnd);
    return attribute === 'train' || attribute === 'headcode';
  };
  const hasIds = ({ cells }: Row): boolean => cells.slice(labelsEnd).some((cell) => /^\S*( \S*)?\d/.test(cell));
  const isUnlabelled = ({ cells }: Row): boolean =>
    !cells[location] || TIMETABLE_HEADINGS.location.test(headingWords(cells[location]));
  const header =
    above.find((row) => namesTrains(row) && hasIds(row)) ?? above.find((row) => isUnlabelled(row) && hasIds(row));

  if (!header) return undefined;
  const firstTrain = header.cells.findIndex((cell, position) => position >= labelsEnd && /\d/.test(cell));
  return { sheet, header, firstTrain, location, event };
}

/** The rows that name the trains, and the rows of times under them. */
interface Page {
  heads: Partial<Record<Attribute, Row>>;
  lines: { row: Row; place: string; event: string }[];
}

/** A further row of trains starts another page. */
function readPages({ sheet, header, firstTrain, location, event }: WorkingTimetable): { pages: Page[]; unused: Row[] } {
  const labelOf = ({ cells }: Row): string => headingWords(cells.slice(0, firstTrain).join());
  const pages: Page[] = [{ heads: {}, lines: [] }];
  const unused: Row[] = [];
  let place = '';
  for (const row of sheet.rows) {
    const values = row.cells.slice(firstTrain).filter(Boolean);
    const isHeader = row === header || (labelOf(row) !== '' && labelOf(row) === labelOf(header));
    const attribute = attributeOf(row, firstTrain) ?? (isHeader ? 'train' : undefined);
    if (attribute && values.length > 0) {
      const { heads, lines } = pages[pages.length - 1];
      if (heads[attribute] && lines.length > 0) pages.push({ heads: {}, lines: [] });
      pages[pages.length - 1].heads[attribute] = row;
      continue;
    }
    const text = row.cells[location] ?? '';
    const [label, eventText] = event === undefined ? splitLabel(text) : [text, row.cells[event] ?? ''];
    const isNote = NOTE_ROW.test(headingWords(eventText)) || NOTE_ROW.test(headingWords(label));
    if (label && !NOTE_ROW.test(headingWords(label))) place = label;
    const holdsTimes = eventNamed(eventText) || values.some((value) => /^\d/.test(value) || cellFailure(value));
    if (row.number > header.number && holdsTimes && !isNote)
      pages[pages.length - 1].lines.push({ row, place, event: eventText });
    else unused.push(row);
  }
  return { pages, unused };
}

/** Makes a row of each time, and reads those as any other timetable. */
export function importWorkingTimetable(found: WorkingTimetable, context: ImportContext): Outcome {
  const { sheet, header, firstTrain, location, event } = found;
  const { pages, unused } = readPages(found);
  const positionsIn = (rows: Row[]): number[] => [
    ...Array(rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0)).keys(),
  ];
  const textOf = (row: Row | undefined, position: number): string => {
    const text = row?.cells[position] ?? '';
    return isPlaceholder(text) ? '' : text;
  };
  const trainColumns = pages.flatMap(({ heads, lines }) =>
    positionsIn([...Object.values(heads), ...lines.map(({ row }) => row)])
      .slice(firstTrain)
      .map((position) => {
        const [train, headcode, stock, track] = ATTRIBUTES.map((attribute) => textOf(heads[attribute], position));
        const timed = lines.filter(({ row }) => textOf(row, position));
        // A column of remarks has a heading, but no figure in it and no time under it.
        const isTrain = /\d/.test(train + headcode) || timed.some(({ row }) => looksLikeTime(row.cells[position]));
        return { id: isTrain ? train || headcode : '', shown: headcode || train, stock, track, position, timed };
      }),
  );
  const trains = numberRepeats(trainColumns.filter(({ id, timed }) => id && timed.length > 0));
  const rows = trains.flatMap(({ id, shown, stock, track, position, timed }) =>
    timed.map(({ row, place, event: eventText }) => ({
      number: row.number,
      column: `${columnLetters(position)} (${id})`,
      cells: [id, shown === id ? '' : shown, stock, track, place, eventText, row.cells[position]],
    })),
  );

  const lines = pages.flatMap((page) => page.lines);
  const others = [
    ...positionsIn([header])
      .slice(0, firstTrain)
      .filter(
        (position) => position !== location && position !== event && lines.some(({ row }) => textOf(row, position)),
      ),
    ...trainColumns.filter(({ id, timed }) => !id && timed.length > 0).map(({ position }) => position),
  ].map((position) => `${columnLetters(position)}${header.cells[position] ? ` ${quote(header.cells[position])}` : ''}`);
  const source = sheet.name ? `Sheet ${quote(sheet.name)}` : 'The table';
  context.understood.push(
    `${source} has a column for each train, named in row ${header.number}, and the places in column ${columnLetters(location)}.`,
  );
  if (others.length > 0)
    context.warnings.push(
      rowFault(found, header, undefined, `not used: the column ${formatFew([...new Set(others)], 50)}`),
    );
  const untimed = trainColumns.filter(({ id, timed }) => id && timed.length === 0).map(({ id }) => quote(id));
  context.skipped.add('a train with no times', untimed.length);
  if (untimed.length > 0) context.understood.push(`Left out as a train with no times: ${formatFew(untimed)}.`);
  leaveOutRows(context, 'a title or a note', unused);
  reportHidden(
    context,
    sheet,
    lines.map(({ row }) => row),
    trains.map(({ position }) => position),
  );

  const columns = MEANINGS.map((meaning, position) => ({ position, label: meaning, words: meaning, meaning }));
  const table = { sheet, header: { number: header.number, cells: [...MEANINGS] }, columns, rows };
  return importCalls(
    table,
    Object.fromEntries(columns.map((column) => [column.meaning, column])),
    context,
    cellFaults(table, columns),
  );
}
