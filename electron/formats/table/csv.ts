import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../../shared/faults.ts';
import { refuseFile } from '../files.ts';
import { FILE_LIMITS } from '../limits.ts';
import { splitRecord } from '../import/records.ts';
import { cleanCell, HEADER_SEARCH_ROWS, type Sheet } from './sheet.ts';

export const SEPARATORS = [',', ';', '\t', '|'];

/** The separator is the one under which `hasHeader` finds a header, or else the one that most lines have. */
export function readCsv(text: string, file: string, hasHeader: (sheet: Sheet) => boolean): Sheet {
  const firstLines = text
    .split(/\n+/, 2 * HEADER_SEARCH_ROWS)
    .map((line) => line.slice(0, FILE_LIMITS.recordCharacters));
  const startWith = (separator: string): Sheet => ({
    rows: firstLines
      .map((line) => ({ number: 0, cells: (splitRecord(line, separator) ?? line.split(separator)).map(cleanCell) }))
      .filter(({ cells }) => cells.some(Boolean)),
  });
  const linesWith = (separator: string): number => firstLines.filter((line) => line.includes(separator)).length;
  const delimiter =
    SEPARATORS.find((separator) => hasHeader(startWith(separator))) ??
    SEPARATORS.reduce((best, separator) => (linesWith(separator) >= linesWith(best) ? separator : best));

  const sheet: Sheet = { rows: [] };
  let number = 0;
  const keep = (record: string[]): null => {
    if (++number > FILE_LIMITS.tableRows)
      refuseFile(file, `there are more rows than the limit of ${FILE_LIMITS.tableRows}`);
    const cells = record.map(cleanCell);
    if (cells.some(Boolean)) sheet.rows.push({ number, cells });
    return null;
  };
  try {
    parse(text, {
      delimiter,
      ltrim: delimiter !== '\t',
      relax_column_count: true,
      relax_quotes: true,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quotation mark is never closed' : error.message;
    throw new InputError({ place: `row ${number + 1}`, cause }, file);
  }
  return sheet;
}
