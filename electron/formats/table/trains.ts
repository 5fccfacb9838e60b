/** Which rows of a timetable belong to which train. */
import { quote } from '../../../shared/validation/structure.ts';
import type { ImportContext } from '../import/context.ts';
import type { Row } from './sheet.ts';
import { cellOf, leaveOutRows, rowFault, type Column, type Table } from './table.ts';

export interface TrainRows {
  id: string;
  rows: Row[];
}

const HEADCODE = /^\d[A-Z]\d\d$/i;
/** To a spreadsheet, the headcode 1E05 is the number 100000. */
const POWER_OF_TEN = /^([1-9])(0{1,99})(?:[.,]0+)?$/;
const SCIENTIFIC = /^\d([.,]\d+)?E\+\d+$/i;
const REMEDY = 'format the column as text and type it again';

/** The rows of each train. An empty train cell, as under a merged one, continues the train above. */
export function groupRows(
  table: Table,
  idColumn: Column | undefined,
  isCall: (row: Row) => boolean,
  context: ImportContext,
  report: (row: Row, column: Column | undefined, cause: string) => void,
): TrainRows[] {
  const trains = new Map<string, TrainRows>();
  const others: Row[] = [];
  let id = '';
  for (const row of table.rows) {
    const given = cellOf(row, idColumn);
    if (!isCall(row)) {
      others.push(row);
      // It may be a heading that names the train of the rows below, but it is never part of the train above.
      id = given;
      continue;
    }
    id = given || id;
    if (!id) report(row, idColumn, 'the train is not named');
    else if (SCIENTIFIC.test(given)) {
      report(row, idColumn, `a spreadsheet has made the number ${given} of a headcode such as 1E05; ${REMEDY}`);
    }
    const train = trains.get(id.toLowerCase()) ?? { id, rows: [] };
    train.rows.push(row);
    trains.set(id.toLowerCase(), train);
  }
  leaveOutRows(context, 'a row with no location and no time', others);
  return [...trains.values()];
}

/**
 * The table with the headcodes that became numbers restored, and a warning for each. A round number among other numbers
 * is a train number. One that could be either is named, and left as it is.
 */
export function restoreHeadcodes(table: Table, column: Column | undefined, { warnings }: ImportContext): Table {
  if (!column) return table;
  const firstRows = new Map(table.rows.toReversed().map((row) => [cellOf(row, column), row]));
  const texts = [...firstRows.keys()];
  const amongHeadcodes = texts.some((text) => HEADCODE.test(text));
  if (!amongHeadcodes && texts.some((text) => /^\d+$/.test(text) && !POWER_OF_TEN.test(text))) return table;
  const restored = new Map<string, string>();
  for (const [text, row] of firstRows) {
    const [, digit, zeros = ''] = POWER_OF_TEN.exec(text) ?? [];
    if (zeros.length < (amongHeadcodes ? 1 : 3)) continue;
    const headcode = `${digit}E${String(zeros.length).padStart(2, '0')}`;
    const isSure = amongHeadcodes || zeros.length >= 5;
    if (isSure) restored.set(text, headcode);
    const cause = isSure
      ? `a spreadsheet has made the number ${quote(text)} of the headcode ${headcode}, which is restored; format the column as text`
      : `${quote(text)} may be the headcode ${headcode}, which a spreadsheet makes a number; if so, ${REMEDY}`;
    warnings.push(rowFault(table, row, column, cause));
  }
  const rows = table.rows.map((row) => {
    const headcode = restored.get(cellOf(row, column));
    return headcode ? { ...row, cells: row.cells.with(column.position, headcode) } : row;
  });
  return { ...table, rows };
}
