import { formatClock, SECONDS_PER_DAY } from '../../../shared/clock.ts';
import type { Service } from '../../../shared/scenario/schema.ts';
import { quote, shorten } from '../../../shared/validation/structure.ts';
import { formatCount, formatFew } from '../../../shared/wording/quantities.ts';
import { LONGEST_STEP_S } from '../import/common-sense.ts';
import {
  DATE_QUESTION,
  defaultStock,
  stockQuestion,
  warn,
  type ImportContext,
  type Outcome,
} from '../import/context.ts';
import { leftS, OFF_CORRIDOR, shifted, splitAtReversals, stationKmOf, toCalls, type Stay } from '../import/journeys.ts';
import { reportStations } from '../import/stops.ts';
import {
  inOrderOfStart,
  noTrack,
  numberRepeats,
  requireRoomFor,
  usualTrack,
  withTimetable,
} from '../import/timetable.ts';
import { readCalendar, type Calendar } from './calendar.ts';
import { Feed, type FeedFiles } from './feed.ts';
import { interpolateS, readFrequencies, readStopTimes, type StopTime } from './stop-times.ts';
import { matchStops, nameStops } from './stops.ts';
import { readTrainNumbers, readTrips, type FeedRoute } from './trips.ts';

type Part = Stay<StopTime>[];

/** Replaces the timetable with the rail trips of one service day. */
export async function importGtfs(files: FeedFiles, context: ImportContext): Promise<Outcome> {
  const { file, scenario, options, skipped, understood } = context;
  const { date } = options;
  if (!date) return [DATE_QUESTION];
  const feed = new Feed(files, file);
  const calendar = await readCalendar(feed, date);
  const stations = await matchStops(feed, context);
  const routes = await readTrips(feed, calendar, skipped);
  const { byTrip, otherStops } = await readStopTimes(feed, routes, (stop) => stations.get(stop), context.onProgress);
  understood.push(
    `A GTFS feed, read for the service day ${date}, on which it has ${formatCount(routes.size, 'trip')} on rails.`,
  );
  if (routes.size > 0) {
    const found = new Set([...byTrip.values()].flatMap((rows) => rows.map(({ station }) => station)));
    const { names, unlisted } = await nameStops(feed, otherStops);
    reportStations(context, found, names);
    if (unlisted.length > 0)
      warn(context, `calls are left out at stops that stops.txt does not have: ${formatFew(unlisted.map(quote))}`);
  }

  const stationKm = stationKmOf(scenario.route);
  const trips = new Map<string, { stock: string; parts: Part[] }>();
  let offCorridor = routes.size;
  for (const [id, rows] of byTrip) {
    const [route, parts] = [routes.get(id), splitAtReversals(rows, stationKm)];
    if (!route || parts.length === 0) continue;
    offCorridor--;
    const stock = stockOf(context, route);
    if (stock === undefined) return [stockQuestion(context)];
    if (stock === '')
      skipped.add(route.mode === 'tram' ? 'is a tram' : `its route, ${shorten(route.name)}, is left out`);
    else if (mendTimes(context, id, rows)) trips.set(id, { stock, parts });
  }
  skipped.add(OFF_CORRIDOR, offCorridor);
  requireRoomFor(trips.size, file);

  const timetable = await toServices(feed, context, trips);
  if (timetable.length === 0)
    warn(context, `no train was imported: ${whyEmpty(date, calendar, routes.size, offCorridor)}`);
  return withTimetable(context, inOrderOfStart(numberRepeats(timetable)));
}

/** Blank where the route is left out, and undefined where the user must be asked. A tram is taken only if mapped. */
function stockOf(context: ImportContext, { name, mode }: FeedRoute): string | undefined {
  const mapped = context.names.mapped('stock', name);
  const stock = mapped ?? (mode === 'tram' ? '' : defaultStock(context));
  if (stock !== undefined) context.names.offer('stock', name, stock, mapped === undefined && mode === 'train');
  return stock;
}

