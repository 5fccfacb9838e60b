/**
 * What lies ahead of a train, whatever power it has. Distances here are *travelled*: the route position times the
 * direction, so that they rise along every journey, and are negative on one towards lower km.
 */
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { compileCorridor, type RouteProfile, type Train } from '../corridor/corridor.ts';
import { gradientAt, permittedSpeedMps } from './forces.ts';

/** One gradient and one permitted speed, between two calls. */
export interface Stretch {
  fromM: number;
  toM: number;
  gradient: number;
  limitMps: number;
  /** Where the tightest braking curve ahead comes to rest: a speed v is safe while v² ≤ 2b (restM − x). */
  restM: number;
  /** The index of the call that it leads to, and the number of stops between the origin and here. */
  nextCall: number;
  stopsMade: number;
  /** The call that the driver is making for, beyond which nothing bears on how the train is driven here. */
  dueCall: number;
  /** Index into the route's tracks. */
  track: number;
  /** The id of the neutral section that it is. */
  neutral: string | null;
}

export interface Journey {
  train: Train;
  route: RouteProfile;
  /** Never empty, and end to end. */
  stretches: Stretch[];
  startM: number;
  endM: number;
  /** Where its track is used in both directions: the stations, at which opposing trains can cross, in its order. */
  loopsM: number[] | null;
}

/** In timetable order. */
export function timetableJourneys(scenario: Scenario): Journey[] {
  const { route, trains } = compileCorridor(scenario);
  const uses = new Set(trains.flatMap(({ calls, direction }) => calls.map(({ track }) => `${track} ${direction}`)));
  return trains.map((train) => {
    const isOpposed = train.calls.some(({ track }) => uses.has(`${track} ${-train.direction}`));
    const stationsM = isOpposed ? scenario.route.stations.map(({ km }) => train.direction * (km * 1e3)) : null;
    return planJourney(
      route,
      train,
      stationsM?.sort((a, b) => a - b),
    );
  });
}

/** The track that a train is on at a place, or at the nearer end of its journey. */
export function trackAt({ stretches }: Journey, atM: number): number {
  return (stretches.findLast(({ fromM }) => fromM <= atM) ?? stretches[0]).track;
}

export function planJourney(route: RouteProfile, train: Train, loopsM: number[] | null = null): Journey {
  const { calls, direction, stock } = train;
  const changesM = changePoints(route, train);
  const stretches: Stretch[] = [];
  const startM = direction * calls[0].positionM;
  let fromM = startM;
  for (let nextCall = 1, stopsMade = 0; nextCall < calls.length; nextCall++) {
    const callM = Math.max(fromM, direction * calls[nextCall].positionM);
    const timed = calls.findIndex(({ aimS }, call) => call >= nextCall && aimS !== null);
    const [dueCall, { track }] = [timed < 0 ? nextCall : timed, calls[nextCall - 1]];
    for (const toM of [...changesM.filter((changeM) => changeM > fromM && changeM < callM), callM]) {
      const middleM = (direction * (fromM + toM)) / 2;
      const limitMps = permittedSpeedMps(route, stock, middleM, direction);
      const gradient = gradientAt(route, middleM, direction);
      const neutral = route.neutralSections.find(({ endsM }) => middleM > endsM[0] && middleM < endsM[1])?.id ?? null;
      stretches.push({ fromM, toM, gradient, limitMps, restM: Infinity, nextCall, stopsMade, dueCall, track, neutral });
      fromM = toM;
    }
    if (calls[nextCall].stops) stopsMade++;
  }
  return asDriven({ train, route, stretches, startM, endM: fromM, loopsM }, 1, stock.brakingMps2);
}

/** The same journey for a driver who goes at a share of the permitted speed, and brakes at some rate. */
export function asDriven(journey: Journey, speedShare: number, brakingMps2: number): Journey {
  const stretches = journey.stretches.map((stretch) => ({ ...stretch, limitMps: stretch.limitMps * speedShare }));
  for (let index = stretches.length - 1; index >= 0; index--) {
    const [stretch, next] = [stretches[index], stretches.at(index + 1)];
    const stops = next?.nextCall !== stretch.nextCall && journey.train.calls[stretch.nextCall].stops;
    const aheadM = next ? Math.min(next.restM, next.fromM + next.limitMps ** 2 / (2 * brakingMps2)) : Infinity;
    stretch.restM = stops ? stretch.toM : aheadM;
  }
  return { ...journey, stretches };
}

/** Where the head meets a new gradient, limit or neutral section, and where the tail leaves a limit. */
function changePoints(route: RouteProfile, { direction, stock }: Train): number[] {
  const limitsM = route.speedLimitsMps.map(({ fromM }) => direction * fromM);
  const gradientsM = route.gradients.map(({ fromM }) => direction * fromM);
  const tailsM = limitsM.map((limitM) => limitM + stock.lengthM);
  const neutralM = route.neutralSections.flatMap(({ endsM }) => endsM.map((endM) => direction * endM));
  return [...new Set([...limitsM, ...gradientsM, ...tailsM, ...neutralM])].sort((a, b) => a - b);
}
