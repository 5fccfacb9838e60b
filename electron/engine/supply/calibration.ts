/** Fits the paper's estimate to the solver, for each feeding section: β(d) with one train, then γ∞ and L with two. */
import { clamp, sum } from '../../../shared/numbers.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { availablePowerW } from './available-power.ts';
import { multiply, type Complex } from './complex.ts';
import { Estimate, type EstimateParameters } from './estimate.ts';
import { LoadFlow, UNSOLVED } from './load-flow.ts';
import type { LoadRating } from '../corridor/load.ts';
import type { Network } from './network.ts';
import { probeRating } from './snapshot.ts';

/** Sweeps load the line to this share of what it can carry, so that the fit is made where voltages matter. */
const ONE_TRAIN_LOAD = 0.7;
const TWO_TRAIN_LOAD = 0.35;
const PAIR_POSITIONS = 12;
const TRIAL_LENGTHS_M = Array.from({ length: 41 }, (_, step) => 100 * 10 ** (step / 13));

const calibrated = new WeakMap<Network, Estimate>();

/** Each network is calibrated once. */
export function estimateFor(scenario: Scenario, network: Network): Estimate {
  const estimate = calibrated.get(network) ?? calibrate(network, probeRating(scenario));
  calibrated.set(network, estimate);
  return estimate;
}

/** `rating` is that of the train with which the line is swept. */
function calibrate(network: Network, rating: LoadRating): Estimate {
  const flow = new LoadFlow(network, []);
  const parameters: EstimateParameters = {
    pathOhm: [],
    feederTerminal: [],
    sourceV: [],
    coupling: network.sections.map(() => ({ floor: 1, lengthM: 1000 })),
  };
  network.terminalM.forEach((_, terminal) => sweepOneTrain(flow, rating, terminal, parameters));
  const estimate = new Estimate(network, parameters, []);
  network.sections.forEach(({ feeders }, section) => {
    if (feeders.length > 0) parameters.coupling[section] = sweepTwoTrains(flow, estimate, rating, section);
  });
  return new Estimate(network, parameters);
}

function sweepOneTrain(flow: LoadFlow, rating: LoadRating, terminal: number, parameters: EstimateParameters): void {
  const { network } = flow;
  const section = network.terminalSection[terminal];
  const positionM = network.terminalM[terminal];
  const distanceM = ({ km }: { km: number }): number => Math.abs(km * 1e3 - positionM);
  const feeder = network.sections[section].feeders.toSorted((a, b) => distanceM(a) - distanceM(b)).at(0);
  if (!feeder) {
    parameters.pathOhm.push({ re: 0, im: 0 });
    parameters.feederTerminal.push(terminal);
    parameters.sourceV.push(0);
    return;
  }
  // The line's capacitance lifts the no-load voltage along it; left out, that would pass for weak coupling.
  const ownPort = 2 * terminal * network.trackCount;
  const sourceV = Math.hypot(network.noLoadV[ownPort], network.noLoadV[ownPort + 1]);
  const sourceOhm = { re: feeder.resistanceOhm, im: feeder.reactanceOhm };
  const lineOhmPerM = network.line.loopOhmPerM.at(0, 0);
  let effectiveM = 0;
  for (let track = 0; track < network.trackCount; track++) {
    const demandW =
      ONE_TRAIN_LOAD * loneAvailableW(flow, rating, track, connectedPositionM(network, section, positionM));
    flow.setDemand(0, demandW);
    const voltageV = flow.solve();
    const currentA = { re: demandW / voltageV, im: (-rating.reactiveRatio * demandW) / voltageV };
    effectiveM += matchingLengthM(sourceV, voltageV, multiply(sourceOhm, currentA), multiply(lineOhmPerM, currentA));
  }
  // β(d)·d is kept whole, because β alone has no value at the feeder.
  effectiveM /= network.trackCount;
  parameters.pathOhm.push({
    re: sourceOhm.re + effectiveM * lineOhmPerM.re,
    im: sourceOhm.im + effectiveM * lineOhmPerM.im,
  });
  parameters.feederTerminal.push(network.terminalM.findLastIndex((terminalM) => terminalM <= feeder.km * 1e3 + 0.1));
  parameters.sourceV.push(sourceV);
}

