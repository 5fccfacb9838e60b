/** A run as the supply sees it: a position and a demand at every whole second. */
import { demandW, resistanceN, tractiveEffortN } from './forces.ts';
import { lastRowBefore, NOT_POWERING, PIECE } from './leg-run.ts';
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
  const { legs, legStartS, journey } = trace.run;
  let second = fromS;
  let reachedM = journey.startM;
  for (let leg = 0; leg < legs.length && second <= toS; leg++) {
    const { pieces, durationS } = legs[leg];
    const startS = legStartS[leg];
    second = sampleStanding(trace, reachedM, second, Math.min(toS, Math.ceil(startS) - 1));
    second = sampleMoving(trace, pieces, startS, second, Math.min(toS, Math.ceil(startS + durationS) - 1));
    reachedM = pieces[pieces.length - PIECE.width + PIECE.travelledM];
  }
  sampleStanding(trace, reachedM, second, toS);
}

/** This and `sampleMoving` return the next second to be sampled. */
function sampleStanding(trace: Trace, travelledM: number, fromS: number, toS: number): number {
  if (toS < fromS) return fromS;
  const { direction, stock } = trace.run.journey.train;
  trace.positionM.fill(direction * travelledM, fromS - trace.firstS, toS - trace.firstS + 1);
  trace.demandW.fill(stock.auxiliaryW, fromS - trace.firstS, toS - trace.firstS + 1);
  return toS + 1;
}

function sampleMoving(trace: Trace, pieces: Float64Array, startS: number, fromS: number, toS: number): number {
  if (toS < fromS) return fromS;
  const { firstS, positionM, demandW: demands } = trace;
  const { direction, stock } = trace.run.journey.train;
  const lastRow = pieces.length - 2 * PIECE.width;
  let row = lastRowBefore(pieces, PIECE.timeS, fromS - startS);
  for (let second = fromS; second <= toS; second++) {
    while (row < lastRow && pieces[row + PIECE.width + PIECE.timeS] <= second - startS) row += PIECE.width;
    const elapsedS = second - startS - pieces[row + PIECE.timeS];
    const accelerationMs2 = pieces[row + PIECE.accelerationMs2];
    const entryMs = pieces[row + PIECE.speedMs];
    const speedMs = entryMs + accelerationMs2 * elapsedS;
    const cap = pieces[row + PIECE.cap];
    const forceN =
      cap === NOT_POWERING
        ? stock.inertiaKg * accelerationMs2 + resistanceN(stock, speedMs, pieces[row + PIECE.gradient])
        : tractiveEffortN(stock, speedMs, cap);
    positionM[second - firstS] = direction * (pieces[row + PIECE.travelledM] + 0.5 * (entryMs + speedMs) * elapsedS);
    demands[second - firstS] = demandW(stock, speedMs, forceN);
  }
  return toS + 1;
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
