import { expect, test } from 'vitest';
import { availablePowerW } from '../../../electron/engine/supply/available-power.ts';
import { estimateFor } from '../../../electron/engine/supply/calibration.ts';
import { LoadFlow, UNSOLVED } from '../../../electron/engine/supply/load-flow.ts';
import { buildNetwork } from '../../../electron/engine/supply/network.ts';
import { probeRating } from '../../../electron/engine/supply/snapshot.ts';
import { randomCorridor } from '../../support/random-corridor.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const representative = scenarioNamed('representative');
const rating = probeRating(representative);

function models(scenario, feeding?) {
  const network = buildNetwork(scenario, feeding);
  return [estimateFor(scenario, network), new LoadFlow(network)];
}

function lowestV(model, trains) {
  model.clear();
  trains.forEach(([km, powerMw], index) => model.add(index % 2, km * 1e3, powerMw * 1e6, rating));
  return model.solve();
}

test('trains on a line fed from one end are almost wholly coupled', () => {
  const [estimate] = models(representative);
  expect(estimate.parameters.coupling[0].floor).toBeGreaterThan(0.95);
  expect(estimate.parameters.coupling[0].floor).toBeLessThan(0.99);
});

test.for([1, 2, 3, 4, 5, 6])('follows the solver on random corridor %i, wherever its feeder is', (seed) => {
  const scenario = randomCorridor(seed);
  const [estimate, flow] = models(scenario);
  const trains = [0.1, 0.35, 0.6, 0.9].map((share) => [share * scenario.route.lengthKm, 1.8]);
  expect(Math.abs(lowestV(estimate, trains) - lowestV(flow, trains))).toBeLessThan(200);
});

test('gives one train its available power within a few per cent', () => {
  const [estimate, flow] = models(representative);
  for (const km of [5, 43.5, 100]) {
    for (const model of [estimate, flow]) lowestV(model, [[km, 1]]);
    expect(Math.abs(estimate.availableW(0) / availablePowerW(flow, 0) - 1)).toBeLessThan(0.03);
  }
});

test('keeps feeding sections apart', () => {
  const [estimate] = models(representative, 'normal');
  expect(estimate.parameters.coupling).toHaveLength(2);
  expect(
    lowestV(estimate, [
      [45, 6],
      [90, 3],
    ]),
  ).toBeCloseTo(lowestV(estimate, [[45, 6]]), 0);
});

test('has no solution past the nose', () => {
  expect(lowestV(models(representative)[0], [[100, 12]])).toBe(UNSOLVED);
});
