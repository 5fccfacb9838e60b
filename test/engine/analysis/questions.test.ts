import { expect, test } from 'vitest';
import { compare } from '../../../electron/engine/analysis/compare.ts';
import { evaluateOutage, outageFeedings } from '../../../electron/engine/analysis/outages.ts';
import { sizePlant } from '../../../electron/engine/analysis/sizing.ts';
import { poseDay } from '../../../electron/engine/planning/problem.ts';
import { Timeline } from '../../../electron/engine/planning/timeline.ts';
import { LoadFlow } from '../../../electron/engine/supply/load-flow.ts';
import { buildNetwork } from '../../../electron/engine/supply/network.ts';
import { parseClock } from '../../../shared/clock.ts';
import { inputChanges } from '../../../shared/results/changes.ts';
import { describeChange } from '../../../shared/tables/changes.ts';
import { stillClock } from '../../support/plans.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const uncontrolled = (scenario, options = {}) => ({
  scenario,
  options,
  comparison: compare(scenario, { ...options, policies: ['uncontrolled'] }, stillClock),
});

/** The lowest voltage at each second, with a constant injection given to the solver as one of the other loads. */
function voltagesWith(scenario, km, powerKw, reactiveKvar) {
  const problem = poseDay(scenario, buildNetwork(scenario));
  // A load's reactive power is a ratio of its active power, so a compensator draws one watt.
  const demandW = -powerKw * 1e3 || 1;
  const rating = { reactiveRatio: (reactiveKvar * 1e3) / -demandW, maxCurrentA: 3000 };
  return new Timeline(problem).scan(new LoadFlow(problem.flow.network, [{ positionM: km * 1e3, demandW, rating }]));
}

test.for(['representative', 'autotransformer'])(
  'on %s the size found holds the aim, and four fifths does not',
  (name) => {
    const scenario = scenarioNamed(name);
    const { storage, compensator, aimKv, shortS } = sizePlant(scenario, {}, stillClock);
    const lowestKv = (...plant) => Math.min(...voltagesWith(scenario, ...plant)) / 1e3;
    expect(aimKv).toBe(18);
    expect(lowestKv(storage.km, storage.powerKw, 0)).toBeGreaterThanOrEqual(aimKv);
    expect(lowestKv(storage.km, 0.8 * storage.powerKw, 0)).toBeLessThan(aimKv);
    expect(lowestKv(compensator.km, 0, compensator.reactiveKvar)).toBeGreaterThanOrEqual(aimKv);
    expect(lowestKv(compensator.km, 0, 0.8 * compensator.reactiveKvar)).toBeLessThan(aimKv);

    // Each second that half the power cannot hold takes at least that half.
    const hardS = voltagesWith(scenario, storage.km, storage.powerKw / 2, 0).filter((volts) => volts < 18e3).length;
    expect(storage.energyKwh).toBeGreaterThan((hardS * storage.powerKw) / 2 / 3600 / 2);
    expect(storage.energyKwh).toBeLessThan((shortS * storage.powerKw) / 3600);
  },
);

test('a given site needs more than the best, a sound line none, and the far side of a break cannot help', () => {
  const scenario = scenarioNamed('representative');
  scenario.control.capLevels = [1];
  const sized = (options) => sizePlant(scenario, options, stillClock);
  const [best, given] = [sized({}), sized({ atKm: 50 })];
  expect(given.storage.km).toBe(50);
  expect(given.storage.powerKw).toBeGreaterThan(1.5 * best.storage.powerKw);
  expect(sized({ feeding: 'normal' })).toMatchObject({ storage: { powerKw: 0 }, compensator: { reactiveKvar: 0 } });
  expect(() => sized({ atKm: 101 })).toThrow(/km 101 is not on the route/);
  expect(() => sized({ feeding: 'normal', atKm: 50 })).toThrow(/km 50 is in a neutral or dead section/);
  scenario.control.reserveKv = 8.5;
  expect(sized({ feeding: 'normal', atKm: 10 })).toMatchObject({ storage: null, compensator: null });
});

