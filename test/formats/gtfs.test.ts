import { writeFileSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { importFile } from '../../electron/formats/import/import-file.ts';
import { readScenarioFile, validateScenario } from '../../electron/formats/scenario-file.ts';
import { callsOf, GTFS_FILES, gtfsZip, importContent, notesOf, refusal } from '../support/importing.ts';
import { casePath, requireReference, scenarioNamed } from '../support/scenarios.ts';
import { temporaryFolder } from '../support/temporary.ts';

const scenario = scenarioNamed('representative');
/** A Wednesday. */
const OPTIONS = { date: '2024-05-15', stock: 'regional' };
const imported = async (changes, options = {}, mappings = undefined) =>
  (await importContent(gtfsZip(changes), { ...OPTIONS, ...options }, scenario, mappings)).result;
const edited = (name, from, to) => ({ [name]: GTFS_FILES[name].replace(from, to) });
const trainsOf = async (...given) => callsOf((await imported(...given)).scenario.timetable);
const everyFile = (change) =>
  Object.fromEntries(Object.entries(GTFS_FILES).map(([name, text]) => [name, change(text)]));

const TRAINS = {
  out: [
    ['ALD', 'depart 08:01:00'],
    ['BRM', ''],
    ['CRS', 'arrive 08:40:00'],
  ],
  back: [
    ['DNM', 'depart 23:50:00'],
    ['CRS', 'arrive 24:10:00 depart 24:11:00'],
    ['BRM', 'arrive 24:30:00'],
  ],
};

test.for([
  ['2018-06-13', 92],
  ['2018-06-20', 93],
  ['2018-07-04', 24],
])("Caltrain's feed on %s has %i trains", async ([date, count], context) => {
  const into = readScenarioFile(casePath('inputs/caltrain.yaml')).scenario;
  const file = requireReference(context, 'data', 'gtfs', 'caltrain.zip');
  const { result } = await importFile({ path: file, file, scenario: into, options: { date } });
  expect(result.imported).toEqual({ timetable: count });
  expect(validateScenario(result.scenario).faults).toEqual([]);
});

test('stops are matched by parent, code, id and name, and a bus is counted', async () => {
  const result = await imported();
  expect(callsOf(result.scenario.timetable)).toEqual(TRAINS);
  expect(result.scenario.timetable).toMatchObject([{ headcode: '101', track: 'down' }, { track: 'up' }]);
  expect(result.skipped).toEqual([{ reason: 'is not on rails, as a bus or a ferry', count: 1 }]);
});

test.each([
  [
    'quoted, with a byte-order mark and Windows line ends',
    everyFile((text) => `\uFEFF${text.replace(/[^,\n]+/g, '"$&"').replaceAll('\n', '\r\n')}`),
  ],
  [
    'with its rows reversed',
    everyFile((text) => text.replace(/\n(.*)\n$/s, (_all, rows) => `\n${rows.split('\n').reverse().join('\n')}`)),
  ],
  ['with spaces and semicolons', everyFile((text) => text.replaceAll(',', '; '))],
  ['with a name over two lines', edited('stops.txt', 'Faraway', '"Far, ""far""\naway"')],
  [
    'in a Windows code page',
    { 'stops.txt': iconv.encode(GTFS_FILES['stops.txt'].replace('Aldwick', 'Áldwíck'), 'windows-1252') },
  ],
  ['starting again at midnight', edited('stop_times.txt', /24:/g, '00:')],
  [
    'with dates only',
    { 'calendar.txt': undefined, 'calendar_dates.txt': 'service_id,date,exception_type\nweek,20240515,1' },
  ],
  [
    'with its codes as decimals',
    { ...edited('routes.txt', ',2\n', ',2.0\n'), ...edited('stop_times.txt', /\d$/gm, '$&.0') },
  ],
  ['as a metro', edited('routes.txt', ',2\n', ',401\n')],
])('a feed %s is the same', async (_name, changes) => {
  expect(await trainsOf(changes)).toEqual(TRAINS);
});

test('a folder, a file in it, and a zipped folder are the same', async () => {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(GTFS_FILES)) writeFileSync(path.join(folder, name), text);
  writeFileSync(path.join(folder, 'feed.zip'), gtfsZip({}, 'feed/'));
  for (const name of ['', 'trips.txt', 'feed.zip']) {
    const { result } = await importFile({ path: path.join(folder, name), file: 'feed', scenario, options: OPTIONS });
    expect(callsOf(result.scenario.timetable)).toEqual(TRAINS);
  }
});

