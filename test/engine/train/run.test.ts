import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../electron/engine/planning/run.ts';
import { Trace } from '../../../electron/engine/planning/trace.ts';
import { driveAlone } from '../../../electron/engine/train/driver.ts';
import { problemOf, randomCorridor } from '../../support/random-corridor.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const representative = scenarioNamed('representative');
/** With no resistance and ample power it gains 0.5 m/s² to 40 m/s, and brakes at 0.5 m/s². */
const ideal = {
  ...representative.rollingStock[0],
  massT: 400,
  rotatingMassFactor: 1,
  lengthM: 200,
  maxSpeedKmh: 144,
  maxTractiveEffortKn: 200,
  powerAtWheelKw: 10_000,
  efficiency: 0.8,
  auxiliaryKw: 100,
  regenerativeShare: 0.5,
  brakingMs2: 0.5,
  davis: { aN: 0, bNsPerM: 0, cNs2PerM2: 0 },
};

function scenarioOf(calls, route = {}, stock = {}) {
  return {
    ...representative,
    route: { ...representative.route, gradients: [], ...route },
    rollingStock: [{ ...ideal, ...stock }],
    timetable: [{ id: 'T', stock: ideal.id, track: 'down', calls }],
  };
}
const journeyOf = (...parts) => problemOf(scenarioOf(...parts)).free[0].train;
const runJourney = (train, windows?) => new Run(train, windows);
const traceRun = (run) => new Trace(problemOf(representative), run);
const timeAtS = (run, positionM) => run.timeAtS(run.train.start.journey.train.direction * positionM);
const nonStop = [{ at: 'ALD', depart: '00:00' }, { at: 'BRM' }];

test('powers, holds and brakes, and asks the supply for each', () => {
  const run = runJourney(journeyOf(nonStop));
  expect(run.endS).toBeCloseTo(33_000 / 40 + 80, 6);
  const trace = traceRun(run);
  expect(trace.travelledM(40)).toBeCloseTo(400, 3);
  expect(trace.demandAtW(40)).toBeCloseTo((200e3 * 20) / 0.8 + 100e3, 0);
  expect(trace.demandAtW(400)).toBeCloseTo(100e3, 0);
  expect(trace.demandAtW(865)).toBeCloseTo(100e3 - 200e3 * 20 * 0.8 * 0.5, 0);
});

test('under constant power gains speed as the closed form says', () => {
  const run = runJourney(journeyOf(nonStop), [{ fromM: 0, toM: 33_000, cap: 0.2 }]);
  // Adhesion holds to 10 m/s, after 20 s and 100 m; then m v² dv = P dx, and m v dv = P dt.
  const atM = 100 + (400e3 * (30 ** 3 - 10 ** 3)) / (3 * 2e6);
  expect(timeAtS(run, atM)).toBeCloseTo(20 + (400e3 * (30 ** 2 - 10 ** 2)) / (2 * 2e6), 1);
});

test.for([
  ['ALD', 'BRM', 10_000, 11_200],
  ['BRM', 'ALD', 11_000, 9800],
])('from %s to %s keeps a limit until the tail has left it', ([from, to, entryM, clearM]) => {
  const speedLimits = [
    { fromKm: 0, kmh: 144 },
    { fromKm: 10, kmh: 36 },
    { fromKm: 11, kmh: 144 },
  ];
  const run = runJourney(journeyOf([{ at: from, depart: '00:00' }, { at: to }], { speedLimits }));
  expect(timeAtS(run, clearM) - timeAtS(run, entryM)).toBeCloseTo(120, 6);
  expect(timeAtS(run, clearM + Math.sign(clearM - entryM) * 1500) - timeAtS(run, clearM)).toBeCloseTo(60, 6);
});

test('enters at speed, and runs through a pass', () => {
  const calls = [
    { at: 'ALD', pass: '00:00' },
    { at: 'BRM', pass: '09:00' },
    { at: 'CRS', pass: '09:30' },
  ];
  expect(runJourney(journeyOf(calls)).endS).toBeCloseTo(66_000 / 40, 6);
});

test.for([
  [{}, 935],
  [{ dwellS: 90 }, 995],
  [{ depart: '00:20' }, 1200],
  [{ depart: '00:15:10', arrive: '00:30' }, 935],
])('a stop %o lasts its dwell and until its departure', ([stop, departS]) => {
  const run = runJourney(journeyOf([nonStop[0], { at: 'BRM', ...stop }, { at: 'CRS' }]));
  expect(run.legsUntil(Infinity)[1].start.timeS).toBeCloseTo(departS, 6);
  expect(traceRun(run).demandAtW(920)).toBe(100e3);
});

test('the gradient that one direction climbs, the other regenerates on', () => {
  const gradients = [{ fromKm: 0, permille: 10 }];
  const demandW = (from, to) =>
    traceRun(runJourney(journeyOf([{ at: from, pass: '00:00' }, { at: to }], { gradients }))).demandAtW(100);
  const wheelW = 400e3 * 9.80665 * 0.01 * 40;
  expect(demandW('ALD', 'BRM')).toBeCloseTo(100e3 + wheelW / 0.8, 0);
  expect(demandW('BRM', 'ALD')).toBeCloseTo(100e3 - wheelW * 0.8 * 0.5, 0);
});

test('stalls where its momentum runs out', () => {
  const gradients = [
    { fromKm: 0, permille: 0 },
    { fromKm: 10, permille: 80 },
  ];
  const slowingMs2 = 9.80665 * 0.08 - 0.5;
  expect(runJourney(journeyOf(nonStop, { gradients })).stalledAtM).toBeCloseTo(10_000 + 40 ** 2 / (2 * slowingMs2), 0);
});

test('a forecast from a state on the way ends when the whole run does', () => {
  const train = journeyOf(nonStop);
  const start = driveAlone(train.start.clone(), 40);
  expect([start.atM, start.speedMps]).toEqual([expect.closeTo(400, 6), expect.closeTo(20, 6)]);
  expect(runJourney({ ...train, start }).endS).toBeCloseTo(905, 6);
});

test('a deeper cap never makes a train faster', () => {
  const journeys = [1, 2, 3, 4].flatMap((seed) => problemOf(randomCorridor(seed)).free.map(({ train }) => train));
  const percent = fc.integer({ min: 10, max: 100 });
  fc.assert(
    fc.property(
      fc.constantFrom(...journeys),
      fc.nat(600),
      fc.integer({ min: 10, max: 400 }),
      percent,
      percent,
      (journey, from, length, a, b) => {
        const [deeper, milder] = [Math.min(a, b), Math.max(a, b)].map((cap) =>
          runJourney(journey, [
            { fromM: journey.start.atM + from * 100, toM: journey.start.atM + (from + length) * 100, cap: cap / 100 },
          ]),
        );
        expect(deeper.endS).toBeGreaterThanOrEqual(milder.endS - 1e-6);
      },
    ),
    { seed: 25, numRuns: 500 },
  );
});
