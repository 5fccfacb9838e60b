/**
 * What lies ahead of a train, whatever power it has. Distances here are *travelled*: the route position times the
 * direction, so that they rise along every journey, and are negative on one towards lower km.
 */
import type { RouteProfile, TimedCall, Train } from '../corridor.ts';
import { gradientAt, permittedSpeedMs } from './forces.ts';

/** One gradient and one permitted speed. */
export interface Stretch {
  fromM: number;
  toM: number;
  gradient: number;
  limitMs: number;
  /** The most at its end from which everything ahead can still be braked for. */
  exitMs: number;
}

/** From a start or a stop to the next stop or the last call. Legs do not affect each other, except in time. */
export interface Leg {
  /** Never empty, and end to end. */
  stretches: Stretch[];
  /** As fast as is permitted, if this is more. */
  entryMs: number;
  end: TimedCall;
}

export interface Journey {
  train: Train;
  /** From when it is a load, and when it may first move. */
  startS: number;
  departS: number;
  startM: number;
  endM: number;
  legs: Leg[];
}

/** A train on its way: for a forecast. */
export interface TrainState {
  timeS: number;
  /** On the route. */
  positionM: number;
  speedMs: number;
  /** The index of the first call that it has not yet reached. */
  nextCall: number;
  /** For a train at rest: when it will leave. */
  departS?: number;
}

/** From the first call, or from a state on the way. */
export function planJourney(route: RouteProfile, train: Train, state?: TrainState): Journey {
  const { calls, direction } = train;
  const { timeS, positionM, speedMs, nextCall, departS } = state ?? {
    timeS: train.startS,
    positionM: calls[0].positionM,
    speedMs: calls[0].stops ? 0 : Infinity,
    nextCall: 1,
  };
  const changesM = changePoints(route, train);
  const legs: Leg[] = [];
  let fromM = direction * positionM;
  for (const end of calls.slice(nextCall)) {
    if (!end.stops && end !== calls[calls.length - 1]) continue;
    const toM = Math.max(fromM, direction * end.positionM);
    const endsM = [fromM, ...changesM.filter((changeM) => changeM > fromM && changeM < toM), toM];
    legs.push({ stretches: layStretches(route, train, endsM, end.stops), entryMs: legs.length ? 0 : speedMs, end });
    fromM = toM;
  }
  const startM = direction * positionM;
  return { train, startS: timeS, departS: Math.max(timeS, departS ?? timeS), startM, endM: fromM, legs };
}

/** The most at a point of a stretch: its limit, or the braking curve to its end. */
export function ceilingMs({ toM, limitMs, exitMs }: Stretch, travelledM: number, brakingMs2: number): number {
  return Math.min(limitMs, Math.sqrt(exitMs * exitMs + 2 * brakingMs2 * Math.max(0, toM - travelledM)));
}

/** Where the head meets a new gradient or limit, and where the tail leaves a limit. */
function changePoints(route: RouteProfile, { direction, stock }: Train): number[] {
  const limitsM = route.speedLimitsMs.map(({ fromM }) => direction * fromM);
  const gradientsM = route.gradients.map(({ fromM }) => direction * fromM);
  const tailsM = limitsM.map((limitM) => limitM + stock.lengthM);
  return [...new Set([...limitsM, ...gradientsM, ...tailsM])].sort((a, b) => a - b);
}

function layStretches(route: RouteProfile, { direction, stock }: Train, endsM: number[], stops: boolean): Stretch[] {
  const stretches = endsM.slice(1).map((toM, index): Stretch => {
    const fromM = endsM[index];
    const middleM = (direction * (fromM + toM)) / 2;
    const limitMs = permittedSpeedMs(route, stock, middleM, direction);
    return { fromM, toM, gradient: gradientAt(route, middleM, direction), limitMs, exitMs: limitMs };
  });
  let aheadMs = stops ? 0 : Infinity;
  for (const stretch of stretches.toReversed()) {
    stretch.exitMs = Math.min(stretch.limitMs, aheadMs);
    aheadMs = ceilingMs(stretch, stretch.fromM, stock.brakingMs2);
  }
  return stretches;
}
