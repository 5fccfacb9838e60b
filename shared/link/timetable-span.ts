import { parseClock } from '../clock.ts';
import type { Scenario } from '../scenario/schema.ts';

/** The first and the last time that the timetable names; both 0 if it is empty. Trains run on after the last. */
export function timetableSpan({ timetable }: Scenario): { fromS: number; toS: number } {
  const timesS = timetable
    .flatMap(({ calls }) =>
      calls.flatMap(({ arrive, depart, pass }) => [arrive ?? [], depart ?? [], pass ?? []].flat()),
    )
    .map(parseClock)
    .sort((a, b) => a - b);
  return { fromS: timesS[0] ?? 0, toS: timesS.at(-1) ?? 0 };
}
