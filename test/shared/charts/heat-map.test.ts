import { expect, test } from 'vitest';
import { defaultLayout, heatMap } from '../../../shared/charts/heat-map.ts';
import { policyRecords } from '../../../shared/tables/study.ts';

/** Each row is headway, seed, state, and then seconds below the limit and delay for static and for targeted. */
const results = [
  [120, 1, 'restorable', [9, 400], [0, 12]],
  [120, 2, 'not-restorable', [30, 400], [4, 50]],
  [240, 1, 'compliant', [0, 0], [0, 0]],
  [240, 2, 'restorable', [0, 400], [0, 0]],
].map(([headwayS, seed, state, ...scores], index) => ({
  variant: { index, headwayS, seed, feeding: 'outage' },
  state,
  policies: scores.map(([infeasibleS, delayS], column) => ({
    id: ['static', 'targeted'][column],
    infeasibleS,
    delayS,
    costS: delayS,
  })),
}));
const study = { spec: { headwayS: [360, 120, 240], seed: [1, 2] }, variantCount: 6, results, answers: [] };
const texts = ({ rows }) => rows.map(({ cells }) => cells.map((cell) => cell?.text));

test('a cell shows the best policy, or the one chosen, and is empty until it is computed', () => {
  const layout = defaultLayout(study);
  expect(heatMap(study, layout).columns).toEqual(['2 min', '4 min', '6 min']);
  expect(texts(heatMap(study, layout))).toEqual([
    ['12', '✓', undefined],
    ['✕ 4', '0', undefined],
  ]);
  expect(texts(heatMap(study, { ...layout, policy: 'static' }))[1]).toEqual(['✕ 30', '400', undefined]);
});

test('an axis that is not drawn is folded to its worst variant, even where the advice is free', () => {
  const { rows, note } = heatMap(study, { across: 'headwayS', down: null, policy: null });
  expect(rows[0].cells.map((cell) => cell && [cell.variant, cell.level])).toEqual([
    [1, 'breach'],
    [3, 'restored'],
    null,
  ]);
  expect(note).toBe('Each cell is the worst so far of 2 variants, which differ in seed.');
});

test("a policy's record is over the variants computed", () => {
  expect(policyRecords(study)).toMatchObject([
    { id: 'static', compliantShare: 0.5, meanCostS: 300, meanInfeasibleS: 9.75 },
    { id: 'targeted', compliantShare: 0.75, meanDelayS: 15.5, worstDelayS: 50 },
  ]);
});
