/** A run as the supply sees it: a position and a demand at every whole second. */
import { demandW, resistanceN, tractiveEffortN } from './forces.ts';
import { NOT_POWERING, PIECE } from './leg-run.ts';
import type { Run } from './run.ts';

/** Index i is second `firstS + i`. The arrays may be longer than the run; `lastS` ends it. */
export interface Trace {
  run: Run;
  firstS: number;
  lastS: number;
  /** On the route. */
  positionM: Float64Array;
  demandW: Float64Array;
}

export function traceRun(run: Run): Trace {
  const firstS = Math.ceil(run.journey.startS);
  const lastS = Math.floor(run.endS);
  const length = Math.max(0, lastS - firstS + 1);
  const trace = { run, firstS, lastS, positionM: new Float64Array(length), demandW: new Float64Array(length) };
  sampleSeconds(trace, firstS, lastS);
  return trace;
}

/** Fills in a trace from its run, between two of its seconds inclusive. */
export function sampleSeconds(trace: Trace, fromS: number, toS: number): void {
  const { run, firstS, positionM, demandW: demands } = trace;
  const { direction, stock } = run.journey.train;
  let second = fromS;
  const standUntil = (untilS: number, travelledM: number): void => {
    for (; second < untilS && second <= toS; second++) {
      positionM[second - firstS] = direction * travelledM;
      demands[second - firstS] = stock.auxiliaryW;
    }
  };
  let reachedM = run.journey.startM;
  for (let leg = 0; leg < run.legs.length && second <= toS; leg++) {
    const { pieces, durationS } = run.legs[leg];
    const startS = run.legStartS[leg];
    standUntil(startS, reachedM);
    const lastS = Math.min(toS, Math.ceil(startS + durationS) - 1);
    const lastRow = pieces.length - 2 * PIECE.width;
    let at = second;
    for (let row = 0; at <= lastS; at++) {
      while (row < lastRow && pieces[row + PIECE.width + PIECE.timeS] <= at - startS) row += PIECE.width;
      const elapsedS = at - startS - pieces[row + PIECE.timeS];
      const accelerationMs2 = pieces[row + PIECE.accelerationMs2];
      const entryMs = pieces[row + PIECE.speedMs];
      const speedMs = entryMs + accelerationMs2 * elapsedS;
      const cap = pieces[row + PIECE.cap];
      const forceN =
        cap === NOT_POWERING
          ? stock.inertiaKg * accelerationMs2 + resistanceN(stock, speedMs, pieces[row + PIECE.gradient])
          : tractiveEffortN(stock, speedMs, cap);
      positionM[at - firstS] = direction * (pieces[row + PIECE.travelledM] + ((entryMs + speedMs) / 2) * elapsedS);
      demands[at - firstS] = demandW(stock, speedMs, forceN);
    }
    second = at;
    reachedM = pieces[pieces.length - PIECE.width + PIECE.travelledM];
  }
  standUntil(Infinity, reachedM);
}

/** The demand at a second of the trace; 0 outside it. */
export function demandAtW(trace: Trace, second: number): number {
  return second >= trace.firstS && second <= trace.lastS ? trace.demandW[second - trace.firstS] : 0;
}

/** The position at a second, or at the nearer end of the trace. */
export function positionAtM(trace: Trace, second: number): number {
  if (second > trace.lastS || trace.lastS < trace.firstS)
    return trace.run.journey.train.direction * trace.run.journey.endM;
  return trace.positionM[Math.max(0, second - trace.firstS)];
}
