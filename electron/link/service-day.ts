/**
 * A day's clock counts real seconds, and never jumps. A timetable is on the local clock, which does. On most days the
 * two agree. On the night that the clocks change, they agree on one side of the change, and are an hour apart on the other.
 */
import { formatClock, parseClock, SECONDS_PER_DAY } from '../../shared/clock.ts';
import type { Call, Scenario } from '../../shared/scenario/schema.ts';

/** Ties a timetable's clock times to real ones. */
export interface ServiceDay {
  /** YYYY-MM-DD: the start date of every train in the timetable. */
  date: string;
  /** The instant, a whole second, at which the day's clock reads 00:00. */
  midnightMs: number;
  /** The timetable is on this machine's local clock. Otherwise it has been moved, and is on the day's own. */
  isLocal?: boolean;
}

const CALL_TIMES = ['arrive', 'pass', 'depart'] as const;
type CallTimes = Partial<Record<(typeof CALL_TIMES)[number], number>>;

const zoneOffsetMs = (instantMs: number): number => -new Date(instantMs).getTimezoneOffset() * 60_000;

/** In this machine's time zone. */
export function localDate(instantMs: number): string {
  return new Date(instantMs + zoneOffsetMs(instantMs)).toISOString().slice(0, 10);
}

/** What the local clock reads at an instant, in seconds from 00:00 on the date. */
export function localTime(date: string, instantMs: number): number {
  return Math.floor((instantMs + zoneOffsetMs(instantMs) - Date.parse(date)) / 1000);
}

/** A time that the clocks skip is read on the clock before the change. One that they repeat is the first. */
function localInstant(date: string, timeS: number): number {
  const [year, month, day] = date.split('-').map(Number);
  return new Date(year, month - 1, day, 0, 0, timeS).getTime();
}

export function dayBefore(date: string): string {
  return new Date(Date.parse(date) - SECONDS_PER_DAY * 1000).toISOString().slice(0, 10);
}

/** The day whose clock agrees with the local one at the given instant. */
export function serviceDayAt(date: string, instantMs: number): ServiceDay {
  return { date, midnightMs: Date.parse(date) - zoneOffsetMs(instantMs), isLocal: true };
}

/** The same, at a time of the timetable. */
export function serviceDayOn(date: string, timeS: number = SECONDS_PER_DAY / 2): ServiceDay {
  return serviceDayAt(date, localInstant(date, timeS));
}

/** The same day, moved so that its clock reads `timeS` at the given instant. */
export function movedTo({ date }: ServiceDay, timeS: number, instantMs: number): ServiceDay {
  const isLocal = instantMs === localInstant(date, timeS);
  return { date, midnightMs: (Math.floor(instantMs / 1000) - timeS) * 1000, isLocal };
}

export function instantAt(day: ServiceDay, timeS: number): number {
  return day.midnightMs + Math.round(timeS) * 1000;
}

export function timeAt(day: ServiceDay, instantMs: number): number {
  return Math.floor((instantMs - day.midnightMs) / 1000);
}

/** The times that a service's calls name, as instants. None is earlier than the one before it. */
export function bookedInstantsMs(day: ServiceDay, calls: Call[]): CallTimes[] {
  let latestMs = -Infinity;
  return calls.map((call) => {
    const instantsMs: CallTimes = {};
    for (const key of CALL_TIMES) {
      if (call[key] === undefined) continue;
      const timeS = parseClock(call[key]);
      latestMs = Math.max(latestMs, day.isLocal ? localInstant(day.date, timeS) : instantAt(day, timeS));
      instantsMs[key] = latestMs;
    }
    return instantsMs;
  });
}

/** The scenario with its timetable on the day's clock. It is the same object unless the clocks change in between. */
export function onDayClock(scenario: Scenario, day: ServiceDay): Scenario {
  let isChanged = false;
  const timetable = scenario.timetable.map((service) => {
    const calls = bookedInstantsMs(day, service.calls).map((instantsMs, index) => {
      const call = { ...service.calls[index] };
      for (const key of CALL_TIMES) {
        const instantMs = instantsMs[key];
        if (instantMs === undefined || timeAt(day, instantMs) === parseClock(call[key] ?? '')) continue;
        call[key] = formatClock(timeAt(day, instantMs));
        isChanged = true;
      }
      return call;
    });
    return { ...service, calls };
  });
  return isChanged ? { ...scenario, timetable } : scenario;
}