test('outages take each named feeding and each lost feeder, and their windows leave out just the minutes that fail', () => {
  const scenario = scenarioNamed('representative');
  const feedings = outageFeedings(scenario);
  expect(feedings.map(({ id, bridged }) => [id, bridged])).toEqual([
    ['normal', []],
    ['outage', ['NS-MID']],
    ['FS-ALD out', ['NS-MID']],
  ]);
  const [row, blanket] = evaluateOutage(scenario, feedings[1], ['uncontrolled', 'static'], stillClock);
  const { series } = uncontrolled(scenario).comparison.policies[0];
  const failing = new Set(
    series.minKv.flatMap((kv, s) => (kv !== null && kv < 17.5 ? Math.floor((series.startS + s) / 60) : [])),
  );
  const isOpen = (minute) =>
    row.windows.some(({ from, to }) => 60 * minute >= parseClock(from) && 60 * minute < parseClock(to));
  expect([...Array(1440).keys()].filter((minute) => !isOpen(minute))).toEqual([...failing]);
  expect(row.hours[8]).toMatchObject({ infeasibleS: 55, unmet: ['minVoltage'] });
  expect(row.hours[7]).toMatchObject({ minKv: null, unmet: [] });
  expect(blanket.windows).toEqual([{ from: '00:00', to: '24:00' }]);
  expect(blanket.hours[8].trainsAdvised).toBe(6);
});

test("a feeder's overload closes a window too", () => {
  const scenario = scenarioNamed('representative');
  scenario.supply.feeders[0].ratingMva = 3;
  const [{ windows, criteria, infeasibleS }] = evaluateOutage(
    scenario,
    scenario.supply.feedings[0],
    ['uncontrolled'],
    stillClock,
  );
  const { atS } = criteria.find(({ id }) => id === 'feederLoad');
  expect(infeasibleS).toBe(0);
  expect(windows.filter(({ from, to }) => atS >= parseClock(from) && atS < parseClock(to))).toEqual([]);
});

test("the weakest place and the feeders' loads are those of the run's own figures", () => {
  const { weakness, minKv, criteria, supply } = uncontrolled(scenarioNamed('representative')).comparison.policies[0];
  expect(Math.min(...weakness.lowestKv)).toBe(minKv);
  expect(Math.abs(weakness.lowestKv.indexOf(minKv) * weakness.stepKm - criteria[0].km)).toBeLessThanOrEqual(
    weakness.stepKm,
  );
  expect(weakness.lowestKv[0]).toBeGreaterThan(25);
  expect(Math.max(...weakness.feeders[0].rms1MinMva)).toBeCloseTo(supply.feeders[0].peakRms1MinMva, 1);
  expect(Math.max(...weakness.feeders[0].rms30MinMva)).toBeCloseTo(supply.feeders[0].peakRms30MinMva, 1);
});

test('two comparisons differ in just what was changed, and the change is judged', () => {
  const before = uncontrolled(scenarioNamed('representative'));
  const scenario = scenarioNamed('representative');
  scenario.timetable.splice(1, 1);
  scenario.timetable[2].calls[0].depart = '08:18:00';
  scenario.route.gradients.splice(1, 0, { fromKm: 4, permille: 1 });
  const after = uncontrolled(scenario, { feeding: 'normal' });
  expect(inputChanges(before, after)).toEqual([
    { place: 'route › gradients › fromKm 4', before: null, after: 'fromKm 4, permille 1' },
    { place: 'timetable › 2D21', before: 'stock regional, track down', after: null },
    { place: 'timetable › 2U23 › calls › DNM › depart', before: '08:17:45', after: '08:18:00' },
    { place: 'control › feeding', before: 'outage', after: 'normal' },
  ]);
  expect(describeChange(before, after)).toMatch(/^Better: the line was not compliant .*55 s below.* is compliant/);
  expect(describeChange(after, before)).toMatch(/^Worse/);
  expect(describeChange(before, before)).toMatch(/^No difference/);
});
