import { expect, test } from 'vitest';
import { compare } from '../../../electron/engine/analysis/compare.ts';
import { listVariants, variantScenario } from '../../../electron/engine/analysis/study/variants.ts';
import { briefDay } from '../../support/days.ts';
import { stillClock } from '../../support/plans.ts';
import { breachingCorridor } from '../../support/random-corridor.ts';
import { scenarioNamed } from '../../support/scenarios.ts';
import { shakenDaysHeld } from '../../support/shaking.ts';

const targeted = (scenario, control = {}) =>
  compare({ ...scenario, control: { ...scenario.control, ...control } }, { policies: ['targeted'] }, stillClock)
    .policies[0];

test.for([
  ['representative', () => scenarioNamed('representative')],
  ['far-end-overlap', () => scenarioNamed('far-end-overlap')],
  ['a random corridor', () => breachingCorridor(41)],
])('a plan for %s holds with every train up to 5 s off, for at most twice the cost', ([, make]) => {
  const scenario = make();
  const [robust, exact] = [targeted(scenario), targeted(scenario, { toleranceS: 0 })];
  expect(shakenDaysHeld(scenario, robust.advisories, 12)).toBe(12);
  expect(robust.costS).toBeLessThanOrEqual(2 * exact.costS);
});

test('the share of typical days that hold is least with no advice, and whole on a sound supply', () => {
  const shares = (feeding) =>
    compare(
      scenarioNamed('representative'),
      { feeding, policies: ['uncontrolled', 'two-pass'] },
      stillClock,
    ).policies.map(({ holdShare }) => holdShare);
  const [uncontrolled, twoPass] = shares('outage');
  expect(twoPass).toBeGreaterThan(uncontrolled);
  expect(shares('normal')).toEqual([1, 1]);
});

test('an enforced low spell is broken, or the plan says that it is not', () => {
  const scenario = briefDay();
  scenario.supply.limits.lowSpellS = 20;
  const longestS = ({ series }) =>
    Math.max(
      ...series.minKv
        .map((kv) => (kv !== null && kv < 19 ? 'x' : ' '))
        .join('')
        .split(' ')
        .map(({ length }) => length),
    );
  expect(longestS(targeted(scenario, { enforce: [] }))).toBeGreaterThan(20);
  const kept = targeted(scenario, { enforce: ['lowSpell'] });
  expect([longestS(kept) <= 20, kept.targetMet]).toEqual([true, true]);
  scenario.supply.limits.lowSpellS = 1;
  const failed = targeted(scenario, { enforce: ['lowSpell'], capLevels: [1, 0.95] });
  expect([longestS(failed) > 1, failed.targetMet]).toEqual([true, false]);
});

test("an enforced feeder's peak is shaved to its short rating", () => {
  const scenario = briefDay();
  const peakMva = (enforce) => targeted(scenario, { enforce }).supply.feeders[0].peakRms1MinMva;
  scenario.supply.feeders[0].shortRatingMva = 0.9 * peakMva([]);
  expect(peakMva(['feederPeak'])).toBeLessThanOrEqual(scenario.supply.feeders[0].shortRatingMva);
});

test('a line that is too full is said to be beyond advice', () => {
  const scenario = scenarioNamed('representative');
  const [variant] = listVariants(scenario, { headwayS: [170], trains: [20] });
  expect(targeted(variantScenario(scenario, variant))).toMatchObject({ beyondAdvice: true, targetMet: false });
});
