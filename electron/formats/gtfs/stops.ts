import { simplifyName } from '../../../shared/editing/mappings.ts';
import type { ImportContext } from '../import/context.ts';
import { detached } from '../import/lines.ts';
import { NameIndex } from '../import/names.ts';
import { mappedStops } from '../import/stops.ts';
import { FILE_LIMITS } from '../limits.ts';
import type { Feed } from './feed.ts';

const COLUMNS = { required: ['stop_id'], optional: ['stop_code', 'stop_name', 'parent_station'] };

/** The scenario's station for each `stop_id` that has one: by a mapping, its id, its code, its name or its parent. */
export async function matchStops(feed: Feed, context: ImportContext): Promise<Map<string, string>> {
  const index = new NameIndex('station', context.scenario.route.stations);
  const mapped = mappedStops(context);
  const stations = new Map<string, string>();
  const add = (stop: string, station: string | undefined): void => {
    if (station !== undefined) stations.set(detached(stop), station);
    feed.requireAtMost(FILE_LIMITS.callsOnDate, stations.size, "stops at the scenario's stations");
  };
  let hasParents = false;
  await feed.read('stops.txt', COLUMNS, (row) => {
    const keys = [row.get('stop_id'), row.get('stop_code'), row.get('stop_name')].filter(Boolean);
    const byMapping = mapped.size > 0 ? keys.map((key) => mapped.get(simplifyName(key))).find(Boolean) : undefined;
    add(row.get('stop_id'), byMapping ?? keys.map((key) => index.find(key)).find(Boolean));
    hasParents ||= row.get('parent_station') !== '';
  });
  // A parent may come after its platforms, and a national feed has too many stops to keep.
  if (hasParents) {
    await feed.read('stops.txt', COLUMNS, (row) => {
      const [stop, parent] = [row.get('stop_id'), row.get('parent_station')];
      if (parent && !stations.has(stop)) add(stop, stations.get(parent) ?? index.find(parent));
    });
  }
  return stations;
}

/**
 * The names of these stops, for the user to map a station to. A platform goes by the name of its parent.
 * `unlisted` are those that `stops.txt` does not have.
 */
export async function nameStops(
  feed: Feed,
  stops: ReadonlySet<string>,
): Promise<{ names: Set<string>; unlisted: string[] }> {
  const unlisted = new Set(stops);
  const names = new Set<string>();
  const parents = new Set<string>();
  for (const wanted of [stops, parents]) {
    if (wanted.size === 0) continue;
    await feed.read('stops.txt', COLUMNS, (row) => {
      if (!wanted.has(row.get('stop_id'))) return;
      unlisted.delete(row.get('stop_id'));
      const parent = wanted === stops && row.get('parent_station');
      if (parent) parents.add(detached(parent));
      else names.add(detached(row.get('stop_name') || row.get('stop_id')));
    });
  }
  return { names, unlisted: [...unlisted] };
}
