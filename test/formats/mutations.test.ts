import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { importFile } from '../../electron/formats/import/import-file.ts';
import { formatScenario, parseScenario, validateScenario } from '../../electron/formats/scenario-file.ts';
import { InputError } from '../../shared/faults.ts';
import {
  cifFile,
  cifScenario,
  cifSchedule,
  DARWIN_CSV,
  GTFS_FILES,
  gtfsZip,
  RAILTOOLKIT_PATH,
  RAILTOOLKIT_TRAIN,
} from '../support/importing.ts';
import { casePath, examplePath } from '../support/scenarios.ts';
import { temporaryFile } from '../support/temporary.ts';

const RUNS = { seed: 25, numRuns: 120 };
const AWKWARD = [
  '',
  '0',
  '-1',
  '1e308',
  '1e-300',
  '99999999999',
  '.nan',
  'null',
  '[]',
  '{}',
  '"',
  "'",
  ',',
  ';',
  ': ',
  '\n',
  '\t',
  '\0',
  '\xff',
  '*a',
  '&a ',
  '!!set ',
  '__proto__',
  'constructor',
  '½',
  '24:00',
  'ALD',
  '<<: ',
];

/** Each edit replaces a few bytes or a whole word, or drops or repeats a line, or cuts the file short. */
const edit = fc.record({
  kind: fc.constantFrom('bytes', 'word', 'word', 'word', 'drop', 'repeat', 'cut'),
  at: fc.noBias(fc.nat(9999)),
  length: fc.nat(6),
  text: fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary-ascii', maxLength: 3 })),
});

function applyEdit(content, { kind, at, length, text }) {
  const placeIn = (sequence) => Math.floor((at / 10_000) * sequence.length);
  const start = placeIn(content);
  if (kind === 'bytes') return content.slice(0, start) + text + content.slice(start + length);
  if (kind === 'cut') return content.slice(0, start);
  if (kind === 'word') return content.slice(0, start) + content.slice(start).replace(/(?<=[^\w.-])[\w.-]+/, () => text);
  const lines = content.split('\n');
  const line = placeIn(lines);
  return (kind === 'drop' ? lines.toSpliced(line, 1) : lines.toSpliced(line, 0, lines[line])).join('\n');
}

const mutationsOf = (sample) =>
  fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => Buffer.from(edits.reduce(applyEdit, Buffer.from(sample).toString('latin1')), 'latin1'));

/** Every mutation is either read, or refused in words that name the file and owe nothing to JavaScript. */
async function expectClearOutcomes(mutations, read) {
  let refused = 0;
  const property = fc.asyncProperty(mutations, async (content) => {
    try {
      await read(content);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused++;
      expect(error.file).toBe('input');
      expect(error.faults.length).toBeGreaterThan(0);
      for (const { cause } of error.faults)
        expect(cause).toMatch(/^(?!.*(undefined|\[object|Cannot read|Invalid input|not a function)).{8,600}$/s);
    }
  });
  await fc.assert(property, RUNS);
  expect(refused).toBeGreaterThan(0);
}

const scenario = cifScenario();
const CSV = readFileSync(casePath('timetable.csv'), 'utf8');
const CIF = cifFile(
  cifSchedule('A00001', ['ALD 2350', 'BRM /0005H', '>E', 'CRS 0020 0030', 'BRM#2 0045']),
  cifSchedule('A00002', ['DNM 0800', 'CRS 0820'], { stp: 'O' }),
);
const XLSX = await writeExcelFile(
  CSV.trim()
    .split('\n')
    .map((line) => line.split(',')),
).toBuffer();

const sample = (name) => readFileSync(casePath(`inputs/${name}`));

function importer(more = {}) {
  const path = temporaryFile('input');
  return async (content) => {
    writeFileSync(path, content);
    const { result } = await importFile({
      path,
      file: 'input',
      scenario,
      options: { date: '2024-05-15', stock: 'regional', ...more },
    });
    if (result && validateScenario(result.scenario).value) {
      expect(parseScenario(JSON.stringify(result.scenario)).scenario.timetable).toHaveLength(
        result.scenario.timetable.length,
      );
    }
  };
}

test.each([
  ['YAML', readFileSync(examplePath('autotransformer'))],
  ['JSON', formatScenario(scenario, 'json')],
])('mutated scenarios in %s', (_name, sample) =>
  expectClearOutcomes(mutationsOf(sample), (content) => parseScenario(content, 'input')),
);

test.each([
  ['CIF', CIF],
  ['gzipped CIF', gzipSync(CIF)],
  ['zipped CIF', zipSync({ 'day.cif': Buffer.from(CIF) }, { mtime: '2024-01-01' })],
  ['CSV timetables', CSV],
  ['profile tables', 'from km;to km;gradient;speed (mph)\n0;12,5;1 in 200 F;90\n12,5;40;level;110\n40;100;0,5 %;125\n'],
  ['working timetables', sample('trains-in-columns.csv')],
  ['tables with two header rows', 'From,,To,,Gradient,R/F\nM,C,M,Yds,1 in,\n0,0,12,880,200,R\n12,40,30,0,400,F\n'],
  ['tables of stations', sample('stations.csv')],
  ['railtoolkit paths', RAILTOOLKIT_PATH],
  ['railtoolkit trains', RAILTOOLKIT_TRAIN],
])('mutated %s', (_name, sample) => expectClearOutcomes(mutationsOf(sample), importer()));

test('mutated records of running', () => expectClearOutcomes(mutationsOf(DARWIN_CSV), importer({ times: 'actual' })));

test('mutated files of a GTFS feed', () => {
  const files = {
    ...GTFS_FILES,
    'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nout,06:00:00,07:00:00,1800\n',
  };
  const feeds = fc
    .constantFrom(...Object.keys(files))
    .chain((name) => mutationsOf(files[name]).map((content) => gtfsZip({ ...files, [name]: content })));
  return expectClearOutcomes(feeds, importer());
});

test.each([
  ['a timetable', XLSX],
  ['percent cells', sample('percent-cells.xlsx')],
])('mutated parts of a workbook with %s', (_name, workbook) => {
  const parts = unzipSync(workbook);
  const workbooks = fc
    .constantFrom(...Object.keys(parts))
    .chain((name) => mutationsOf(parts[name]).map((content) => zipSync({ ...parts, [name]: content })));
  return expectClearOutcomes(workbooks, importer());
});
