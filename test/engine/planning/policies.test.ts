import { describe, expect, test } from 'vitest';
import { compare } from '../../../electron/engine/analysis/compare.ts';
import { LevelRuns } from '../../../electron/engine/planning/levels.ts';
import { runsOf } from '../../../electron/engine/planning/problem.ts';
import { Scorecard } from '../../../electron/engine/planning/scorecard.ts';
import { Timeline } from '../../../electron/engine/planning/timeline.ts';
import { overlay, reachOf, windowOver } from '../../../electron/engine/planning/windows.ts';
import { Random } from '../../../electron/engine/corridor/random.ts';
import { sum } from '../../../shared/numbers.ts';
import { expectLegalPlan, policiesById, stillClock } from '../../support/plans.ts';
import { breachingCorridor, problemOf } from '../../support/random-corridor.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const representative = scenarioNamed('representative');
const withControl = (control) => ({ ...representative, control: { ...representative.control, ...control } });
const only = (id, scenario, options = {}, clock = stillClock) =>
  compare(scenario, { policies: [id], ...options }, clock).policies[0];

/** The least delay of any combination of levels that keeps the reserve, trying every one in full. */
function bruteForceDelayS(scenario, bands) {
  const problem = problemOf(scenario);
  const runs = new LevelRuns(problem, bands);
  const plans = problem.free
    .map((free, train) =>
      [0, 1, 2, 3].flatMap((level) => {
        const run = runs.run(train, [level]);
        return run ? [{ windows: run.windows, delayS: run.endS - free.endS }] : [];
      }),
    )
    .reduce(
      (combinations, choices) => combinations.flatMap((chosen) => choices.map((choice) => [...chosen, choice])),
      [[]],
    )
    .map((chosen) => ({ plan: chosen.map(({ windows }) => windows), delayS: sum(chosen.map(({ delayS }) => delayS)) }))
    .sort((a, b) => a.delayS - b.delayS);
  return plans.find(
    ({ plan }) => Math.min(...new Timeline(problem, runsOf(problem, plan)).scan(problem.flow)) >= problem.reserveV,
  )?.delayS;
}

describe('on random corridors', () => {
  test.for([1, 2, 3, 4, 5, 6, 7, 8])('optimal matches brute force, seed %i', (seed) => {
    const scenario = breachingCorridor(seed, 4);
    const { bands, policies } = compare(scenario, { policies: ['optimal'] }, stillClock);
    const delayS = bruteForceDelayS(scenario, bands);
    expect(policies[0]).toMatchObject({ proven: true, targetMet: delayS !== undefined });
    if (delayS !== undefined) expect(policies[0].delayS).toBeCloseTo(delayS, 1);
  });

  test.for([21, 22, 23, 24, 25, 26, 27, 28, 29, 30])(
    'targeted keeps the reserve at the least cost, seed %i',
    (seed) => {
      const scenario = breachingCorridor(seed);
      // The rivals allow for no error in the trains' times.
      scenario.control.toleranceS = 0;
      const { targeted, uncontrolled, ...rivals } = policiesById(compare(scenario, {}, stillClock));
      expect(uncontrolled.infeasibleS).toBeGreaterThan(0);
      expect(targeted).toMatchObject({ infeasibleS: 0, targetMet: true });
      for (const rival of Object.values(rivals).filter(({ minKv }) => minKv >= 18)) {
        expect(targeted.costS, rival.id).toBeLessThanOrEqual(rival.costS);
      }
      expectLegalPlan(scenario, targeted);
    },
  );

  test.for([31, 32, 33])('rescoring only what a change touches misses nothing, seed %i', (seed) => {
    const problem = problemOf(breachingCorridor(seed));
    const card = new Scorecard(problem);
    const { minV } = problem.flow.network.limits;
    const random = new Random(seed);
    for (let change = 0; change < 30; change++) {
      const train = random.below(problem.free.length);
      const reach = reachOf(problem.free[train].train);
      const fromM = random.between(reach.fromM, reach.toM);
      const window = windowOver(reach, fromM, fromM + random.between(0, 8000), random.pick(problem.caps));
      card.attempt(train, overlay(random.next() < 0.3 ? [] : card.windowsOf(train), window));
      const timeline = new Timeline(problem, runsOf(problem, card.plan), { withWorst: true });
      const worstV = timeline.scan(problem.flow, 'worst', minV);
      const exactV = timeline
        .scan(problem.flow, 'expected', minV)
        .map((volts, index) => Math.min(volts, worstV[index] + problem.reserveV - problem.worstV));
      const short = (voltagesV) =>
        Array.from(voltagesV).flatMap((volts, index) => (volts < card.aimV ? [[index, Math.round(volts)]] : []));
      expect(short(card.lowestV)).toEqual(short(exactV));
    }
  });
});

