import { expect, test } from 'vitest';
import { compare } from '../../../electron/engine/analysis/compare.ts';
import { scorePlan, tryPolicy } from '../../../electron/engine/analysis/score.ts';
import { SimulatedDay } from '../../../electron/engine/analysis/simulated-day.ts';
import { poseDay } from '../../../electron/engine/planning/problem.ts';
import { spellsBelow } from '../../../electron/engine/planning/timeline.ts';
import { buildNetwork } from '../../../electron/engine/supply/network.ts';
import { dayOptionsSchema } from '../../../shared/operation/commands.ts';
import { dayCompliance } from '../../../shared/operation/day.ts';
import { Wording } from '../../../shared/operation/wording.ts';
import { complianceOf, CRITERION_IDS } from '../../../shared/results/criteria.ts';
import { stillClock } from '../../support/plans.ts';
import { EXAMPLES, scenarioNamed } from '../../support/scenarios.ts';

/** The representative corridor on its normal feeding, where it meets everything, with one change. */
function changed(change) {
  const scenario = scenarioNamed('representative');
  scenario.control.feeding = 'normal';
  change(scenario.supply);
  return scenario;
}

function judged(scenario) {
  const { policies, verdict } = compare(scenario, { policies: ['uncontrolled'] }, stillClock);
  return { ...policies[0], verdict, unmet: policies[0].criteria.filter(({ met }) => !met) };
}

const CLOCK = String.raw`\d\d:\d\d:\d\d`;
const overload = ({ feeders }) => Object.assign(feeders[0], { ratingMva: 3, shortRatingMva: 30 });

test('a sound line meets every criterion, and one with no ratings has none to fail', () => {
  const sound = judged(changed(() => {}));
  expect(sound.criteria.map(({ id, limit }) => [id, limit])).toEqual(
    CRITERION_IDS.map((id, index) => [id, [17.5, 120, 29, 22, 1, 1][index]]),
  );
  expect([sound.unmet, complianceOf(sound)]).toEqual([[], 'compliant']);
  const worst = (key) => Math.max(...sound.supply.feeders.map((feeder) => feeder[key]));
  expect(sound.criteria[4].value).toBeCloseTo(worst('peakRms30MinMva') / 18, 2);
  expect(sound.criteria[5].value).toBeCloseTo(worst('peakRms1MinMva') / 36, 2);

  const unrated = judged(changed(({ feeders }) => feeders.forEach((feeder) => delete feeder.ratingMva)));
  expect(unrated.criteria.slice(4)).toMatchObject(Array(2).fill({ value: null, met: true }));
});

test.for([
  ['minVoltage', ({ limits }) => (limits.minKv = 25), `falls to 24\\.\\d\\d kV \\(\\w{4}, .+, ${CLOCK}\\)`],
  [
    'lowSpell',
    ({ limits }) => (limits.derateBelowKv = 26.5),
    `stays below 26.5 kV for .+ \\(\\w{4}, .+, from ${CLOCK}`,
  ],
  [
    'maxVoltage',
    ({ feeders }) => feeders.forEach((feeder) => (feeder.noLoadKv = 30)),
    `rises to 30\\.\\d\\d kV.+${CLOCK}`,
  ],
  ['feederLoad', overload, `FS-ALD carries \\d{3} % of its rating in the 30 minutes to ${CLOCK}`],
  ['feederPeak', ({ feeders }) => (feeders[1].shortRatingMva = 5), `FS-DNM carries \\d{3} % of its short rating`],
])('%s alone fails, and the verdict says where and when', ([id, change, words]) => {
  const result = judged(changed(change));
  expect(result.unmet.map((criterion) => criterion.id)).toEqual([id]);
  expect(complianceOf(result)).toBe('not-compliant');
  expect(result.verdict).toMatch(new RegExp(`Not compliant: .*${words}`));
});

test('the mean useful voltage alone fails, and is only noted', () => {
  const result = judged(changed(({ limits }) => (limits.meanUsefulKv = 27)));
  const lowestKv = Math.min(...result.supply.trains.map(({ meanUsefulKv }) => meanUsefulKv));
  expect(result.unmet).toMatchObject([{ id: 'meanUsefulVoltage', value: lowestKv, limit: 27 }]);
  expect(complianceOf(result)).toBe('compliant');
});

test('a low spell is unbroken by a dip below the minimum, and has the limit that the scenario sets', () => {
  const scenario = scenarioNamed('representative');
  scenario.supply.limits.lowSpellS = 20;
  const { criteria, series } = judged(scenario);
  const spells = series.minKv.map((kv) => (kv !== null && kv < 19 ? 'x' : ' ')).join('');
  const longest = spells.split(' ').sort((a, b) => b.length - a.length)[0];
  const atS = series.startS + spells.indexOf(longest);
  expect(criteria[1]).toMatchObject({ value: longest.length, limit: 20, met: false, atS });
});

test('a logged day is judged as a plan is, and one that was not seen has no verdict', async () => {
  const scenario = changed(overload);
  scenario.timetable.length = 2;
  scenario.supply.feeders[0].ratingMva = 2;
  const day = new SimulatedDay(scenario, dayOptionsSchema.parse({ policy: 'uncontrolled' }));
  while (!day.finished) await day.step();
  const summary = day.summary();
  const [planned] = judged(scenario).unmet;
  expect(summary.criteria.filter(({ met }) => !met)).toMatchObject([
    { id: 'feederLoad', feeder: 'FS-ALD', value: expect.closeTo(planned.value, 1) },
  ]);
  expect(dayCompliance(summary)).toBe('not-compliant');
  expect(new Wording(scenario).headline('uncontrolled', summary)).toContain('Not compliant: FS-ALD carries');
  expect(dayCompliance({ ...day.room.summary(), unseenS: 3600 })).toBeNull();
});

test.for(EXAMPLES)('on %s a targeted plan keeps the low spell that it enforces, or says that it cannot', (name) => {
  const scenario = scenarioNamed(name);
  expect(scenario.control.enforce).toContain('lowSpell');
  const problem = poseDay(scenario, buildNetwork(scenario));
  const { score, targetMet } = tryPolicy('targeted', problem, scorePlan(problem), stillClock.nowMs);
  const lowS = spellsBelow(score.lowestV, 0, 19e3).map(({ first, last }) => last - first + 1);
  expect(score.figures.criteria[1].value).toBe(Math.max(0, ...lowS));
  if (targetMet) expect(Math.max(0, ...lowS)).toBeLessThanOrEqual(120);
});
