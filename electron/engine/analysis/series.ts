/** What is kept of a score for charts, so that a comparison reopens without being computed again. */
import { round } from '../../../shared/numbers.ts';
import type { Comparison, PolicySeries, TrainPath } from '../../../shared/results/comparison.ts';
import { lowestTick, spellsBelow } from '../planning/timeline.ts';
import { toKv } from '../supply/load-flow.ts';
import type { Score } from './score.ts';

const PATH_STEP_S = 10;
/** The binding window takes in dips this close to the worst, and this much quiet on either side. */
const WINDOW_GAP_S = 240;
const WINDOW_MARGIN_S = 180;
const WINDOW_REACH_S = 1200;

export function seriesOf({ timeline, lowestV, estimatedV, rms1MinW, lowestTrain }: Score): PolicySeries {
  return {
    startS: timeline.first,
    minKv: Array.from(lowestV, toKv),
    estimatedMinKv: Array.from(estimatedV, toKv),
    rms1MinMw: Array.from(rms1MinW, (powerW) => Math.round(powerW / 1e3) / 1e3),
    lowestTrain: Array.from(lowestTrain),
  };
}

export function pathsOf({ timeline, delaysS }: Score): TrainPath[] {
  return timeline.traces.map((trace, train) => {
    const startS = trace.firstTick;
    const endS = Math.max(startS, round(trace.run.endS, 1));
    const steps = Math.ceil((endS - startS) / PATH_STEP_S);
    const km = Array.from({ length: steps + 1 }, (_, step) =>
      round(Math.abs(trace.travelledM(startS + step * PATH_STEP_S)) / 1e3, 3),
    );
    return {
      train: trace.run.id,
      delayS: round(delaysS[train], 2),
      startS,
      endS,
      stepS: PATH_STEP_S,
      km,
    };
  });
}

/** Around the lowest second of the uncontrolled run, with the neighbouring seconds that are below `levelV`. */
export function bindingWindow({ timeline, lowestV, figures }: Score, levelV: number): Comparison['bindingWindow'] {
  if (figures.minKv === null) return null;
  const { first, last } = timeline;
  const atS = lowestTick(lowestV, first, timeline);
  const spell = spellsBelow(lowestV, first, levelV, WINDOW_GAP_S).find((own) => own.first <= atS && atS <= own.last);
  return {
    fromS: Math.max(first, atS - WINDOW_REACH_S, (spell?.first ?? atS) - WINDOW_MARGIN_S),
    toS: Math.min(last, atS + WINDOW_REACH_S, (spell?.last ?? atS) + WINDOW_MARGIN_S),
  };
}
