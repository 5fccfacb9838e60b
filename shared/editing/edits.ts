/** Changes to a scenario that is being edited. None alters its argument, so an earlier state is all that undo needs. */
import { formatClock, parseClock } from '../clock.ts';
import type { Scenario, Service } from '../scenario/schema.ts';
import { childValue, valueAt, type Path } from '../validation/structure.ts';

/** Where each list's ids are used; `*` stands for every item, and a final `?` marks a key that may be left out. */
const REFERENCES: Record<string, string[]> = {
  'route.tracks': [
    'supply.line.conductors.*.track',
    'timetable.*.track',
    'timetable.*.calls.*.track?',
    'timingLoads.*.tracks.*',
  ],
  'route.stations': ['timetable.*.calls.*.at'],
  'supply.feeders': ['supply.feedings.*.outOfService.*'],
  'supply.parallelingPosts': ['supply.feedings.*.outOfService.*'],
  'supply.autotransformers': ['supply.feedings.*.outOfService.*'],
  'supply.neutralSections': ['supply.feedings.*.bridged.*'],
  'supply.feedings': ['control.feeding'],
  rollingStock: ['timetable.*.stock', 'timingLoads.*.stock'],
};

/** Undefined removes the key, or the item of a list. */
function replaced(holder: unknown, [key, ...rest]: Path, value: unknown): unknown {
  const child = rest.length > 0 ? replaced(childValue(holder, key), rest, value) : value;
  if (typeof key === 'number')
    return ((holder ?? []) as unknown[]).toSpliced(key, 1, ...(child === undefined ? [] : [child]));
  const entries = Object.entries({ ...(holder as object), [key]: child });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}

/** A reference that is renamed to undefined is dropped from its list, or from the object that holds it. */
function renamed(holder: unknown, [key, ...rest]: string[], from: unknown, to: unknown): unknown {
  if (key === undefined) return holder === from ? to : holder;
  if (holder === undefined) return holder;
  if (key !== '*') return replaced(holder, [key], renamed(childValue(holder, key), rest, from, to));
  return (holder as unknown[]).map((item) => renamed(item, rest, from, to)).filter((item) => item !== undefined);
}

/** Setting an id renames every use of it. Removing an item takes it out of the lists and optional keys that name it. */
export function withValue(scenario: Scenario, path: Path, value: unknown): Scenario {
  const renames = path.at(-1) === 'id';
  const listPath = path.slice(0, renames ? -2 : -1);
  const uses = REFERENCES[listPath.join('.')] ?? [];
  const changed = replaced(scenario, path, value);
  if (uses.length === 0 || (!renames && value !== undefined)) return changed as Scenario;

  const from = valueAt(scenario, renames ? path : [...path, 'id']);
  const ids = (valueAt(scenario, listPath) as { id?: string }[]).map(({ id }) => id);
  // With a duplicate on either side, there is no telling whose uses they are.
  const isClear =
    ids.filter((id) => id === from).length === 1 && !(renames && (!value || ids.includes(value as string)));
  return uses
    .filter((use) => isClear && (renames || /[*?]$/.test(use)))
    .reduce((result, use) => renamed(result, use.replace(/\?$/, '').split('.'), from, value), changed) as Scenario;
}

/** `wanted`, or else with the first number after it that no item has. */
export function freeId(wanted: string, items: { id: string }[]): string {
  const taken = new Set(items.map(({ id }) => id));
  let id = wanted;
  for (let number = 2; taken.has(id); number++) id = `${wanted}-${number}`;
  return id;
}

/** Copies of a train, each `everyS` after the one before. */
export function repeatService(timetable: Service[], service: Service, count: number, everyS: number): Service[] {
  const copies: Service[] = [];
  for (let copy = 1; copy <= count; copy++) {
    const calls = service.calls.map((call) => {
      const later = { ...call };
      for (const key of ['arrive', 'depart', 'pass'] as const) {
        const timeS = parseClock(call[key] ?? '');
        if (!Number.isNaN(timeS)) later[key] = formatClock(timeS + copy * everyS);
      }
      return later;
    });
    copies.push({ ...service, id: freeId(service.id, [...timetable, ...copies]), calls });
  }
  return copies;
}
