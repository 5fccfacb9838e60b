/**
 * Tells a train that leaves the corridor for another line from one that passes timing points which the scenario does
 * not list. CIF has no geography, so the evidence is the stations that it misses, its pace, and the other trains.
 */
import type { Route } from '../../../shared/scenario/schema.ts';
import { KM_PER_MILE } from '../../../shared/wording/quantities.ts';
import { leftS, reachedS, stationKmOf } from '../import/journeys.ts';
import type { Schedule, ScheduledVisit } from './schedules.ts';

/** Shares of the train's top speed. At the first there is no time for a detour; under the second, one is likely. */
const BRISK_PACE = 0.6;
const SLOW_PACE = 0.45;
/** Starting and stopping make any short leg slow, so a detour must also cost this much. */
const DETOUR_S = 15 * 60;
/** A train that comes back to the same station after more timing points than this was not just shunting. */
const SHUNTING_POINTS = 2;

/** From one visit to the next. */
interface Leg {
  /** The same in both directions. */
  ends: string;
  to: ScheduledVisit;
  lengthKm: number;
  missesStations: boolean;
  brisk: boolean;
  slow: boolean;
}

function legsOf({ visits }: Schedule, route: Route, stationKm: Map<string, number>, lineKmh: number): Leg[] {
  return visits.slice(1).map((to, index) => {
    const from = visits[index];
    const [fromKm, toKm] = [from, to].map(({ station }) => stationKm.get(station) ?? NaN);
    const lengthKm = Math.abs(toKm - fromKm);
    const leastS = (3600 * lengthKm) / Math.min(lineKmh, from.formation.speedMph * KM_PER_MILE || Infinity);
    const movingS = reachedS(to) - leftS(from) - to.stoodS;
    return {
      ends: [from.station, to.station].sort().join(),
      to,
      lengthKm,
      missesStations: to.via.length > 0 && route.stations.some(({ km }) => (km - fromKm) * (km - toKm) < 0),
      brisk: to.stoodS === 0 && leastS >= BRISK_PACE * movingS,
      slow: leastS < SLOW_PACE * movingS && movingS - leastS > DETOUR_S,
    };
  });
}

/** The visits at which a train comes back from another line. */
export function findRejoinings(schedules: Schedule[], route: Route): Set<ScheduledVisit> {
  const stationKm = stationKmOf(route);
  const lineKmh = route.speedLimits.reduce((most, { kmh }) => Math.max(most, kmh), 0);
  const legs = schedules.flatMap((schedule) => legsOf(schedule, route, stationKm, lineKmh));
  const direct = legs.filter(
    ({ lengthKm, missesStations, brisk, slow }) => lengthKm > 0 && (missesStations ? brisk : !slow),
  );
  const onCorridor = new Set(direct.flatMap(({ to }) => to.via));
  const runDirectly = new Set(direct.map(({ ends }) => ends));
  const diverted = legs.filter(({ ends, to, lengthKm, missesStations, slow }) => {
    const elsewhere = to.via.filter((tiploc) => !onCorridor.has(tiploc)).length;
    if (lengthKm === 0) return elsewhere > SHUNTING_POINTS;
    if (missesStations) return elsewhere >= (slow ? 1 : 2);
    // A stopping train is slow too. To lose a real load is the worse mistake, so it must share nothing with the others.
    return slow && elsewhere > 0 && elsewhere === to.via.length && runDirectly.has(ends);
  });
  return new Set(diverted.map(({ to }) => to));
}
