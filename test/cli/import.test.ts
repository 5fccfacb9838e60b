import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { railtoolkitRunningTime } from '../../electron/formats/railtoolkit/running-time.ts';
import { readScenarioFile } from '../../electron/formats/scenario-file.ts';
import { cliJson, runCli } from '../support/cli.ts';
import {
  cifFile,
  cifScenario,
  cifSchedule,
  DARWIN_CSV,
  fileWith,
  RAILTOOLKIT_PATH,
  RAILTOOLKIT_TRAIN,
} from '../support/importing.ts';
import { temporaryFile } from '../support/temporary.ts';

const stops = ['ALD 0800', 'BRM 0815'];
const CIF = cifFile(cifSchedule('A00001', stops), cifSchedule('A00002', stops, { power: 'DMU' }));
const CLASS_800 = 'train,stock,location,arr,dep,note\n1A,Class 800,Aldwick Pkwy,,8:00,x\n,,BRM,8:20,,';

test('import writes a scenario, even over the one that it read, and counts what it left out', async () => {
  const file = fileWith(JSON.stringify(cifScenario()), 'corridor.yaml');
  expect(await cliJson(['import', fileWith(CIF), '--into', file, '--date', '2024-05-15', '--out', file])).toMatchObject(
    {
      services: 1,
      skipped: [{ reason: 'no timing load matches power type DMU', count: 1 }],
    },
  );
  expect(readScenarioFile(file).scenario.timetable.map(({ id }) => id)).toEqual(['A00001']);
});

test('import takes mappings and a stock, and says what it understood', async () => {
  const args = ['--into', 'representative', '--out', temporaryFile('out.yaml'), '--stock', 'high-speed'];
  const { code, stdout, stderr } = await runCli([
    'import',
    fileWith(CLASS_800),
    ...args,
    '--map',
    'station:Aldwick Pkwy=ALD',
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/"arr" is the arrival.*The station "Aldwick Pkwy" is taken as ALD.*Stock: 1 high-speed/s);
  expect(stderr).toMatch('not used: the column "note"');
});

test.each([
  [CIF, [], 'Give --date as YYYY-MM-DD'],
  [CIF, ['--date', '2024-02-30'], '--date: expected a date of the calendar'],
  ['miles,mph\n0,90\n58.70,110', [], 'Give --distance-unit as one of km, m, miles, miles-chains'],
  [DARWIN_CSV, ['--date', '2024-05-15'], 'Give --stock as one of high-speed, regional'],
  [DARWIN_CSV, ['--stock', 'regonal'], 'did you mean "regional"?'],
  [CLASS_800, [], 'Give --stock ID for all unknown stock, or --map "stock:Class 800=ID"'],
  ['km,‰\n0,90', [], 'train 1S10 stalls at km 0'],
])('import exits with 2 and writes nothing (%#)', async (content, options, expected) => {
  const out = temporaryFile('out.yaml');
  const { code, stdout, stderr } = await runCli([
    'import',
    fileWith(content),
    '--into',
    'representative',
    '--out',
    out,
    ...options,
  ]);
  expect({ code, stdout, written: existsSync(out) }).toEqual({ code: 2, stdout: '', written: false });
  expect(stderr).toMatch(expected);
});

test('runtime prints the running time', async () => {
  const [path, train] = [fileWith(RAILTOOLKIT_PATH), fileWith(RAILTOOLKIT_TRAIN)];
  const { runningTimeS } = railtoolkitRunningTime(path, train);
  // 110 km at 120 km/h take 3300 s; starting and stopping add a little.
  expect(runningTimeS).toBeGreaterThan(3300);
  expect(runningTimeS).toBeLessThan(3420);
  expect(await cliJson(['runtime', '--path', path, '--train', train])).toEqual({ runningTimeS });
});