/**
 * Some feeds start again from 00:00, against the standard; that is mended. Any other time that runs backwards leaves
 * the trip out, and gives false.
 */
function mendTimes({ skipped, warnings }: ImportContext, id: string, rows: StopTime[]): boolean {
  let latestS = 0;
  for (const [index, row] of rows.entries()) {
    for (const key of ['arriveS', 'departS'] as const) {
      const givenS = row[key];
      if (givenS === undefined) continue;
      const timeS = givenS < latestS ? givenS + SECONDS_PER_DAY : givenS;
      if (givenS < latestS && (timeS < latestS || timeS - latestS > LONGEST_STEP_S)) {
        const cause = `trip ${quote(id)} is left out: ${formatClock(givenS)} is earlier than the time before it`;
        warnings.push({ place: `stop_times.txt, line ${row.line}`, cause });
        skipped.add('has a time that runs backwards');
        return false;
      }
      latestS = row[key] = timeS;
    }
    // Feeds list the places that a train only passes as stops at which nobody gets on or off.
    if (row.closed && row.arriveS === row.departS && index > 0 && index < rows.length - 1) row.passS = row.arriveS;
  }
  return true;
}

async function toServices(
  feed: Feed,
  { scenario, skipped, understood }: ImportContext,
  trips: Map<string, { stock: string; parts: Part[] }>,
): Promise<Service[]> {
  const numbers = await readTrainNumbers(feed, trips);
  const frequencies = await readFrequencies(feed, trips);
  const startsUntimed = ([{ last }]: Part): boolean => Number.isNaN(leftS(last));
  // These need their times beyond the corridor too. They are rare, so they get a pass over the file of their own.
  const needed = new Set(
    [...trips].flatMap(([id, { parts }]) => (frequencies.has(id) || parts.some(startsUntimed) ? id : [])),
  );
  const whole = needed.size > 0 ? (await readStopTimes(feed, needed, () => '')).byTrip : undefined;

  const services: Service[] = [];
  let interpolated = 0;
  for (const [id, { stock, parts }] of trips) {
    const wholeTrip = whole?.get(id) ?? [];
    const offsetsS = frequencies.get(id)?.map((startS) => startS - leftS(wholeTrip[0] ?? {})) ?? [0];
    if (offsetsS.length === 0) skipped.add('its frequencies give no departure');
    for (const part of parts) {
      const start = part[0].last;
      if (startsUntimed(part)) {
        start.departS = interpolateS(wholeTrip, start.sequence);
        if (start.departS !== undefined) interpolated++;
      }
      const increasing = part[1].km > part[0].km;
      const track = usualTrack(scenario, stock, increasing);
      if (!track) skipped.add(noTrack(increasing));
      else if (startsUntimed(part) || offsetsS.some(Number.isNaN)) skipped.add('has no time at its first stop');
      else {
        const headcode = numbers.get(id);
        for (const offsetS of offsetsS) {
          const stays = part.map(({ km, first, last }) => ({
            km,
            first: shifted(first, offsetS),
            last: shifted(last, offsetS),
          }));
          services.push({ id, ...(headcode && headcode !== id && { headcode }), stock, track, calls: toCalls(stays) });
        }
      }
    }
  }
  if (frequencies.size > 0) {
    understood.push(
      `frequencies.txt repeats ${formatCount(frequencies.size, 'trip')}; each repeat has a number after its id.`,
    );
  }
  if (interpolated > 0) {
    understood.push(
      `The first time on the corridor is interpolated for ${formatCount(interpolated, 'train')} with none there.`,
    );
  }
  return services;
}

function whyEmpty(date: string, { running, span }: Calendar, railTrips: number, offCorridor: number): string {
  if (running.size === 0)
    return `nothing in the feed runs on ${date}${span ? `; it covers ${span[0]} to ${span[1]}` : ''}`;
  if (railTrips === 0) return `no trip on rails runs on ${date}`;
  if (railTrips > offCorridor) return 'each trip on the corridor is left out';
  return "no trip calls at two of the scenario's stations, which are matched by stop id, code, parent or name";
}
