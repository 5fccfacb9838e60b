import { detached } from '../import/lines.ts';
import type { Tally } from '../import/tally.ts';
import { FILE_LIMITS } from '../limits.ts';
import type { Calendar } from './calendar.ts';
import type { Feed } from './feed.ts';

export interface FeedRoute {
  name: string;
  mode: 'train' | 'tram' | 'other';
}

/** By `route_type`, the basic values and the extended ones. 110 is a replacement service, and 405 a monorail. */
function modeOf(type: number): FeedRoute['mode'] {
  const hundreds = Math.floor(type / 100);
  if (type === 0 || hundreds === 9) return 'tram';
  const onRails = type === 1 || type === 2 || ([1, 3, 4, 5, 6].includes(hundreds) && type !== 110 && type !== 405);
  return onRails ? 'train' : 'other';
}

const NOT_ON_RAILS: FeedRoute = { name: '', mode: 'other' };

async function readRoutes(feed: Feed): Promise<Map<string, FeedRoute>> {
  const routes = new Map<string, FeedRoute>();
  const columns = { required: ['route_id', 'route_type'], optional: ['route_short_name', 'route_long_name'] };
  await feed.read('routes.txt', columns, (row) => {
    if (!/^\d+$/.test(row.figure('route_type'))) row.refuse('route_type', 'a whole number, such as 2 for rail');
    const mode = modeOf(Number(row.figure('route_type')));
    const name = row.get('route_short_name') || row.get('route_long_name') || row.get('route_id');
    routes.set(detached(row.get('route_id')), mode === 'other' ? NOT_ON_RAILS : { name: detached(name), mode });
    feed.requireAtMost(FILE_LIMITS.tripsOnDate, routes.size, 'routes');
  });
  return routes;
}

/** The route of each trip on rails that runs on the date. The other trips are counted. */
export async function readTrips(
  feed: Feed,
  { running, known }: Calendar,
  skipped: Tally,
): Promise<Map<string, FeedRoute>> {
  const routes = await readRoutes(feed);
  const trips = new Map<string, FeedRoute>();
  await feed.read('trips.txt', { required: ['trip_id', 'route_id', 'service_id'] }, (row) => {
    const service = row.get('service_id');
    if (!running.has(service))
      return skipped.add(known.has(service) ? 'does not run on this date' : 'its service_id has no dates');
    const route = routes.get(row.get('route_id'));
    if (!route) return skipped.add('its route is not in routes.txt');
    if (route.mode === 'other') return skipped.add('is not on rails, as a bus or a ferry');
    const id = row.get('trip_id');
    if (id === '' || trips.has(id)) row.refuse('trip_id', 'an id that no other trip has');
    trips.set(detached(id), route);
    feed.requireAtMost(FILE_LIMITS.tripsOnDate, trips.size, 'rail trips on this date');
  });
  return trips;
}

/** The train number of each of these trips that has one. */
export async function readTrainNumbers(feed: Feed, trips: { has(id: string): boolean }): Promise<Map<string, string>> {
  const numbers = new Map<string, string>();
  await feed.read('trips.txt', { required: ['trip_id'], optional: ['trip_short_name'] }, (row) => {
    const [id, number] = [row.get('trip_id'), row.get('trip_short_name')];
    if (number && trips.has(id)) numbers.set(detached(id), detached(number));
  });
  return numbers;
}
