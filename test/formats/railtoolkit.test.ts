import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseRunningPath } from '../../electron/formats/railtoolkit/path.ts';
import { railtoolkitRunningTime } from '../../electron/formats/railtoolkit/running-time.ts';
import { parseTrains } from '../../electron/formats/railtoolkit/train.ts';
import { validateScenario } from '../../electron/formats/scenario-file.ts';
import {
  fileWith,
  importContent,
  RAILTOOLKIT_PATH as PATH,
  RAILTOOLKIT_TRAIN as TRAIN,
  refusal,
} from '../support/importing.ts';
import { requireReference } from '../support/scenarios.ts';

const reference = (context, name) => requireReference(context, 'data', 'trainruns', name);
const stockOf = (text) => parseTrains(Buffer.from(text), 'train.yaml').trains[0];
const resistanceN = ({ davis }, speedMs) => davis.aN + davis.bNsPerM * speedMs + davis.cNs2PerM2 * speedMs ** 2;

const PUBLISHED = ['freight', 'local', 'longdistance'].flatMap((train) =>
  ['const', 'slope', 'speed', 'realworld'].map((path) => [train, path]),
);

test.for(PUBLISHED)('%s over %s is within 0.7 per cent of TrainRuns.jl', ([train, path], context) => {
  const publishedS = Number(
    readFileSync(reference(context, `snapshots/default/${train}_${path}.csv`), 'utf8').split('\n')[1],
  );
  const { runningTimeS } = railtoolkitRunningTime(
    reference(context, `data/paths/${path}.yaml`),
    reference(context, `data/trains/${train}.yaml`),
  );
  expect(Math.abs(runningTimeS / publishedS - 1)).toBeLessThan(0.007);
});

test('the JSON files give what the YAML files do', (context) => {
  const [json, yaml] = ['json', 'yaml'].map((type) =>
    railtoolkitRunningTime(
      reference(context, `data/paths/path_schema_2022.${type}`),
      reference(context, `data/trains/train_schema_2022.${type}`),
    ),
  );
  expect(json).toEqual(yaml);
});

test.for([
  ['broken.yaml', 'paths: expected a list'],
  ['missing_path.yml', 'paths: is required'],
  ['missing_schema.yml', 'schema: is required'],
  ['missing_schema_version.yml', 'schema_version: is required'],
])('%s is refused', async ([name, expected], context) => {
  const content = readFileSync(reference(context, `data/paths/${name}`));
  expect(await refusal(() => parseRunningPath(content, name))).toMatch(expected);
});

test('a hauled train is one loaded body', () => {
  const stock = stockOf(TRAIN);
  expect(stock).toMatchObject({
    massT: 170,
    lengthM: 70,
    maxSpeedKmh: 140,
    maxTractiveEffortKn: 200,
    brakingMs2: 0.375,
  });
  expect(stock.rotatingMassFactor).toBeCloseTo((80 * 1.09 + 80 * 1.06) / 160, 6);
  // At 85 km/h the head wind makes it 100.
  expect(resistanceN(stock, 85 / 3.6)).toBeCloseTo(9.80665 * (2.5 * 60 + 1.5 * 20 + 6 * 80 + 90 * (2 + 0.85 + 3)), 1);
  // Effort is 284 − 1.4 v kN above 60 km/h, so power peaks between two rows.
  expect(stock.powerAtWheelKw).toBe(Math.ceil(284 ** 2 / (4 * 1.4) / 3.6));
});

test('wagons feel no head wind and brake more gently, and two locomotives pull together', () => {
  const freight = stockOf(TRAIN.replace('passenger', 'freight'));
  expect(freight.brakingMs2).toBe(0.225);
  expect(resistanceN(freight, 85 / 3.6)).toBeCloseTo(9.80665 * (660 + 90 * (2 + 3 * 0.85 ** 2)), 1);
  expect(stockOf(TRAIN.replace('[loco,', '[loco, loco,')).maxTractiveEffortKn).toBe(400);
});

test.each([
  [
    PATH,
    TRAIN.replace('[loco,', '[locomotive,'),
    /:4: trains\[0\] \(hauled\)\.formation\[0\]: unknown vehicle "locomotive"/,
  ],
  [PATH, TRAIN.replace('[loco, ', '['), 'has no traction unit'],
  [PATH, TRAIN.replace('[60,', '[160,'), 'speeds must rise'],
  [PATH, TRAIN.replace('2022.05', '2024.07'), 'expected "2022.05", found "2024.07"'],
  [TRAIN, PATH, 'running-path.json'],
  [PATH.replace('45000', '4500'), TRAIN, /:9: .*positions must rise/],
  [PATH.replace('6.5', '150'), TRAIN, /train hauled stalls at km 4\d/],
])('bad input is named (%#)', async (path, train, expected) => {
  expect(await refusal(() => railtoolkitRunningTime(fileWith(path), fileWith(train)))).toMatch(expected);
});

test('a path and a train go into a scenario', async () => {
  const { result: withPath } = await importContent(PATH);
  expect(withPath.scenario.route).toMatchObject({
    lengthKm: 110,
    speedLimits: [
      { fromKm: 0, kmh: 80 },
      { fromKm: 1, kmh: 120 },
    ],
    gradients: [
      { fromKm: 0, permille: 0 },
      { fromKm: 40, permille: 6.5 },
    ],
  });
  const { result } = await importContent(TRAIN, {}, withPath.scenario);
  expect(result.scenario.rollingStock.map(({ id }) => id)).toEqual(['high-speed', 'regional', 'hauled']);
  expect(result.warnings[0].cause).toMatch('no electrical figures');
  expect(validateScenario(result.scenario).faults).toEqual([]);
});

test('a short path does not cut stations off the route', async () => {
  const { result } = await importContent(PATH.replace('115000', '55000'));
  expect(result.scenario.route.lengthKm).toBe(100);
  expect(result.warnings[0].cause).toMatch('the path ends at km 50');
});

test('a diesel is left out, and beside an electric unit it is hauled', async () => {
  const diesel = TRAIN.replace('vehicle_type: traction unit', 'vehicle_type: traction unit\n    power_type: Diesel');
  expect((await importContent(diesel)).result).toMatchObject({
    imported: { rollingStock: 0 },
    skipped: [{ reason: 'a diesel train, which takes nothing from the line', count: 1 }],
  });
  const both = `${diesel.replace('[loco,', '[loco, unit,')}  - {id: unit, vehicle_type: traction unit, length: 20, mass: 50}\n`;
  const { rollingStock } = (await importContent(both)).result.scenario;
  expect(rollingStock.at(-1)).toMatchObject({ massT: 220, maxTractiveEffortKn: expect.closeTo(0.2 * 50 * 9.80665) });
});

test('with no list of trains, each powered vehicle is one, and the others are counted', async () => {
  const { result } = await importContent(TRAIN.replace(/trains:\n.*\n/, ''));
  expect(result.scenario.rollingStock.at(-1)).toMatchObject({ id: 'loco', massT: 80 });
  expect(result.skipped).toEqual([{ reason: 'a vehicle that is in no train', count: 1 }]);
});