/** The nearest position in a section that is clear of its neutral sections. */
function connectedPositionM(network: Network, section: number, positionM: number): number {
  const { fromKm, toKm } = network.sections[section];
  const middleM = (fromKm + toKm) * 500;
  let clearM = positionM;
  for (let stepM = 1; network.inNeutralSection(clearM) && stepM < Math.abs(middleM - positionM); stepM *= 2) {
    clearM = positionM + Math.sign(middleM - positionM) * stepM;
  }
  return clearM;
}

/** Leaves the train in the flow. */
function loneAvailableW(flow: LoadFlow, rating: LoadRating, track: number, positionM: number): number {
  flow.clear();
  return availablePowerW(flow, flow.add(track, positionM, 0, rating), 1e5);
}

/** The length x for which |V + source drop + x · drop per metre| is the source voltage. */
function matchingLengthM(sourceV: number, voltageV: number, sourceDropV: Complex, dropVPerM: Complex): number {
  const baseRe = voltageV + sourceDropV.re;
  const squared = dropVPerM.re ** 2 + dropVPerM.im ** 2;
  if (squared === 0) return 0;
  const half = baseRe * dropVPerM.re + sourceDropV.im * dropVPerM.im;
  const rest = baseRe ** 2 + sourceDropV.im ** 2 - sourceV ** 2;
  return (Math.sqrt(Math.max(0, half * half - squared * rest)) - half) / squared;
}

/** Least squares on the voltage, which is close to linear in γ. */
function sweepTwoTrains(
  flow: LoadFlow,
  estimate: Estimate,
  rating: LoadRating,
  section: number,
): EstimateParameters['coupling'][number] {
  const { network } = flow;
  const { fromKm, toKm } = network.sections[section];
  const positionsM = Array.from(
    { length: PAIR_POSITIONS },
    (_, step) => 1e3 * (fromKm + ((toKm - fromKm) * (step + 0.5)) / PAIR_POSITIONS),
  );
  const availableW = positionsM.map((positionM) => loneAvailableW(flow, rating, 0, positionM));

  const samples: { apartM: number; excessV: number; voltsPerGamma: number }[] = [];
  for (let a = 0; a < PAIR_POSITIONS; a++) {
    for (let b = 0; b < a; b++) {
      const demandW = TWO_TRAIN_LOAD * Math.min(availableW[a], availableW[b]);
      const lowestV = (model: LoadFlow | Estimate): number => {
        model.clear();
        model.add(a % network.trackCount, positionsM[a], demandW, rating);
        model.add(b % network.trackCount, positionsM[b], demandW, rating);
        return model.solve();
      };
      const [wholeV, weakerV] = [1, 0.9].map((floor) => {
        estimate.parameters.coupling[section] = { floor, lengthM: 1e-3 };
        return lowestV(estimate);
      });
      if (wholeV === UNSOLVED) continue;
      const apartM = positionsM[a] - positionsM[b];
      samples.push({ apartM, excessV: lowestV(flow) - wholeV, voltsPerGamma: (weakerV - wholeV) / 0.1 });
    }
  }

  const fits = TRIAL_LENGTHS_M.map((lengthM) => {
    const slopes = samples.map(({ apartM, voltsPerGamma }) => voltsPerGamma * (1 - Math.exp(-apartM / lengthM)));
    const best =
      sum(samples.map(({ excessV }, pair) => excessV * slopes[pair])) / sum(slopes.map((slope) => slope ** 2));
    const loss = clamp(best || 0, 0, 1);
    const error = sum(samples.map(({ excessV }, pair) => (excessV - loss * slopes[pair]) ** 2));
    return { floor: 1 - loss, lengthM, error };
  });
  const { floor, lengthM } = fits.reduce((best, fit) => (fit.error < best.error ? fit : best));
  return { floor, lengthM };
}
