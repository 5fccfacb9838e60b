/** What is kept of a score for charts, so that a comparison reopens without being computed again. */
import { round } from '../../../shared/numbers.ts';
import type { Comparison, PolicySeries, TrainPath } from '../../../shared/results/comparison.ts';
import { positionAtM } from '../running/trace.ts';
import { toKv, type Score } from './score.ts';
import { lowestSecond, spellsBelow } from './traffic.ts';

const PATH_STEP_S = 10;
/** The binding window takes in dips this close to the worst, and this much quiet on either side. */
const WINDOW_GAP_S = 240;
const WINDOW_MARGIN_S = 180;
const WINDOW_REACH_S = 1200;

export function seriesOf({ traffic, lowestV, estimatedV, rms1MinW, lowestTrain }: Score): PolicySeries {
  return {
    startS: traffic.firstS,
    minKv: Array.from(lowestV, toKv),
    estimatedMinKv: Array.from(estimatedV, (voltageV) => toKv(voltageV) || null),
    rms1MinMw: Array.from(rms1MinW, (powerW) => Math.round(powerW / 1e3) / 1e3),
    lowestTrain: Array.from(lowestTrain),
  };
}

export function pathsOf({ traffic, delaysS }: Score): TrainPath[] {
  return traffic.traces.map((trace, train) => {
    const startS = trace.firstS;
    const endS = Math.max(startS, round(trace.run.endS, 1));
    const steps = Math.ceil((endS - startS) / PATH_STEP_S);
    const km = Array.from({ length: steps + 1 }, (_, step) =>
      round(positionAtM(trace, startS + step * PATH_STEP_S) / 1e3, 3),
    );
    return {
      train: trace.run.journey.train.id,
      delayS: round(delaysS[train], 2),
      startS,
      endS,
      stepS: PATH_STEP_S,
      km,
    };
  });
}

/** Around the lowest second of the uncontrolled run, with the neighbouring seconds that are below `levelV`. */
export function bindingWindow({ traffic, lowestV, figures }: Score, levelV: number): Comparison['bindingWindow'] {
  if (figures.minKv === null) return null;
  const { firstS, lastS } = traffic;
  const atS = lowestSecond(lowestV, firstS, { fromS: firstS, toS: lastS });
  const spell = spellsBelow(lowestV, firstS, levelV, WINDOW_GAP_S).find(({ fromS, toS }) => fromS <= atS && atS <= toS);
  return {
    fromS: Math.max(firstS, atS - WINDOW_REACH_S, (spell?.fromS ?? atS) - WINDOW_MARGIN_S),
    toS: Math.min(lastS, atS + WINDOW_REACH_S, (spell?.toS ?? atS) + WINDOW_MARGIN_S),
  };
}
