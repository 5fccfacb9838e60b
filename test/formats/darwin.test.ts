import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { importFile } from '../../electron/formats/import/import-file.ts';
import { readScenarioFile, validateScenario } from '../../electron/formats/scenario-file.ts';
import { callsOf, DARWIN_CSV, importContent, notesOf, refusal } from '../support/importing.ts';
import { casePath, requireReference } from '../support/scenarios.ts';

const imported = async (content, options = {}) =>
  (await importContent(content, { date: '2024-05-15', stock: 'regional', times: 'actual', ...options })).result;
const [HEADER, ...ROWS] = DARWIN_CSV.trim().split('\n');
const RID = '202405157000001';
const AS_IT_RAN = {
  [RID]: [
    ['ALD', 'depart 23:47:00'],
    ['BRM', 'pass 24:02:00'],
    ['DNM', 'arrive 24:41:00'],
  ],
};

test('Norwich to London in February 2019', async (context) => {
  const scenario = readScenarioFile(casePath('inputs/ipswich-norwich.yaml')).scenario;
  const path = requireReference(context, 'data', 'darwin', 'norwich-london-2019-02.csv.gz');
  const read = async (options) => (await importFile({ path, file: 'record', scenario, options })).result.scenario;
  const tuesday = await read({ date: '2019-02-05', times: 'actual' });
  expect(tuesday.timetable).toHaveLength(35);
  expect(validateScenario(tuesday).faults).toEqual([]);
  const lastRun = async (times) => callsOf((await read({ date: '2019-02-01', times })).timetable)['201902017628973'];
  expect((await lastRun(undefined))[0]).toEqual(['NRCH', 'depart 22:00:00']);
  const actual = await lastRun('actual');
  expect([actual[0], actual.at(-1)]).toEqual([
    ['NRCH', 'depart 22:05:00'],
    ['IPSWICH', 'arrive 22:45:00'],
  ]);
});

test('the actual day has the calls that were reported, and comes with the booked one', async () => {
  const result = await imported(DARWIN_CSV);
  expect(callsOf(result.scenario.timetable)).toEqual(AS_IT_RAN);
  expect(callsOf(result.running.booked)).toEqual({
    [RID]: [
      ['ALD', 'depart 23:41:00'],
      ['BRM', 'pass 23:56:00'],
      ['CRS', 'arrive 24:12:00 depart 24:13:00'],
      ['DNM', 'arrive 24:30:00'],
    ],
    202405157000002: [
      ['DNM', 'depart 09:00:00'],
      ['CRS', 'arrive 09:20:00'],
    ],
  });
  expect(result.skipped).toEqual([
    { reason: 'a row of another date', count: 2 },
    { reason: 'a call with no actual time', count: 1 },
    { reason: 'has actual times at fewer than two stations, as when cancelled', count: 1 },
  ]);
  expect(notesOf(result)).toMatch(/Columns left out: "lr_code".*11 min late/s);
});

test.each([
  ['in any order', [HEADER, ...ROWS.toReversed()].join('\n')],
  [
    'with a title, semicolons, capitals and a repeated header',
    ['May 2024', HEADER.toUpperCase(), ...ROWS, HEADER].join('\r\n').replaceAll(',', ';'),
  ],
  ['with a pass reported as a departure', DARWIN_CSV.replace(',00:02,,', ',,00:02,')],
  ['with its ids written as numbers', DARWIN_CSV.replace(RID, '2.02405157000001E+14').replace(RID, `${RID}.0`)],
  [
    'as a workbook',
    await writeExcelFile(
      [HEADER, ...ROWS].map((line) => line.split(',').map((cell) => Number(cell) || cell)),
    ).toBuffer(),
  ],
])('a record %s is the same', async (_name, content) => {
  expect(callsOf((await imported(content)).scenario.timetable)).toEqual(AS_IT_RAN);
});

test('a report a minute before the last is not a day later', async () => {
  const result = await imported(DARWIN_CSV.replace('00:13,,,,', '00:13,00:20,,00:19,'));
  expect(callsOf(result.scenario.timetable)[RID][2]).toEqual(['CRS', 'arrive 24:20:00 depart 24:20:00']);
});

test('an empty day says which dates the file has', async () => {
  expect(notesOf(await imported(DARWIN_CSV, { date: '2024-06-01' }))).toMatch(
    'the file covers 2024-05-15 to 2024-05-16',
  );
});

test.each([
  ['23:47', '23:77', 'row 3, column dep_at: "23:77" is not a time'],
  [RID, '2.02405E+14', "row 2, column rid: a spreadsheet has rounded the run's id"],
  [/_at/g, '_et', 'there is no column of actual times: arr_at, pass_at, dep_at'],
])('%s written as %s is refused', async (from, to, expected) => {
  expect(await refusal(() => imported(DARWIN_CSV.replace(from, to)))).toMatch(expected);
});
