import iconv from 'iconv-lite';
import type {
  ImportKind,
  ImportOptions,
  ImportPreview,
  ImportQuestion,
  ImportResult,
} from '../../../shared/api/imports.ts';
import type { Fault } from '../../../shared/faults.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { unknownName } from '../../../shared/validation/structure.ts';
import { importCif } from '../cif/import-cif.ts';
import { looksLikeCif } from '../cif/lines.ts';
import { refuseFile } from '../files.ts';
import { FILE_LIMITS } from '../limits.ts';
import { importPath, importTrains } from '../railtoolkit/import-railtoolkit.ts';
import { readCsv } from '../table/csv.ts';
import { findProfile, importProfile } from '../table/profile.ts';
import type { Sheet } from '../table/sheet.ts';
import { findTimetable, importTimetable } from '../table/timetable.ts';
import { readWorkbook } from '../table/workbook.ts';
import { decodeText, wideEncoding } from '../text.ts';
import { openSource, readStart, readWhole, type Source } from './source.ts';

export interface ImportRequest {
  path: string;
  /** The name that messages use. */
  file: string;
  scenario: Scenario;
  options: ImportOptions;
}

const NO_HEADER =
  'no header row was found. A timetable needs the columns train, location, and arrive, depart or pass. A gradient or ' +
  'speed table needs a distance, such as "from km", and a gradient or a speed. CIF and railtoolkit files are also read';

function toPreview(kind: ImportKind, outcome: ImportResult | ImportQuestion[], warnings: Fault[] = []): ImportPreview {
  if (Array.isArray(outcome)) return { kind, questions: outcome, result: null };
  return { kind, questions: [], result: { ...outcome, warnings: [...warnings, ...outcome.warnings] } };
}

/** Tells the kind of file from its content, and applies it to a copy of the scenario. Nothing is written. */
export async function importFile(
  request: ImportRequest,
  onProgress?: (fraction: number) => void,
): Promise<ImportPreview> {
  const { path, file, scenario, options } = request;
  const source = await openSource(path, file);
  if (source.workbookParts) return importSheets(await readWorkbook(source.workbookParts, file), request, []);

  const start = await readStart(source);
  if (start.length === 0) refuseFile(file, 'the file is empty');
  const opening = iconv.decode(start, wideEncoding(start) ?? 'latin1');
  if (looksLikeCif(opening)) {
    if (!options.date) return toPreview('cif', [{ option: 'date', question: "Which day's trains are wanted?" }]);
    return toPreview(
      'cif',
      await importCif(source.read(FILE_LIMITS.cifBytes, onProgress), file, scenario, options.date),
    );
  }
  if (/running-path\.json|\bpaths"? *:/.test(opening)) {
    return toPreview('path', importPath(await readWhole(source, FILE_LIMITS.documentBytes), file, scenario));
  }
  if (/rolling-stock\.json|\bvehicles"? *:/.test(opening)) {
    return toPreview('train', importTrains(await readWhole(source, FILE_LIMITS.documentBytes), file, scenario));
  }
  if (/\bformat"? *: *["']?headroom-scenario\//.test(opening)) refuseFile(file, 'this is a scenario; open it instead');
  return importCsv(source, request);
}

const hasHeader = (sheet: Sheet): boolean => Boolean(findTimetable(sheet) ?? findProfile(sheet));

async function importCsv(source: Source, request: ImportRequest): Promise<ImportPreview> {
  const { file, scenario, options } = request;
  const names = [
    '½',
    ...scenario.route.stations.flatMap(({ id, name }) => [id, name ?? id]),
    ...scenario.rollingStock.map(({ id }) => id),
  ];
  const bytes = await readWhole(source, FILE_LIMITS.tableBytes);
  const { text, warnings } = decodeText(bytes, file, { encoding: options.encoding, names });
  const sheet = readCsv(text, file, hasHeader);
  return importSheets(sheet ? [sheet] : [], request, warnings);
}

function importSheets(sheets: Sheet[], { file, scenario, options }: ImportRequest, warnings: Fault[]): ImportPreview {
  const usable = sheets.filter(hasHeader);
  const choices = usable.flatMap(({ name }) => name ?? []);
  const isChosen = ({ name }: Sheet): boolean =>
    !name || !options.sheet || name.toLowerCase() === options.sheet.toLowerCase();
  if (usable.length === 0) refuseFile(file, NO_HEADER);
  const [sheet, ...others] = usable.filter(isChosen);
  if (!sheet) refuseFile(file, unknownName('sheet', options.sheet ?? '', choices));

  const timetable = findTimetable(sheet);
  const kind = timetable ? 'timetable' : 'profile';
  if (others.length > 0) return toPreview(kind, [{ option: 'sheet', question: 'Which sheet is wanted?', choices }]);
  if (timetable) return toPreview(kind, importTimetable(timetable, file, scenario), warnings);
  return toPreview(
    kind,
    importProfile(findProfile(sheet) ?? refuseFile(file, NO_HEADER), file, scenario, options),
    warnings,
  );
}
