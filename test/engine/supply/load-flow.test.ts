import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { availablePowerW } from '../../../electron/engine/supply/available-power.ts';
import { circuitVoltages, feederLoads } from '../../../electron/engine/supply/line-state.ts';
import { LoadFlow, UNSOLVED } from '../../../electron/engine/supply/load-flow.ts';
import { loadRating } from '../../../electron/engine/corridor/load.ts';
import { buildNetwork, Network } from '../../../electron/engine/supply/network.ts';
import { powerEnvelope, solveSnapshot } from '../../../electron/engine/supply/snapshot.ts';
import { sum } from '../../../shared/numbers.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const representative = scenarioNamed('representative');
const withSupply = (supply) => ({ ...representative, supply: { ...representative.supply, ...supply } });
const loopForm = withSupply({ line: { loopOhmPerKm: { resistance: 0.15, reactance: 0.45 } }, parallelingPosts: [] });
const networks = {
  'an outage': buildNetwork(representative, 'outage'),
  'two sections': buildNetwork(representative, 'normal'),
  autotransformers: buildNetwork(scenarioNamed('autotransformer')),
  'one-figure loops': buildNetwork(loopForm),
  '16.7 Hz': buildNetwork(withSupply({ frequencyHz: 16.7 })),
};

const trainsUpTo = (mostKw) =>
  fc.array(
    fc.record({
      track: fc.integer({ min: 0, max: 1 }),
      positionM: fc.integer({ min: 0, max: 100_000 }),
      powerKw: fc.integer({ min: -4000, max: mostKw }),
      powerFactor: fc.constantFrom(0.8, 0.96, 1),
      maxCurrentA: fc.constantFrom(300, 600),
    }),
    { minLength: 1, maxLength: 8, size: 'max' },
  );
const check = (trains, predicate, numRuns = 200) => fc.assert(fc.property(trains, predicate), { seed: 25, numRuns });

function solved(network, trains, flow = new LoadFlow(network)) {
  flow.clear();
  for (const { track, positionM, powerKw, powerFactor, maxCurrentA } of trains) {
    flow.add(track, positionM, powerKw * 1e3, loadRating(powerFactor, maxCurrentA));
  }
  flow.solve();
  expect(flow.solved).toBe(true);
  return flow;
}

const lone = (km, powerKw, maxCurrentA = 600) => ({
  track: 0,
  positionM: km * 1e3,
  powerKw,
  powerFactor: 1,
  maxCurrentA,
});

/** Heat in every branch, from the circuit's voltages alone. Trains must stand at nodes, as nothing lies between them. */
function dissipatedW(scenario, flow) {
  const { chain, line } = flow.network;
  const voltages = circuitVoltages(flow);
  const at = (index) => (index < 0 ? [0, 0] : [voltages[2 * index], voltages[2 * index + 1]]);
  const squared = ([re, im]) => re * re + im * im;
  let totalW = 0;
  chain.nodes.slice(1).forEach((end, segment) => {
    const start = chain.nodes[segment];
    const lengthM = end.positionM - start.positionM;
    const ends = line.bundles.map((_, bundle) => [
      at(chain.offsets[segment] + start.after[bundle]),
      at(chain.offsets[segment + 1] + end.before[bundle]),
    ]);
    const drops = ends.map(([a, b]) => [a[0] - b[0], a[1] - b[1]]);
    drops.forEach((a, row) => {
      totalW += (line.bundles[row].shuntSPerM.re * lengthM * sum(ends[row].map(squared))) / 2;
      drops.forEach(
        (b, column) => (totalW += (line.seriesSM.at(row, column).re * (a[0] * b[0] + a[1] * b[1])) / lengthM),
      );
    });
  });
  for (const { feeder, emfV, admittanceS, windings } of chain.sources) {
    totalW += squared(at(windings[0].minus)) / feeder.earthOhm;
    for (const { plus, minus } of windings) {
      totalW +=
        admittanceS.re * squared([emfV.re, emfV.im].map((part, axis) => part - at(plus)[axis] + at(minus)[axis]));
    }
  }
  for (const { id, km, resistanceOhm, reactanceOhm } of scenario.supply.autotransformers) {
    if (flow.network.feeding.outOfService.includes(id)) continue;
    const node = chain.nodes.findIndex(({ positionM }) => positionM === km * 1e3);
    const [contact, rail, feeder] = ['contact', 'rail', 'feeder'].map((kind) =>
      at(chain.offsets[node] + chain.nodes[node].after[line.bundles.findIndex(({ role }) => role === kind)]),
    );
    const imbalance = squared([0, 1].map((axis) => contact[axis] - 2 * rail[axis] + feeder[axis]));
    totalW += (imbalance * resistanceOhm) / (4 * (resistanceOhm ** 2 + reactanceOhm ** 2));
  }
  return totalW;
}