test.each([
  ['2024-05-25', 2],
  ['2024-05-26', 0],
  ['2024-05-27', 0],
  ['2024-12-31', 2],
  ['2025-01-01', 0],
])('on %s the calendar and its exceptions give %i', async (date, count) => {
  const result = await imported({}, { date });
  expect(result.imported).toEqual({ timetable: count });
  expect(notesOf(result).includes('it covers 2024-01-01 to 2024-12-31')).toBe(count === 0);
});

test('frequencies count from the first stop of the trip, and stop short of their end', async () => {
  const rows = 'trip_id,start_time,end_time,headway_secs\nout,06:00:00,07:00:00,1800\nout,07:00:00,07:10:00,900';
  const trains = await trainsOf({ 'frequencies.txt': rows });
  expect(Object.entries(trains).map(([id, [[, time]]]) => `${id} ${time}`)).toEqual([
    'out depart 06:21:00',
    'out-2 depart 06:51:00',
    'out-3 depart 07:21:00',
    'back depart 23:50:00',
  ]);
});

test('a first station with no time gets one from the stops on either side', async () => {
  const { out } = await trainsOf(edited('stop_times.txt', '08:00:00,08:01:00', ','));
  expect(out[0]).toEqual(['ALD', 'depart 08:00:00']);
});

test('a stop at which nobody gets on or off is a pass', async () => {
  const text = GTFS_FILES['stop_times.txt'].replace('sequence', 'sequence,pickup_type,drop_off_type');
  const { out } = await trainsOf({ 'stop_times.txt': text.replace(',,b,10', '08:20:00,08:20:00,b,10,1,1') });
  expect(out[1]).toEqual(['BRM', 'pass 08:20:00']);
});

test('a trip whose time runs backwards is left out by name', async () => {
  const result = await imported(edited('stop_times.txt', /08:40/g, '07:50'));
  expect(result.imported).toEqual({ timetable: 1 });
  expect(notesOf(result)).toMatch('stop_times.txt, line 5: trip "out" is left out');
});

test('a stop or a calendar that is not defined is named or counted', async () => {
  const result = await imported({
    ...edited('stop_times.txt', 'b,10', 'bb,10'),
    ...edited('trips.txt', 'week,back', 'Week,back'),
  });
  expect(notesOf(result)).toMatch('stops that stops.txt does not have: "bb"');
  expect(result.skipped).toContainEqual({ reason: 'its service_id has no dates', count: 1 });
});

test('a station that matches no stop is named and can be mapped, and so can a route', async () => {
  const changes = { ...edited('stops.txt', 'Aldwick', 'Aldwick Central'), ...edited('routes.txt', ',2\n', ',0\n') };
  const { names, stops, result } = await importContent(gtfsZip(changes), OPTIONS, scenario);
  expect(notesOf(result)).toMatch('no train in the file is timed at Aldwick');
  expect(result.skipped).toContainEqual({ reason: 'is a tram', count: 2 });
  expect(names.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['stop Aldwick', 'stock Local']);
  expect(stops).toEqual(['Aldwick Central', 'Faraway']);
  const mappings = [
    { kind: 'stop', name: 'Aldwick', to: 'Aldwick Central' },
    { kind: 'stock', name: 'Local', to: 'regional' },
  ];
  expect(await trainsOf(changes, {}, mappings)).toEqual(TRAINS);
});

test('the date is asked for, and the stock where there is a choice', async () => {
  expect(await importContent(gtfsZip())).toMatchObject({ kind: 'gtfs', questions: [{ option: 'date' }] });
  expect((await importContent(gtfsZip(), { date: OPTIONS.date })).questions).toMatchObject([{ option: 'stock' }]);
});

test.each([
  [{ 'stop_times.txt': undefined }, 'the GTFS feed has no stop_times.txt'],
  [edited('trips.txt', 'service_id', 'service'), 'trips.txt, line 1: there is no column service_id'],
  [
    edited('stop_times.txt', '08:01:00', '08:61:00'),
    'stop_times.txt, line 3: expected departure_time as HH:MM:SS, found "08:61:00"',
  ],
  [edited('calendar.txt', '20241231', '31/12/2024'), 'calendar.txt, line 2: expected end_date as YYYYMMDD'],
  [edited('stops.txt', 'Bramcote', '"Bramcote'), 'stops.txt, line 4: a quotation mark is never closed'],
  [edited('trips.txt', 'back', 'out'), 'trips.txt, line 3: expected trip_id as an id that no other trip has'],
  [
    { 'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nout,0:00:00,24:00:00,1' },
    'than the limit of 10000',
  ],
])('damage is named (%#)', async (changes, expected) => {
  expect(await refusal(() => imported(changes))).toMatch(expected);
});
