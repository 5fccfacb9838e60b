import type { ImportKind } from '../../../shared/api/imports.ts';
import { quote, unknownName } from '../../../shared/validation/structure.ts';
import { formatFew } from '../../../shared/wording/quantities.ts';
import { importDarwin } from '../darwin/import-darwin.ts';
import { isDarwinHeader } from '../darwin/runs.ts';
import { refuseFile } from '../files.ts';
import type { ImportContext, Outcome } from '../import/context.ts';
import { findProfile, importProfile, PROFILE_HEADINGS } from './profile.ts';
import { HEADER_SEARCH_ROWS, type Sheet } from './sheet.ts';
import { findStations, importStations } from './stations.ts';
import { columnsOf, reportHidden } from './table.ts';
import { findTimetable, importTimetable, TIMETABLE_HEADINGS } from './timetable.ts';
import { findWorkingTimetable, importWorkingTimetable } from './working-timetable.ts';

const NO_HEADER =
  'no header row was found. A timetable needs the columns train, location, and arrive, depart or pass. A table of ' +
  'gradients, speeds or stations needs a distance, such as "from km", and a gradient, a speed or a name. CIF, GTFS, ' +
  'Darwin and railtoolkit files are also read';

export interface Reader {
  kind: ImportKind;
  read(): Outcome | Promise<Outcome>;
}

/** The reader for the kind of table that the sheet holds, if any. */
export function readerOf(sheet: Sheet, context: ImportContext): Reader | undefined {
  const { names } = context;
  const darwinAt = sheet.rows.slice(0, HEADER_SEARCH_ROWS).findIndex(({ cells }) => isDarwinHeader(cells));
  if (darwinAt >= 0) {
    const rows = sheet.rows.slice(darwinAt);
    const read = (): Promise<Outcome> => {
      reportHidden(context, sheet, rows, []);
      return importDarwin((onRow) => rows.forEach(({ cells, number }) => onRow(cells, number)), context);
    };
    return { kind: 'darwin', read };
  }
  const timetable = findTimetable(sheet, names);
  if (timetable) return { kind: 'timetable', read: () => importTimetable(timetable, context) };
  const profile = findProfile(sheet, names);
  if (profile) return { kind: 'profile', read: () => importProfile(profile, context) };
  const working = findWorkingTimetable(sheet, context);
  if (working) return { kind: 'timetable', read: () => importWorkingTimetable(working, context) };
  const stations = findStations(sheet, names);
  return stations && { kind: 'stations', read: () => importStations(stations, context) };
}

/** The likeliest header is the first of the fullest rows. Its columns are offered, so that the user can map them. */
function refuseUnknownTable(sheet: Sheet | undefined, { file, names }: ImportContext): never {
  const top = sheet?.rows.slice(0, HEADER_SEARCH_ROWS) ?? [];
  const counts = top.map(({ cells }) => cells.filter(Boolean).length);
  const header = top[counts.indexOf(Math.max(2, ...counts))];
  const columns = header ? columnsOf(header, { ...TIMETABLE_HEADINGS, ...PROFILE_HEADINGS }, names) : [];
  for (const { label, meaning } of columns) {
    const mapped = names.mapped('column', label);
    names.offer('column', label, mapped ?? meaning ?? '', mapped === undefined && meaning !== undefined);
  }
  const unknown = columns.filter(({ meaning }) => !meaning).map(({ label }) => quote(label));
  refuseFile(
    file,
    NO_HEADER + (unknown.length > 0 ? `. Not known in row ${header.number}: ${formatFew(unknown, 4)}` : ''),
  );
}

/** Of a workbook's sheets, or the one of a CSV file, the one that holds a table. If several do, the user is asked. */
export function chooseSheet(sheets: Sheet[], context: ImportContext): Reader {
  const { file, options, understood } = context;
  const isChosen = ({ name }: Sheet): boolean =>
    !name || !options.sheet || name.toLowerCase() === options.sheet.toLowerCase();
  const namesOf = (list: Sheet[]): string[] => list.flatMap(({ name }) => name ?? []);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const chosen = filled.filter(isChosen);
  if (filled.length > 0 && chosen.length === 0)
    refuseFile(file, unknownName('sheet', options.sheet ?? '', namesOf(filled)));
  const usable = chosen.flatMap((sheet) => {
    const reader = readerOf(sheet, context);
    return reader ? { sheet, reader } : [];
  });
  if (usable.length === 0) refuseUnknownTable(chosen.toSorted((a, b) => b.rows.length - a.rows.length)[0], context);
  const [{ sheet, reader }] = usable;
  if (usable.length > 1) {
    const choices = namesOf(usable.map((each) => each.sheet));
    return { kind: reader.kind, read: () => [{ option: 'sheet', question: 'Which sheet is wanted?', choices }] };
  }
  const others = namesOf(filled.filter((other) => other !== sheet));
  if (others.length > 0) understood.push(`Sheets left out: ${formatFew(others.map(quote))}.`);
  return reader;
}
