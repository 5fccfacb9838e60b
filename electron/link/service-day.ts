import { SECONDS_PER_DAY } from '../../shared/clock.ts';

/** Ties a timetable's clock times to real ones. */
export interface ServiceDay {
  /** YYYY-MM-DD: the start date of every train in the timetable. */
  date: string;
  /** The instant, a whole second, at which the timetable's clock reads 00:00. */
  midnightMs: number;
}

/** In this machine's time zone. */
export function localDate(instantMs: number): string {
  return new Date(instantMs - new Date(instantMs).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function dayBefore(date: string): string {
  return new Date(Date.parse(date) - SECONDS_PER_DAY * 1000).toISOString().slice(0, 10);
}

/** Counted back from local noon, so that daytime trains keep their times on the day that the clocks change. */
export function serviceDayOn(date: string): ServiceDay {
  return { date, midnightMs: Date.parse(`${date}T12:00:00`) - (SECONDS_PER_DAY / 2) * 1000 };
}

/** The same day, moved so that its clock reads `timeS` at the given instant. */
export function movedTo(day: ServiceDay, timeS: number, instantMs: number): ServiceDay {
  return { date: day.date, midnightMs: (Math.floor(instantMs / 1000) - timeS) * 1000 };
}

export function instantAt(day: ServiceDay, timeS: number): number {
  return day.midnightMs + Math.round(timeS) * 1000;
}

export function timeAt(day: ServiceDay, instantMs: number): number {
  return Math.floor((instantMs - day.midnightMs) / 1000);
}
