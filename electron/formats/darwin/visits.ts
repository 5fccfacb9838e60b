/** From the times of day in a record, to a run's visits in order on one clock. */
import { SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { reachedS, TIME_KEYS, type Times, type Visit } from '../import/journeys.ts';
import type { RecordedCall, RecordedRun } from './runs.ts';

/** A run starts after the longest gap between its times round the clock, in whatever order its rows come. */
function originS(timesOfDayS: number[]): number {
  const sortedS = timesOfDayS.toSorted((a, b) => a - b);
  const gapsS = sortedS.map(
    (timeS, index) => timeS - (sortedS[index - 1] ?? sortedS[sortedS.length - 1] - SECONDS_PER_DAY),
  );
  return sortedS[gapsS.indexOf(gapsS.reduce((a, b) => Math.max(a, b), 0))];
}

/** Each time of day on the day that puts it nearest to `aboutS`. */
function near(times: Times, aboutS: number): Times {
  const placed: Times = {};
  for (const key of TIME_KEYS) {
    const timeS = times[key];
    if (timeS !== undefined) placed[key] = timeS + Math.round((aboutS - timeS) / SECONDS_PER_DAY) * SECONDS_PER_DAY;
  }
  return placed;
}

/** The calls that have any time, in booked order, with their times counted from the midnight before the origin. */
export function placeCalls({ calls, bookedS }: RecordedRun): RecordedCall[] {
  const timeOfDayS = ({ booked, actual }: RecordedCall): number =>
    reachedS(Number.isNaN(reachedS(booked)) ? actual : booked);
  const timed = calls.filter((call) => !Number.isNaN(timeOfDayS(call)));
  const startS = originS([...bookedS, ...timed.map(timeOfDayS)]);
  return timed
    .map((call) => ({ call, dueS: timeOfDayS(call) + (timeOfDayS(call) < startS ? SECONDS_PER_DAY : 0) }))
    .sort((a, b) => a.dueS - b.dueS)
    .map(({ call: { station, booked, actual }, dueS }) => ({
      station,
      booked: near(booked, dueS),
      actual: near(actual, dueS),
    }));
}

/** A train that was booked to pass, and was reported only once, did pass, whichever column holds the report. */
function actualTimes({ booked, actual: { arriveS, passS, departS } }: RecordedCall): Times {
  if (arriveS !== undefined && departS !== undefined) return { arriveS, departS };
  const passedS = passS ?? (booked.passS === undefined ? undefined : (departS ?? arriveS));
  return passedS === undefined ? { arriveS, departS } : { passS: passedS };
}

/** Reports are to the minute, from several sources, so one may be before the last. It is then held to that one. */
export function toVisits(calls: RecordedCall[], which: 'booked' | 'actual'): { visits: Visit[]; heldCount: number } {
  let [latestS, heldCount] = [0, 0];
  const visits = calls
    .map((call): Visit => ({ station: call.station, ...(which === 'actual' ? actualTimes(call) : call.booked) }))
    .filter((visit) => !Number.isNaN(reachedS(visit)));
  for (const visit of visits) {
    for (const key of TIME_KEYS) {
      const timeS = visit[key];
      if (timeS === undefined) continue;
      if (timeS < latestS) heldCount++;
      latestS = visit[key] = Math.max(latestS, timeS);
    }
  }
  return { visits, heldCount };
}