describe.for(Object.entries(networks))('with %s', ([name, network]) => {
  const scenario = name === 'autotransformers' ? scenarioNamed('autotransformer') : representative;

  test('the feeders supply what the trains draw and the circuit dissipates', () => {
    check(
      trainsUpTo(7000),
      (trains) => {
        const flow = solved(
          network,
          trains.map((train) => ({ ...train, positionM: Math.round(train.positionM / 1e3) * 1e3 })),
        );
        const suppliedW = sum(feederLoads(flow).map(({ activeW }) => activeW));
        const drawnW = sum(trains.map((_, train) => flow.powerW(train)));
        expect(Math.abs(suppliedW - drawnW - dissipatedW(scenario, flow))).toBeLessThan(300);
      },
      40,
    );
  });

  test('the result depends neither on the order of the trains nor on what was solved before', () => {
    const used = new LoadFlow(network);
    check(trainsUpTo(9000), (trains) => {
      const forwards = solved(network, trains);
      const backwards = solved(network, trains.toReversed(), used);
      trains.forEach((_, train) => {
        expect(Math.abs(forwards.voltageV(train) - backwards.voltageV(trains.length - 1 - train))).toBeLessThan(0.2);
      });
    });
  });

  test('the answer is the highest one, which a slow descent from no load also reaches', () => {
    check(
      trainsUpTo(7000),
      (trains) => {
        const flow = solved(network, trains);
        const { point } = flow;
        const quickV = trains.map((_, train) => flow.voltageV(train));
        const nextV = new Float64Array(point.voltageV.length);
        point.voltageV.set(point.noLoadV);
        for (point.drawCurrents(); point.dropVoltages(nextV) > 1e-6; point.drawCurrents()) {
          for (let index = 0; index < 2 * trains.length; index++)
            point.voltageV[index] += 0.02 * (nextV[index] - point.voltageV[index]);
        }
        quickV.forEach((voltageV, train) => expect(Math.abs(voltageV - flow.voltageV(train))).toBeLessThan(1));
      },
      100,
    );
  });

  test('a floor changes no verdict', () => {
    check(trainsUpTo(5000), (trains) => {
      const flow = solved(network, trains);
      const exactV = flow.solve();
      const flooredV = flow.solve(17_500);
      if (exactV >= 17_500) expect(flooredV).toBeCloseTo(exactV, 0);
      else expect(flooredV).toBeLessThan(17_500);
    });
  });
});

describe('one train on a single loop', () => {
  const network = networks['one-figure loops'];
  const [resistanceOhm, reactanceOhm] = [0.5 + 0.15 * 80.4, 4.5 + 0.45 * 80.4];
  const squaredOhm = resistanceOhm ** 2 + reactanceOhm ** 2;
  const noseW = 27_500 ** 2 / (2 * (resistanceOhm + Math.sqrt(squaredOhm)));

  test.for([0.2, 0.9, 0.999, 0.99999])('matches the closed form at %f of the nose', (share) => {
    const powerW = share * noseW;
    const half = 27_500 ** 2 / 2 - resistanceOhm * powerW;
    const expectedV = Math.sqrt(half + Math.sqrt(half ** 2 - squaredOhm * powerW ** 2));
    expect(Math.abs(solved(network, [lone(80.4, powerW / 1e3, 5000)]).voltageV(0) - expectedV)).toBeLessThan(5);
  });

  test.for([1.0001, 1.5, 50])('settles on its current limit at %f of the nose', (share) => {
    const flow = solved(network, [lone(80.4, (share * noseW) / 1e3)]);
    expect(flow.currentA(0)).toBeCloseTo((600 * (flow.voltageV(0) - 12_500)) / 6500, 2);
    expect(flow.powerW(0)).toBeLessThan(noseW);
  });

  test('may draw its available power, and no more', () => {
    const availableKw = availablePowerW(solved(network, [lone(40, 100, 50)]), 0) / 1e3;
    const at = (powerKw) => solved(network, [lone(40, powerKw, 1e9)]).voltageV(0);
    expect(at(availableKw)).toBeGreaterThanOrEqual(17_500);
    expect(at(availableKw + 2)).toBeLessThan(17_500);
  });

  test('keeps to an advised current', () => {
    const flow = new LoadFlow(network);
    flow.add(0, 20_000, 6e6, loadRating(0.96, 600), 150);
    flow.solve();
    expect(flow.currentA(0)).toBeCloseTo(150, 2);
    expect(flow.powerW(0) / flow.voltageV(0)).toBeCloseTo(150 * 0.96, 2);
  });
});

