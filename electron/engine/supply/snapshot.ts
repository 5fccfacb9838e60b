/** Questions about one instant, in the units of the scenario file. */
import { InputError, type Fault } from '../../../shared/faults.ts';
import { round, sum } from '../../../shared/numbers.ts';
import type { PowerEnvelope, Snapshot, SnapshotFlow } from '../../../shared/results/supply.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { availablePowerW } from './available-power.ts';
import { feederLoads, lineProfile } from './line-state.ts';
import { LoadFlow } from './load-flow.ts';
import { loadRating, type LoadRating } from '../corridor/load.ts';
import { buildNetwork } from './network.ts';

const ENVELOPE_POINTS = 200;

export function solveSnapshot(scenario: Scenario, snapshot: Snapshot): SnapshotFlow {
  const flow = loadSnapshot(scenario, snapshot);
  const availableW = snapshot.trains.map((_, train) => availablePowerW(flow, train));
  const lowestV = flow.solve();
  if (!flow.solved) throw new Error(`The power flow found ${flow.failure}.`);
  const feeders = feederLoads(flow);
  const drawnW = sum(snapshot.trains.map((_, train) => flow.powerW(train)));
  return {
    minKv: flow.count > 0 ? round(lowestV / 1e3, 4) : null,
    trains: snapshot.trains.map(({ id }, train) => ({
      id,
      voltageKv: round(flow.voltageV(train) / 1e3, 4),
      powerKw: round(flow.powerW(train) / 1e3, 1),
      currentA: round(flow.currentA(train), 1),
      availableKw: round(availableW[train] / 1e3, 0),
    })),
    feeders: feeders.map(({ currentA, apparentVa }, source) => ({
      id: flow.network.chain.sources[source].feeder.id,
      currentA: round(currentA, 1),
      loadMva: round(apparentVa / 1e6, 3),
    })),
    lossesKw: round((sum(feeders.map(({ activeW }) => activeW)) - drawnW - flow.otherPowerW) / 1e3, 1),
    profile: {
      km: Array.from(flow.network.terminalM, (positionM) => round(positionM / 1e3, 4)),
      tracks: lineProfile(flow).map(({ voltageV, railPotentialV }, track) => ({
        id: scenario.route.tracks[track].id,
        voltageKv: voltageV.map((volts) => round(volts / 1e3, 3)),
        railPotentialV: railPotentialV.map((volts) => round(volts, 1)),
      })),
    },
  };
}

/** A load flow with the snapshot's trains in it, in order, not yet solved. */
function loadSnapshot(scenario: Scenario, snapshot: Snapshot): LoadFlow {
  const flow = new LoadFlow(buildNetwork(scenario, snapshot.feeding));
  const trackIds = scenario.route.tracks.map(({ id }) => id);
  const faults: Fault[] = [];
  snapshot.trains.forEach(({ id, track, km, powerKw, powerFactor, maxCurrentA }, index) => {
    const fault = (key: string, cause: string): number =>
      faults.push({ place: `trains[${index}] (${id}).${key}`, path: ['trains', index, key], cause });
    const section = flow.network.sections[flow.network.sectionAt(km * 1e3)];
    if (!trackIds.includes(track)) fault('track', `there is no track "${track}"; the route has ${trackIds.join(', ')}`);
    if (km < 0 || km > scenario.route.lengthKm) {
      fault('km', `km ${km} is off the route, which runs from 0 to ${scenario.route.lengthKm}`);
    } else if (section.feeders.length === 0) {
      fault('km', `feeding "${flow.network.feeding.id}" leaves km ${section.fromKm} to ${section.toKm} dead`);
    }
    flow.add(trackIds.indexOf(track), km * 1e3, powerKw * 1e3, loadRating(powerFactor, maxCurrentA));
  });
  if (faults.length > 0) throw new InputError(faults);
  return flow;
}

/** A train that stands for all: it has the power factor of the most powerful stock, and no current limit. */
export function probeRating({ rollingStock }: Scenario): LoadRating {
  const strongest = rollingStock.toSorted((a, b) => b.powerAtWheelKw - a.powerAtWheelKw).at(0);
  return loadRating(strongest?.powerFactor ?? 0.96);
}

export function powerEnvelope(scenario: Scenario, feedingId?: string): PowerEnvelope {
  const network = buildNetwork(scenario, feedingId);
  const flow = new LoadFlow(network);
  const rating = probeRating(scenario);
  const evenM = Array.from({ length: ENVELOPE_POINTS + 1 }, (_, point) => (network.lengthM * point) / ENVELOPE_POINTS);
  // The envelope peaks sharply at a feeder, so each has a point of its own.
  const feederM = network.chain.sources.map(({ feeder }) => feeder.km * 1e3);
  const positionsM = [...new Set([...evenM, ...feederM])]
    .filter((positionM) => !network.inNeutralSection(positionM))
    .sort((a, b) => a - b);
  return {
    feeding: network.feeding.id,
    km: positionsM.map((positionM) => round(positionM / 1e3, 3)),
    availableKw: positionsM.map((positionM) => {
      flow.clear();
      return round(availablePowerW(flow, flow.add(0, positionM, 0, rating)) / 1e3, 0);
    }),
  };
}
