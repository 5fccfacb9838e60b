import iconv from 'iconv-lite';
import type { ImportOptions, ImportPreview, Mapping } from '../../../shared/api/imports.ts';
import { InputError } from '../../../shared/faults.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { limitFaults } from '../../../shared/validation/shape.ts';
import { unknownName } from '../../../shared/validation/structure.ts';
import { importCif } from '../cif/import-cif.ts';
import { looksLikeCif } from '../cif/schedules.ts';
import { importDarwin } from '../darwin/import-darwin.ts';
import { isDarwinHeader } from '../darwin/runs.ts';
import { refuseFile } from '../files.ts';
import { importGtfs } from '../gtfs/import-gtfs.ts';
import { FILE_LIMITS } from '../limits.ts';
import { importPath, importTrains } from '../railtoolkit/import-railtoolkit.ts';
import { readCsv, SEPARATORS } from '../table/csv.ts';
import { chooseSheet, readerOf, type Reader } from '../table/import-sheets.ts';
import { HEADER_SEARCH_ROWS } from '../table/sheet.ts';
import { decodeText, wideEncoding } from '../text.ts';
import { readWorkbook } from '../xlsx/workbook.ts';
import { warn, type ImportContext } from './context.ts';
import { MappedNames } from './names.ts';
import { forEachRecord } from './records.ts';
import { openSource, readStart, readWhole, type Source } from './source.ts';
import { Tally } from './tally.ts';

export interface ImportRequest {
  path: string;
  /** The name that messages use. */
  file: string;
  scenario: Scenario;
  options: ImportOptions;
  /** With these, even none, faults that a mapping might mend are returned with the names to map, and not thrown. */
  mappings?: Mapping[];
}

/** The first lines are about the columns, and the last are the counts. A long middle is one line for each name or train. */
function shortened(lines: string[], keptAtEachEnd = 25): string[] {
  const cut = lines.length - 2 * keptAtEachEnd;
  return cut > 1 ? lines.toSpliced(keptAtEachEnd, cut, `There are ${cut} more such notes.`) : lines;
}

/** Tells the kind of file from its content, and applies it to a copy of the scenario. Nothing is written. */
export async function importFile(
  { path, file, scenario, options, mappings }: ImportRequest,
  onProgress?: (fraction: number) => void,
): Promise<ImportPreview> {
  const stockIds = scenario.rollingStock.map(({ id }) => id);
  if (options.stock !== undefined && !stockIds.includes(options.stock)) {
    throw new InputError({ place: 'stock', cause: unknownName('stock', options.stock, stockIds) });
  }
  const names = new MappedNames(mappings ?? [], scenario);
  const context: ImportContext = {
    file,
    scenario,
    options,
    names,
    onProgress,
    understood: [],
    skipped: new Tally(),
    warnings: [],
  };
  const preview = (parts: Partial<ImportPreview>): ImportPreview => {
    return { kind: null, questions: [], result: null, faults: [], names: names.list(), stops: names.stops, ...parts };
  };
  try {
    const { kind, read } = await chooseReader(await openSource(path, file), context);
    const outcome = await read();
    if (Array.isArray(outcome)) return preview({ kind, questions: outcome });
    if (options.times === 'actual' && kind !== 'darwin')
      warn(context, 'the file has no actual times, so none are taken');
    const understood = shortened(context.understood);
    return preview({
      kind,
      result: { ...outcome, understood, skipped: context.skipped.list(), warnings: limitFaults(context.warnings) },
    });
  } catch (error) {
    if (mappings && error instanceof InputError && names.list().length > 0) return preview({ faults: error.faults });
    throw error;
  }
}

const darwinSeparator = (line: string): string | undefined =>
  SEPARATORS.find((separator) => isDarwinHeader(line.split(separator, 200)));

async function chooseReader(source: Source, context: ImportContext): Promise<Reader> {
  const { file, onProgress } = context;
  const { feedFiles, workbookParts } = source;
  if (feedFiles) return { kind: 'gtfs', read: () => importGtfs(feedFiles, context) };
  if (workbookParts) return chooseSheet(await readWorkbook(workbookParts, file), context);

  const start = await readStart(source);
  if (start.length === 0) refuseFile(file, 'the file is empty');
  const opening = iconv.decode(start, wideEncoding(start) ?? 'utf-8');
  const document = (): Promise<Buffer> => readWhole(source, FILE_LIMITS.documentBytes);
  if (looksLikeCif(opening)) return { kind: 'cif', read: () => importCif(source, context) };
  if (/running-path\.json|\bpaths"? *:/.test(opening))
    return { kind: 'path', read: async () => importPath(await document(), context) };
  if (/rolling-stock\.json|\bvehicles"? *:/.test(opening))
    return { kind: 'train', read: async () => importTrains(await document(), context) };
  if (/\bformat"? *: *["']?headroom-scenario\//.test(opening)) refuseFile(file, 'this is a scenario; open it instead');

  const firstLines = opening.split(/[\r\n]+/, HEADER_SEARCH_ROWS);
  if (firstLines.some(darwinSeparator)) {
    const pieces = (): AsyncIterable<Buffer> => source.read(FILE_LIMITS.streamedBytes, onProgress);
    return {
      kind: 'darwin',
      read: () => importDarwin((onRow) => forEachRecord(pieces(), file, darwinSeparator, onRow), context),
    };
  }
  if (/\b(agency_name|stop_sequence|stop_lat|route_type|service_id)\b/.test(firstLines[0]) && /\.txt$/i.test(file)) {
    refuseFile(file, 'this is one file of a GTFS feed; import the whole feed, as a zip file');
  }
  return chooseCsv(source, context);
}

async function chooseCsv(source: Source, context: ImportContext): Promise<Reader> {
  const { file, scenario, options } = context;
  const names = [
    '½',
    '‰',
    ...scenario.route.stations.flatMap(({ id, name }) => [id, name ?? id]),
    ...scenario.rollingStock.map(({ id }) => id),
  ];
  const bytes = await readWhole(source, FILE_LIMITS.tableBytes);
  const { text, warnings } = decodeText(bytes, file, { encoding: options.encoding, names });
  context.warnings.push(...warnings);
  return chooseSheet([readCsv(text, file, (sheet) => readerOf(sheet, context) !== undefined)], context);
}
