import { parseClock } from '../../../shared/clock.ts';
import { SCENARIO_LIMITS } from '../../../shared/scenario/limits.ts';
import { leftS, reachedS, type Times, type Visit } from '../import/journeys.ts';
import { detached } from '../import/lines.ts';
import { MAX_OFFERED_STOPS } from '../import/stops.ts';
import { FILE_LIMITS } from '../limits.ts';
import type { Feed, FeedRow } from './feed.ts';

const COLUMNS = {
  required: ['trip_id', 'stop_id', 'stop_sequence', 'arrival_time', 'departure_time'],
  optional: ['pickup_type', 'drop_off_type'],
};
const NOT_SERVED = '1';

interface Trips {
  has(id: string): boolean;
}

export interface StopTime extends Visit {
  sequence: number;
  line: number;
  /** Nobody may get on or off. */
  closed: boolean;
}

function readTimeS(row: FeedRow<string>, column: string): number | undefined {
  const text = row.get(column);
  const timeS = text === '' ? undefined : parseClock(text);
  return Number.isNaN(timeS) ? row.refuse(column, 'HH:MM:SS') : timeS;
}

/**
 * The rows of these trips at the stops to which `stationOf` gives a station, in order of sequence. The file itself may
 * be in any order.
 */
export async function readStopTimes(
  feed: Feed,
  trips: Trips,
  stationOf: (stop: string) => string | undefined,
  onProgress?: (fraction: number) => void,
): Promise<{ byTrip: Map<string, StopTime[]>; otherStops: Set<string> }> {
  const byTrip = new Map<string, StopTime[]>();
  const otherStops = new Set<string>();
  let count = 0;
  const onRow = (row: FeedRow<string>): void => {
    const [trip, stop] = [row.get('trip_id'), row.get('stop_id')];
    if (!trips.has(trip)) return;
    const station = stationOf(stop);
    if (station === undefined) {
      if (otherStops.size < 4 * MAX_OFFERED_STOPS && !otherStops.has(stop)) otherStops.add(detached(stop));
      return;
    }
    if (!/^\d+$/.test(row.figure('stop_sequence'))) row.refuse('stop_sequence', 'a whole number');
    feed.requireAtMost(FILE_LIMITS.callsOnDate, ++count, "calls at the scenario's stations on this date");
    if (!byTrip.has(trip)) byTrip.set(detached(trip), []);
    byTrip.get(trip)?.push({
      station,
      sequence: Number(row.figure('stop_sequence')),
      line: row.line,
      arriveS: readTimeS(row, 'arrival_time'),
      departS: readTimeS(row, 'departure_time'),
      closed: row.figure('pickup_type') === NOT_SERVED && row.figure('drop_off_type') === NOT_SERVED,
    });
  };
  await feed.read('stop_times.txt', COLUMNS, onRow, onProgress);
  for (const rows of byTrip.values()) rows.sort((a, b) => a.sequence - b.sequence);
  return { byTrip, otherStops };
}

const isTimed = (times: Times): boolean => !Number.isNaN(reachedS(times));

/** A time for a stop that has none, by its place among the trip's stops between the two nearest that have. */
export function interpolateS(wholeTrip: StopTime[], sequence: number): number | undefined {
  const index = wholeTrip.findIndex((row) => row.sequence === sequence);
  const before = wholeTrip.findLastIndex((row, position) => position < index && isTimed(row));
  const after = wholeTrip.findIndex((row, position) => position > index && isTimed(row));
  if (before < 0 || after < 0) return undefined;
  const [fromS, toS] = [leftS(wholeTrip[before]), reachedS(wholeTrip[after])];
  return Math.round(fromS + ((toS - fromS) * (index - before)) / (after - before));
}

/** For each of these trips that repeats, the times at which it leaves its first stop. `end_time` is not one of them. */
export async function readFrequencies(feed: Feed, trips: Trips): Promise<Map<string, number[]>> {
  const startsS = new Map<string, number[]>();
  if (!feed.has('frequencies.txt')) return startsS;
  let count = 0;
  await feed.read('frequencies.txt', { required: ['trip_id', 'start_time', 'end_time', 'headway_secs'] }, (row) => {
    const trip = row.get('trip_id');
    if (!trips.has(trip)) return;
    const [fromS, toS] = (['start_time', 'end_time'] as const).map(
      (column) => readTimeS(row, column) ?? row.refuse(column, 'HH:MM:SS'),
    );
    if (toS < fromS) row.refuse('end_time', 'a time after start_time, counting on from 24:00:00');
    if (!/^0*[1-9]\d*$/.test(row.figure('headway_secs'))) row.refuse('headway_secs', 'a whole number above 0');
    if (!startsS.has(trip)) startsS.set(detached(trip), []);
    for (let startS = fromS; startS < toS; startS += Number(row.figure('headway_secs'))) {
      feed.requireAtMost(SCENARIO_LIMITS.services, ++count, 'trains on the corridor');
      startsS.get(trip)?.push(startS);
    }
  });
  for (const [trip, timesS] of startsS)
    startsS.set(
      trip,
      [...new Set(timesS)].sort((a, b) => a - b),
    );
  return startsS;
}
