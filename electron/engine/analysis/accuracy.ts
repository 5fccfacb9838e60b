/** Measures the paper's estimate against the solver, on the trains of the uncontrolled run. */
import { round, sum } from '../../../shared/numbers.ts';
import type { ErrorFigures, EstimateAccuracy } from '../../../shared/results/comparison.ts';
import { availablePowerW } from '../supply/available-power.ts';
import { estimateFor } from '../supply/calibration.ts';
import type { Score } from './score.ts';

const AVAILABLE_POWER_SAMPLES = 200;

/**
 * Voltage: the lowest, at every second that both solve. Available power: of the train with the lowest voltage, at
 * evenly spread seconds.
 */
export function measureEstimate({ timeline, lowestV, estimatedV }: Score): EstimateAccuracy {
  const { flow, scenario } = timeline.problem;
  const estimate = estimateFor(scenario, flow.network);
  const { network, parameters } = estimate;
  const running = Array.from(lowestV.keys()).filter((index) => lowestV[index] < Infinity);
  const solved = running.filter((index) => estimatedV[index] > 0 && lowestV[index] > 0);

  const stride = Math.ceil(running.length / AVAILABLE_POWER_SAMPLES);
  const availableErrorsKw = running
    .filter((_, place) => place % stride === 0)
    .map((index) => {
      timeline.load(flow, timeline.first + index);
      timeline.load(estimate, timeline.first + index);
      flow.solve();
      const train = flow.lowestTrain();
      return (estimate.availableW(train) - availablePowerW(flow, train)) / 1e3;
    });

  return {
    sections: network.sections.flatMap(({ fromKm, toKm, feeders }, section) => {
      const { floor, lengthM } = parameters.coupling[section];
      if (feeders.length === 0) return [];
      return [{ fromKm, toKm, couplingFloor: round(floor, 3), couplingLengthKm: round(lengthM / 1e3, 1) }];
    }),
    voltageKv: errorFigures(
      solved.map((index) => (estimatedV[index] - lowestV[index]) / 1e3),
      3,
    ),
    availableKw: errorFigures(availableErrorsKw, 0),
    unsolvedS: running.length - solved.length,
  };
}

function errorFigures(errors: number[], decimals: number): ErrorFigures {
  const sizes = errors.map(Math.abs);
  const mean = (values: number[]): number => round(sum(values) / (values.length || 1), decimals);
  return {
    samples: errors.length,
    mean: mean(errors),
    meanAbsolute: mean(sizes),
    maxAbsolute: round(
      sizes.reduce((largest, size) => Math.max(largest, size), 0),
      decimals,
    ),
  };
}
