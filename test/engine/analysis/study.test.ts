import { expect, test } from 'vitest';
import { compare } from '../../../electron/engine/analysis/compare.ts';
import { evaluateVariant } from '../../../electron/engine/analysis/study/evaluate.ts';
import { headwayAnswers } from '../../../electron/engine/analysis/study/headway.ts';
import { listVariants, variantScenario } from '../../../electron/engine/analysis/study/variants.ts';
import { poseDay } from '../../../electron/engine/planning/problem.ts';
import { buildNetwork } from '../../../electron/engine/supply/network.ts';
import { checkScenario } from '../../../shared/scenario/check.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const scenario = scenarioNamed('representative');
const stillClock = { nowMs: () => 0 };
const varied = (spec) => variantScenario(scenario, listVariants(scenario, spec)[0]);
const starts = ({ timetable }) => timetable.map(({ calls }) => calls[0].depart);
const evaluate = (spec, policies?) => evaluateVariant(scenario, listVariants(scenario, spec)[0], policies, stillClock);

test('lists every combination once, and refuses too many', () => {
  const variants = listVariants(scenario, {
    headwayS: [120, 240, 240],
    offsetS: [0, 30, 60],
    feeding: ['normal', 'outage'],
  });
  expect(new Set(variants.map(({ headwayS, offsetS, feeding }) => `${headwayS} ${offsetS} ${feeding}`)).size).toBe(12);
  expect(variants.map(({ index }) => index)).toEqual([...Array(12).keys()]);
  const hundred = Array.from({ length: 100 }, (_, value) => value + 1);
  expect(() => listVariants(scenario, { headwayS: hundred, offsetS: hundred })).toThrow(
    /10000 variants pass the limit of 5000/,
  );
  expect(() => listVariants(scenario, { feeding: ['storm'] })).toThrow(/no feeding "storm"/);
});

test('a variant that varies nothing is the scenario', () => {
  expect(varied({})).toEqual(scenario);
});

test('sets the headway in each direction, and the offset between them', () => {
  expect(starts(varied({ headwayS: [150], offsetS: [-45] }))).toEqual([
    '08:00:00',
    '08:02:30',
    '08:05:00',
    '08:17:00',
    '08:19:30',
    '08:22:00',
  ]);
});

test('repeats the pattern for more trains, as a valid scenario, also before midnight', () => {
  const more = varied({ trains: [9], offsetS: [-40_000] });
  expect(more.timetable.map(({ id }) => id)).toEqual([
    '1S10',
    '2D21',
    '2D22',
    '1S10-2',
    '2D21-2',
    '2U23',
    '2U24',
    '2U25',
    '2U23-2',
  ]);
  expect(starts(more)[3]).toBe('11:12:00');
  expect(checkScenario(more).faults).toEqual([]);
});

test.for([0, 0.5, 1])('gives %f of the trains the most powerful stock', (heavyShare) => {
  expect(varied({ heavyShare: [heavyShare] }).timetable.filter(({ stock }) => stock === 'high-speed')).toHaveLength(
    6 * heavyShare,
  );
});

test('lateness follows the seed', () => {
  const late = (seed) => starts(varied({ lateS: [100], seed: [seed] }));
  expect(late(1)).toEqual(late(1));
  expect(late(1)).not.toEqual(late(2));
  expect(late(1)[0] >= '08:00:00' && late(1)[0] <= '08:01:40').toBe(true);
});

test('tells compliant, restorable and not restorable apart', () => {
  expect(evaluate({ feeding: ['normal'] }).state).toBe('compliant');
  expect(evaluate({}, ['uncontrolled']).state).toBe('restorable');
  expect(evaluate({ heavyShare: [1], headwayS: [60] }, ['targeted']).state).toBe('not-restorable');
});

test('a variant has the figures of its comparison', () => {
  const spec = { headwayS: [200], offsetS: [20] };
  const { policies } = evaluate(spec);
  const comparison = compare(varied(spec), { policies: policies.map(({ id }) => id) }, stillClock);
  expect(comparison.policies).toMatchObject(policies);
});

test('the shortest headway is one from which every longer one holds too', () => {
  const results = [
    [120, 9, 9, 0],
    [180, 0, 0, 0],
    [240, 9, 0, 0],
    [300, 9, 0, 0],
  ].map(([headwayS, ...infeasible]) => ({
    variant: { feeding: 'outage', headwayS },
    standing: 'with-advice',
    policies: ['uncontrolled', 'static', 'targeted'].map((id, column) => ({ id, infeasibleS: infeasible[column] })),
  }));
  const [answer] = headwayAnswers(results, 6);
  expect(answer.policies.map(({ shortestHeadwayS }) => shortestHeadwayS)).toEqual([null, 180, 120]);
  expect(answer.sentence).toMatch(
    /2 min \(the shortest studied\) under Targeted; .*3 min under Static limit; no headway up to 5 min/,
  );
  expect(answer.sentence).toMatch(/^With only 6 trains, feeding "outage" allows/);
  const full = results.map((result) => ({ ...result, variant: { ...result.variant, trains: 'full' } }));
  expect(headwayAnswers(full, 6)[0].sentence).toMatch(/^On a full line, .* carries a headway of 2 min/);
});

test.for([180, 600])('a full line at a headway of %i s stays full both ways for half an hour', (headwayS) => {
  const full = varied({ trains: ['full'], headwayS: [headwayS], offsetS: [-120] });
  const { free } = poseDay(full, buildNetwork(full));
  const directions = [...Map.groupBy(free, ({ train }) => train.start.journey.train.direction).values()];
  const startsS = directions.map((runs) => runs.map(({ train }) => train.start.journey.train.startS));
  const filledS = Math.max(
    ...directions.flatMap((runs) => runs.slice(0, 3).map((run, place) => run.endS - place * headwayS)),
  );
  // The line begins to empty when the next train would have started.
  for (const own of startsS) expect(own.at(-1) + headwayS - filledS).toBeGreaterThanOrEqual(1800);
  // The timetable's first trains are 17 min 45 s apart.
  expect(startsS[1][0] - startsS[0][0]).toBe((1065 - 120) % headwayS);
  expect(() => listVariants(scenario, { trains: ['full'] })).toThrow(/a full line needs a headway/);
  expect(() => listVariants(scenario, { trains: ['full'], headwayS: [5] })).toThrow(/limit of 1000 trains/);
});
