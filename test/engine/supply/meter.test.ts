import { expect, test } from 'vitest';
import { LoadFlow } from '../../../electron/engine/supply/load-flow.ts';
import { loadRating } from '../../../electron/engine/corridor/load.ts';
import { SupplyMeter } from '../../../electron/engine/supply/meter.ts';
import { buildNetwork } from '../../../electron/engine/supply/network.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

test('counts spells, motoring voltage, energy and feeder RMS', () => {
  const flow = new LoadFlow(buildNetwork(scenarioNamed('representative')));
  const meter = new SupplyMeter();
  const hold = (seconds, demandW) => {
    flow.clear();
    flow.add(0, 100_000, demandW, loadRating(0.96, 600));
    flow.solve();
    for (let second = 0; second < seconds; second++) meter.add(flow, [{ id: 'T', stock: { auxiliaryW: 3e5 } }]);
    return { kv: flow.voltageV(0) / 1e3, kwh: (flow.powerW(0) * seconds) / 3.6e6, mva: flow.currentA(0) * 0.0275 };
  };
  const [first, idle, second, braking] = [hold(20, 9e6), hold(10, 3e5), hold(70, 9e6), hold(5, -5e5)];
  const { voltageBands, meanUsefulKv, trains, energy, feeders } = meter.figures();

  expect(voltageBands.belowMinimum).toEqual({ totalS: 90, longestS: 70 });
  expect(voltageBands.marginal.totalS).toBe(0);
  expect(trains[0].meanUsefulKv).toBeCloseTo(first.kv, 2);
  expect(meanUsefulKv).toBeCloseTo((90 * first.kv + 10 * idle.kv + 5 * braking.kv) / 105, 2);
  expect(energy.drawnKwh).toBeCloseTo(first.kwh + idle.kwh + second.kwh, 0);
  expect(energy.regeneratedKwh).toBeCloseTo(-braking.kwh, 0);
  expect(energy.lossesKwh).toBeGreaterThan(0);
  // The line's capacitance supplies a little of the train's current.
  expect(feeders[0].peakRms1MinMva / second.mva).toBeCloseTo(0.98, 1);
  expect(feeders[0].peakRms30MinMva / feeders[0].peakRms1MinMva).toBeCloseTo(Math.sqrt(90 / 1800), 2);
});
