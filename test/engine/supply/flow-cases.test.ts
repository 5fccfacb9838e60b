import { describe, expect, test } from 'vitest';
import { solveSnapshot } from '../../../electron/engine/supply/snapshot.ts';
import { readCase, scenarioNamed } from '../../support/scenarios.ts';

function expectWithin(actual, expected, allowance, what) {
  expect(Math.abs(actual - expected), `${what}: ${actual} against ${expected}`).toBeLessThanOrEqual(allowance);
}

describe('snapshots checked against OpenDSS', () => {
  test.for(readCase('flow.json'))('$name', ({ scenario, snapshot, expected }, context) => {
    const flow = solveSnapshot(scenarioNamed(scenario.replace('.yaml', ''), context), snapshot);
    expect(flow.trains.map(({ id }) => id)).toEqual(expected.trains.map(({ id }) => id));
    expected.trains.forEach((train, index) => {
      expectWithin(flow.trains[index].voltageKv, train.voltageKv, 0.005, `${train.id} voltage`);
      for (const key of ['powerKw', 'availableKw']) {
        expectWithin(flow.trains[index][key], train[key], Math.abs(train[key]) * 0.005 + 5, `${train.id} ${key}`);
      }
    });
    expect(flow.feeders.map(({ id }) => id)).toEqual(expected.feeders.map(({ id }) => id));
    expected.feeders.forEach(({ id, currentA }, index) => {
      expectWithin(flow.feeders[index].currentA, currentA, currentA * 0.005 + 1, id);
    });
  });
});