test('a corridor fed from the far end is its own mirror image', () => {
  const { route, supply, timetable } = representative;
  const flip = (item) => ({ ...item, km: 100 - item.km });
  const gradients = route.gradients
    .map(({ permille }, row) => ({ fromKm: 100 - (route.gradients[row + 1]?.fromKm ?? 100), permille: -permille }))
    .reverse();
  const mirrored = {
    ...representative,
    route: { ...route, gradients, stations: route.stations.map(flip) },
    supply: { ...supply, feeders: supply.feeders.map(flip), parallelingPosts: supply.parallelingPosts.map(flip) },
    timetable: timetable.map((service) => ({ ...service, track: service.track === 'up' ? 'down' : 'up' })),
  };
  const [ours, theirs] = [representative, mirrored].map((scenario) => compare(scenario, {}, stillClock));
  expect(theirs.bands).toEqual(ours.bands.map(({ fromKm, toKm }) => ({ fromKm: 100 - toKm, toKm: 100 - fromKm })));
  theirs.policies.slice(0, 5).forEach(({ costS, minKv }, index) => {
    expect(costS).toBeCloseTo(ours.policies[index].costS, 1);
    expect(minKv).toBeCloseTo(ours.policies[index].minKv, 2);
  });
  expect(policiesById(theirs).targeted.costS).toBeLessThan(1.2 * policiesById(ours).targeted.costS);
});

test('the same input gives the same comparison', () => {
  expect(compare(representative, { seed: 7 }, stillClock)).toEqual(compare(representative, { seed: 7 }, stillClock));
});

test('no policy advises anyone on a sound supply', () => {
  const { bands, policies, verdict, hypotheses } = compare(representative, { feeding: 'normal' }, stillClock);
  expect(bands).toEqual([]);
  for (const policy of policies) expect(policy).toMatchObject({ advisories: [], targetMet: true, costS: 0 });
  expect(verdict).toMatch(/stays above 17.5 kV/);
  expect(hypotheses.map(({ supported }) => supported)).toEqual([null, null]);
});

test('an empty timetable compares as nothing', () => {
  const { policies, bindingWindow } = compare(
    { ...representative, timetable: [] },
    { band: { fromKm: 1, toKm: 9 } },
    stillClock,
  );
  expect(bindingWindow).toBeNull();
  for (const policy of policies)
    expect(policy).toMatchObject({ infeasibleS: 0, minKv: null, costS: 0, targetMet: true });
});

test.for(['two-pass', 'genetic', 'optimal', 'targeted'])(
  '%s keeps to the delay tolerance, and says what remains',
  (id) => {
    const scenario = { ...scenarioNamed('eight-trains-overlap'), control: { ...representative.control, maxDelayS: 2 } };
    const policy = only(id, scenario);
    expect(policy.targetMet).toBe(false);
    expect(Math.max(...policy.paths.map(({ delayS }) => delayS))).toBeLessThanOrEqual(2);
    expect(policy.infeasibleS).toBeLessThanOrEqual(only('uncontrolled', scenario).infeasibleS);
    expect(policy.remaining.flatMap(({ causes }) => causes[0].train)).toContain('1S10');
  },
);

test('with no level below full power, nobody can be advised', () => {
  const { policies } = compare(withControl({ capLevels: [1], staticCap: 1 }), {}, stillClock);
  for (const policy of policies) expect(policy).toMatchObject({ advisories: [], targetMet: false });
});

test('targeted uses slack in the timetable, which makes a cap free', () => {
  const scenario = structuredClone(representative);
  scenario.route.stations.splice(3, 0, { id: 'HLT', km: 80 });
  scenario.timetable[0].calls.splice(3, 0, { at: 'HLT', depart: '09:30' });
  expect(only('targeted', scenario)).toMatchObject({ targetMet: true, delayS: 0, costS: 2 });
});

test('targeted returns its best plan so far when its time is up', () => {
  const scenario = scenarioNamed('far-end-overlap');
  const within = (budgetMs) => {
    let nowMs = 0;
    return only('targeted', scenario, { budgetMs }, { nowMs: () => nowMs++ });
  };
  const [none, brief, ample] = [0, 250, 1e9].map(within);
  expect(none).toMatchObject({ advisories: [], targetMet: false });
  expect(brief.infeasibleS).toBe(0);
  expect(brief.decisionMs).toBeLessThan(260);
  expect(ample.costS).toBeLessThanOrEqual(brief.costS);
});

test('optimal claims no proof when its time is up', () => {
  let nowMs = 0;
  expect(only('optimal', representative, { budgetMs: 1 }, { nowMs: () => nowMs++ }).proven).toBe(false);
});

test('a band is taken from the options, then from the scenario, and must lie on the route', () => {
  const scenario = withControl({ band: { fromKm: 60, toKm: 80 } });
  expect(only('two-pass', scenario).advisories).toMatchObject([{ fromKm: 60, toKm: 80 }]);
  expect(only('two-pass', scenario, { band: { fromKm: 52, toKm: 76 } }).advisories).toMatchObject([
    { train: '1S10', fromKm: 52, toKm: 76 },
  ]);
  expect(() => only('two-pass', scenario, { band: { fromKm: 90, toKm: 120 } })).toThrow(/band: 90 to 120/);
});

test('each section that binds has its own band, and the static limit covers only those that breach', () => {
  const weakened = (ohms) => {
    const scenario = structuredClone(representative);
    scenario.supply.feeders.forEach((feeder, index) => (feeder.reactanceOhm = ohms[index]));
    return compare(scenario, { feeding: 'normal', policies: ['static', 'optimal'] }, stillClock);
  };
  const both = weakened([27, 19]);
  expect(both.bands.map(({ fromKm, toKm }) => [fromKm >= 50, toKm > 50])).toEqual([
    [false, false],
    [true, true],
  ]);
  expect(both.policies[1].proven).toBe(true);
  const { advisories } = weakened([4.5, 22]).policies[0];
  expect(advisories).toMatchObject(Array(6).fill({ fromKm: 50, toKm: 100, cap: 0.85 }));
});
