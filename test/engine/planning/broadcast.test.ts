import { expect, test } from 'vitest';
import { holdShare } from '../../../electron/engine/analysis/hold-share.ts';
import { scorePlan, tryPolicy } from '../../../electron/engine/analysis/score.ts';
import { poseDay } from '../../../electron/engine/planning/problem.ts';
import { buildNetwork } from '../../../electron/engine/supply/network.ts';
import { parseClock } from '../../../shared/clock.ts';
import { sum } from '../../../shared/numbers.ts';
import { stillClock } from '../../support/plans.ts';
import { breachingCorridor } from '../../support/random-corridor.ts';
import { EXAMPLES, scenarioNamed } from '../../support/scenarios.ts';

function planned(scenario) {
  const problem = poseDay(scenario, buildNetwork(scenario));
  const uncontrolled = scorePlan(problem);
  const [blanket, broadcast] = ['static', 'broadcast'].map((id) =>
    tryPolicy(id, problem, uncontrolled, stillClock.nowMs),
  );
  return { problem, uncontrolled, blanket, broadcast };
}

/** A signaller who has only the rules and the timetable must come to the plan that was scored. */
function expectPlanFollowsRules({ problem: { free, scenario }, broadcast: { rules, plan, score } }) {
  const stationM = (id) => 1e3 * scenario.route.stations.find((station) => station.id === id).km;
  expect(rules.length).toBeLessThanOrEqual(3);
  expect(Math.max(...score.delaysS)).toBeLessThanOrEqual(scenario.control.maxDelayS);
  free.forEach((run, train) => {
    const { direction, stock } = run.train.start.journey.train;
    const own = rules.filter((rule) => {
      const dueS = run.timeAtS(direction * stationM(rule.from) + 1);
      const isKind = rule.stock === stock.id && rule.direction === (direction > 0 ? 'increasing' : 'decreasing');
      return isKind && dueS >= parseClock(rule.fromTime) && dueS < parseClock(rule.toTime);
    });
    expect(own).toEqual(rules.filter(({ trains }) => trains.includes(run.id)));
    for (let km = 0.25; km < scenario.route.lengthKm; km += 0.5) {
      const atM = direction * km * 1e3;
      const told = own.filter(({ fromKm, toKm }) => km > fromKm && km < toKm);
      const given = plan[train].filter(({ fromM, toM }) => atM > fromM && atM < toM);
      expect(Math.min(1, ...given.map(({ cap }) => cap))).toBe(Math.min(1, ...told.map(({ cap }) => cap)));
    }
  });
}

test("it restores five of the six examples for a third of the static limit's delay, and holds on more typical days", () => {
  const results = EXAMPLES.map((name) => planned(scenarioNamed(name)));
  const delayS = (policy) => sum(results.map((result) => result[policy].score.figures.delayS));
  const held = (policy) =>
    sum(results.map((result) => holdShare(result.problem, result[policy].plan, result[policy].score)));
  results.forEach(expectPlanFollowsRules);
  expect(results.filter(({ broadcast }) => broadcast.score.figures.infeasibleS === 0).length).toBeGreaterThanOrEqual(5);
  expect(delayS('broadcast')).toBeLessThanOrEqual(delayS('blanket') / 3);
  expect(held('broadcast')).toBeGreaterThan(held('blanket'));
  for (const { broadcast } of results) {
    const lowSpell = broadcast.score.figures.criteria.find(({ id }) => id === 'lowSpell');
    expect(lowSpell.met || !broadcast.targetMet).toBe(true);
  }
});

test.for([1, 2, 3])('on random corridor %i its plan is its rules, and never worse than no advice', (seed) => {
  const result = planned(breachingCorridor(seed));
  expectPlanFollowsRules(result);
  expect(result.broadcast.score.figures.infeasibleS).toBeLessThanOrEqual(result.uncontrolled.figures.infeasibleS);
});

test("a sound line gets no rule, unless a feeder's rating is enforced and needs one", () => {
  const scenario = scenarioNamed('representative');
  scenario.control.feeding = 'normal';
  const { broadcast, uncontrolled } = planned(scenario);
  expect(broadcast).toMatchObject({ rules: [], targetMet: true });

  const [{ peakRms1MinMva }] = uncontrolled.meter.figures().feeders;
  scenario.supply.feeders[0].shortRatingMva = 0.95 * peakRms1MinMva;
  scenario.control.enforce = ['feederPeak'];
  const enforced = planned(scenario).broadcast;
  expect(enforced.rules.length).toBeGreaterThan(0);
  expect(enforced.score.figures.criteria.filter(({ met }) => !met)).toEqual([]);
});
