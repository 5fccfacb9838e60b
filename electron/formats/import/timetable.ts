/** What the readers of timetables have in common. */
import { parseClock } from '../../../shared/clock.ts';
import { SCENARIO_LIMITS } from '../../../shared/scenario/limits.ts';
import type { Call, Scenario, Service } from '../../../shared/scenario/schema.ts';
import { formatCount, formatFew } from '../../../shared/wording/quantities.ts';
import { refuseFile } from '../files.ts';
import { checkPace } from './common-sense.ts';
import type { ImportContext, Outcome } from './context.ts';

/** The first of `among` that runs that way, or else the first that runs both ways. */
export function trackAmong({ route }: Scenario, among: string[], increasing: boolean): string | undefined {
  const runs = (direction: string) => (id: string) =>
    route.tracks.some((track) => track.id === id && track.direction === direction);
  return among.find(runs(increasing ? 'increasing' : 'decreasing')) ?? among.find(runs('both'));
}

/** For a file that names no track: one that a timing load gives this stock, or else the first that runs that way. */
export function usualTrack(scenario: Scenario, stock: string, increasing: boolean): string | undefined {
  const ofStock = (scenario.timingLoads ?? []).flatMap((load) => (load.stock === stock ? load.tracks : []));
  const all = scenario.route.tracks.map(({ id }) => id);
  return trackAmong(scenario, ofStock, increasing) ?? trackAmong(scenario, all, increasing);
}

export const noTrack = (increasing: boolean): string =>
  `the scenario has no track for ${increasing ? 'increasing' : 'decreasing'} km`;

export function requireRoomFor(serviceCount: number, file: string): void {
  const limit = SCENARIO_LIMITS.services;
  if (serviceCount > limit) refuseFile(file, `more trains use the corridor than the limit of ${limit}`);
}

/** A repeat of an id becomes `id-2`, `id-3` and so on, passing over any that another train has. */
export function numberRepeats<Item extends { id: string }>(items: Item[]): Item[] {
  const taken = new Set(items.map(({ id }) => id));
  const lastNumbers = new Map<string, number>();
  return items.map((item) => {
    let number = (lastNumbers.get(item.id) ?? 0) + 1;
    while (number > 1 && taken.has(`${item.id}-${number}`)) number++;
    lastNumbers.set(item.id, number);
    return number === 1 ? item : { ...item, id: `${item.id}-${number}` };
  });
}

export function inOrderOfStart(services: Service[]): Service[] {
  const startS = ({ calls: [{ depart, pass }] }: Service): number => parseClock(depart ?? pass ?? '');
  return services.toSorted((a, b) => startS(a) - startS(b) || (a.id < b.id ? -1 : 1));
}

function countsBy(timetable: Service[], key: 'stock' | 'track'): string {
  const groups = Map.groupBy(timetable, (service) => service[key]);
  return formatFew([...groups].map(([id, { length }]) => `${length} ${key === 'track' ? 'on ' : ''}${id}`));
}

/** Puts the timetable in the scenario, says what it holds, and checks it against common sense. */
export function withTimetable(context: ImportContext, timetable: Service[]): Exclude<Outcome, unknown[]> {
  const { scenario, understood, file } = context;
  requireRoomFor(timetable.length, file);
  const calls = timetable.flatMap((service) => service.calls);
  const count = (holds: (call: Call) => unknown): number => calls.filter(holds).length;
  const passes = count(({ pass }) => pass);
  const timed = count(({ arrive, depart, pass }) => arrive ?? depart ?? pass);
  if (timetable.length > 0) {
    understood.push(
      `${formatCount(timetable.length, 'train')} with ${formatCount(calls.length - passes, 'stop')} and ` +
        `${formatCount(passes, 'passing time')}. Stock: ${countsBy(timetable, 'stock')}. Tracks: ${countsBy(timetable, 'track')}.`,
    );
  }
  let { control } = scenario;
  if (control.driving === undefined && timed > calls.length / 2) {
    control = { ...control, driving: 'timetable' };
    understood.push('Most calls have times, so the trains will be driven to the timetable.');
  }
  checkPace(context, timetable);
  return { scenario: { ...scenario, timetable, control }, imported: { timetable: timetable.length } };
}
