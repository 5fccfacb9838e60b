/** A journey driven under a set of caps. */
import type { Journey } from './journey.ts';
import { lastRowBefore, PIECE, runLeg, type CapSpan, type LegRun } from './leg-run.ts';

/** A cap between two route positions, `fromM < toM` in either direction of travel. */
export interface CapWindow {
  fromM: number;
  toM: number;
  cap: number;
}

export interface Run {
  journey: Journey;
  windows: readonly CapWindow[];
  /** Fewer than the journey's if the train stalls. */
  legs: LegRun[];
  legStartS: number[];
  /** At the last call, or where it stalls. */
  endS: number;
  /** On the route. */
  stalledAtM: number | null;
}

/** The windows must not overlap. Legs that `earlier` drove under the same caps are not driven again. */
export function runJourney(journey: Journey, windows: readonly CapWindow[] = [], earlier?: Run): Run {
  const { direction, stock } = journey.train;
  const spans = windows
    .map(({ fromM, toM, cap }) => (direction > 0 ? { fromM, toM, cap } : { fromM: -toM, toM: -fromM, cap }))
    .sort((a, b) => a.fromM - b.fromM);
  const run: Run = { journey, windows, legs: [], legStartS: [], endS: journey.departS, stalledAtM: null };
  let departS = journey.departS;
  for (const [index, leg] of journey.legs.entries()) {
    const { stretches, end } = leg;
    const own = spans.filter(
      ({ fromM, toM }) => toM > stretches[0].fromM && fromM < stretches[stretches.length - 1].toM,
    );
    const known = earlier?.journey === journey ? earlier.legs.at(index) : undefined;
    const legRun = known && sameSpans(known.spans, own) ? known : runLeg(stock, leg, own);
    run.legs.push(legRun);
    run.legStartS.push(departS);
    run.endS = departS + legRun.durationS;
    if (legRun.stalledAtM !== null) return { ...run, stalledAtM: direction * legRun.stalledAtM };
    departS = Math.max(run.endS + end.dwellS, end.departS);
  }
  return run;
}

/** When the head first reaches a route position; the run's start or end for one that it never passes. */
export function timeAtS({ journey, legs, legStartS, endS }: Run, positionM: number): number {
  const travelledM = journey.train.direction * positionM;
  if (travelledM <= journey.startM) return journey.startS;
  for (const [leg, { pieces }] of legs.entries()) {
    if (pieces[pieces.length - PIECE.width + PIECE.travelledM] < travelledM) continue;
    const row = lastRowBefore(pieces, PIECE.travelledM, travelledM);
    const beyondM = travelledM - pieces[row + PIECE.travelledM];
    const speedMs = pieces[row + PIECE.speedMs];
    const reachedMs = Math.sqrt(Math.max(0, speedMs * speedMs + 2 * pieces[row + PIECE.accelerationMs2] * beyondM));
    return legStartS[leg] + pieces[row + PIECE.timeS] + (beyondM > 0 ? (2 * beyondM) / (speedMs + reachedMs) : 0);
  }
  return endS;
}

function sameSpans(a: CapSpan[], b: CapSpan[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ fromM, toM, cap }, index) => fromM === b[index].fromM && toM === b[index].toM && cap === b[index].cap)
  );
}
