import { describe, expect, test } from 'vitest';
import { compare } from '../../../electron/engine/analysis/compare.ts';
import { sum } from '../../../shared/numbers.ts';
import { expectLegalPlan, policiesById, stillClock } from '../../support/plans.ts';
import { readCase, scenarioNamed } from '../../support/scenarios.ts';

const studies = Object.entries(readCase('studies.json')).map(([file, rows]) => ({
  name: file.replace('.yaml', ''),
  rows,
}));
const results = new Map();

function studied(name, context) {
  const scenario = scenarioNamed(name, context);
  // The reference search, and the rivals, allow for no error in the trains' times.
  Object.assign(scenario.control, { toleranceS: 0, enforce: [] });
  if (!results.has(name)) results.set(name, compare(scenario, {}, stillClock));
  return { scenario, comparison: results.get(name), policies: policiesById(results.get(name)) };
}

function expectRow(actual, expected) {
  const within = (key, allowance) =>
    expect(
      Math.abs(actual[key] - expected[key]),
      `${key}: ${actual[key]} against ${expected[key]}`,
    ).toBeLessThanOrEqual(allowance);
  within('minKv', 0.15);
  within('infeasibleS', 0.1 * expected.infeasibleS + 3);
  within('delayS', 0.03 * expected.delayS + 0.5);
  within('peakRms1MinMw', 0.02 * expected.peakRms1MinMw);
  within('trainsAdvised', 0);
}

describe.for(studies)('$name', ({ name, rows }) => {
  test.for(['uncontrolled', 'static'])('%s has the reference figures', (id, context) => {
    expectRow(studied(name, context).policies[id], rows[id]);
  });

  if (rows.optimal) {
    test('optimal matches the exhaustive search', (context) => {
      const options = { policies: ['optimal'], band: rows.optimal.band };
      const [optimal] = compare(scenarioNamed(name, context), options, stillClock).policies;
      expectRow(optimal, rows.optimal);
      expect(optimal).toMatchObject({ proven: true, targetMet: true });
    });
  }

  test('targeted keeps the reserve, for less than the naive search and any compliant rival', (context) => {
    const { scenario, policies } = studied(name, context);
    const { targeted, ...rivals } = policies;
    expect(targeted).toMatchObject({ infeasibleS: 0, targetMet: true, remaining: [] });
    expect(targeted.minKv).toBeGreaterThanOrEqual(18);
    expect(targeted.costS).toBeLessThanOrEqual(rows.greedy.costS);
    for (const rival of Object.values(rivals).filter(({ infeasibleS }) => infeasibleS === 0)) {
      expect(targeted.costS, rival.id).toBeLessThanOrEqual(rival.costS);
    }
    expectLegalPlan(scenario, targeted);
  });

  test('each targeted advisory prevents a dip of its own', (context) => {
    for (const { reason } of studied(name, context).policies.targeted.advisories) {
      expect(reason.dip.minKv).toBeLessThan(18);
      expect(sum(reason.dip.causes.map(({ share }) => share))).toBeCloseTo(1, 1);
    }
  });
});

test('over the six that the naive search solves, targeted costs at most 80 % as much', (context) => {
  const solved = studies.filter(({ rows }) => rows.greedy.infeasibleS === 0);
  const costS = sum(solved.map(({ name }) => studied(name, context).policies.targeted.costS));
  expect(solved).toHaveLength(6);
  expect(costS).toBeLessThanOrEqual(0.8 * sum(solved.map(({ rows }) => rows.greedy.costS)));
});

test('two-pass restores the representative corridor with one train, as the paper says', (context) => {
  const { comparison, policies } = studied('representative', context);
  const twoPass = policies['two-pass'];
  expect(twoPass).toMatchObject({ infeasibleS: 0, targetMet: true, costS: policies.genetic.costS });
  expect(twoPass.advisories.map(({ train }) => train)).toEqual(['1S10']);
  expect(twoPass.advisories[0].reason.share).toBeGreaterThan(0.5);
  expect(twoPass.costS).toBeLessThanOrEqual(policies.static.costS / 30);
  expect(comparison.hypotheses.map(({ supported }) => supported)).toEqual([true, true]);
  const [dip] = policies.uncontrolled.remaining;
  expect(comparison.bindingWindow.fromS).toBeLessThan(dip.fromS);
  expect(comparison.bindingWindow.toS - comparison.bindingWindow.fromS).toBeLessThan(900);
});

test('a hypothesis fails where its figures do not bear it out', (context) => {
  const { comparison, policies } = studied('far-end-overlap', context);
  expect(policies['two-pass'].costS).toBeGreaterThan(1.5 * policies.genetic.costS);
  expect(comparison.hypotheses.map(({ supported }) => supported)).toEqual([true, false]);
});