test('a train neither draws nor returns power in an open neutral section, and does in a bridged one', () => {
  for (const powerKw of [3000, -3000]) {
    expect(solved(networks['two sections'], [lone(50.004, powerKw)]).powerW(0)).toBeCloseTo(0, 6);
    expect(Math.abs(solved(networks['an outage'], [lone(50.004, powerKw)]).powerW(0))).toBeGreaterThan(5e5);
  }
});

test('a dead section reads no voltage, and leaves the other alone', () => {
  const network = new Network(representative, { id: 'tripped', outOfService: ['FS-DNM'], bridged: [] });
  const flow = solved(network, [lone(20, 3000), lone(80, 3000)]);
  expect([flow.voltageV(1), flow.powerW(1)]).toEqual([0, 0]);
  expect(flow.voltageV(0)).toBeCloseTo(solved(network, [lone(20, 3000)]).voltageV(0), 1);
});

test('a crowd that cannot be solved is never feasible, and spoils no later snapshot', () => {
  const flow = new LoadFlow(networks['an outage']);
  for (let train = 0; train < 500; train++) flow.add(train % 2, train * 200, 5e6, loadRating(0.96, 600));
  expect([flow.solve(), flow.solved]).toEqual([UNSOLVED, false]);
  expect(flow.voltageV(0)).toBeNaN();
  expect(flow.failure).toMatch(/500 trains: after \d+ steps, \d+ V/);
  expect(solved(flow.network, [lone(50, 3000)], flow).voltageV(0)).toBe(
    solved(flow.network, [lone(50, 3000)]).voltageV(0),
  );
});

test('the drops that the trains cause add up to the fall from no load', () => {
  const network = networks['an outage'];
  const trains = Array.from({ length: 40 }, (_, index) => lone(2.5 * index, index % 5 ? 300 : -200));
  const flow = solved(network, trains);
  expect(sum(flow.dropsV(39))).toBeCloseTo(solved(network, [lone(97.5, 0)]).voltageV(0) - flow.voltageV(39), 0);
});

test('the line profile meets the train, whose current lifts the rails where it stands', () => {
  const train = { id: 'T', track: 'down', km: 70, powerKw: 4000, powerFactor: 0.96, maxCurrentA: 600 };
  const { profile, trains, lossesKw } = solveSnapshot(representative, { trains: [train] });
  const { voltageKv, railPotentialV } = profile.tracks[0];
  expect(voltageKv[profile.km.indexOf(70)]).toBeCloseTo(trains[0].voltageKv, 2);
  const [before, under, beyond] = [60, 70, 80].map((km) => railPotentialV[profile.km.indexOf(km)]);
  expect(under).toBeGreaterThan(5 * Math.max(before, beyond));
  expect(lossesKw).toBeGreaterThan(0);
});

test('a snapshot names each train that is off the route', () => {
  const train = { id: 'T', track: 'loop', km: 101, powerKw: 1, powerFactor: 1, maxCurrentA: 1 };
  expect(() => solveSnapshot(representative, { trains: [train] })).toThrow(
    /\(T\)\.track: .*"loop"[^]*\(T\)\.km: km 101/,
  );
});

test('an outage shrinks the power envelope at the far end', () => {
  const [normal, outage] = ['normal', 'outage'].map((feeding) => powerEnvelope(representative, feeding));
  expect(outage.availableKw.at(-1)).toBeLessThan(normal.availableKw.at(-1) / 4);
  expect(Math.max(...outage.availableKw)).toBe(outage.availableKw[0]);
});
