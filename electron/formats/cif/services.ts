import { SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { round } from '../../../shared/numbers.ts';
import type { Service } from '../../../shared/scenario/schema.ts';
import { KM_PER_MILE } from '../../../shared/wording/quantities.ts';
import type { ImportContext } from '../import/context.ts';
import { leftS, OFF_CORRIDOR, shifted, splitAtReversals, stationKmOf, toCalls, type Stay } from '../import/journeys.ts';
import type { Tally } from '../import/tally.ts';
import { noTrack, trackAmong, usualTrack } from '../import/timetable.ts';
import type { Formation, Schedule, ScheduledVisit } from './schedules.ts';

export const AS_REQUIRED = 'runs only as required (Q or Y)';
export const BY_ANOTHER_LINE = "goes between the scenario's stations by another line";

type Part = Stay<ScheduledVisit>[];

export interface Path {
  schedule: Schedule;
  service: Service;
  asRequired: boolean;
}

/** E, ED, EML and EMU. */
export const isElectric = ({ power }: Formation): boolean => power.startsWith('E');

/** Cut where the train starts or stops being electric. A leg on which it changes belongs to neither side. */
function splitAtPowerChanges(part: Part): Part[] {
  const stretches: Part[] = [];
  let electric: boolean | undefined;
  for (let index = 1; index < part.length; index++) {
    const [from, to] = [part[index - 1], part[index]];
    const leaves = isElectric(from.last.formation);
    const throughout = leaves === isElectric(to.first.arrivedWith);
    if (throughout && leaves !== electric) stretches.push([from]);
    if (throughout) stretches[stretches.length - 1].push(to);
    electric = throughout ? leaves : undefined;
  }
  return stretches;
}

function splitBefore(visits: ScheduledVisit[], starts: ReadonlySet<ScheduledVisit>): ScheduledVisit[][] {
  const runs: ScheduledVisit[][] = [[]];
  for (const visit of visits) {
    if (starts.has(visit)) runs.push([]);
    runs[runs.length - 1].push(visit);
  }
  return runs;
}

/** The stock and track of a part, or why it has none. */
function assign(context: ImportContext, part: Part): Pick<Service, 'stock' | 'track'> | string {
  const { scenario, names, options } = context;
  const { formation } = part[0].last;
  const { power, load } = formation;
  const increasing = part[1].km > part[0].km;
  const same = (a: string, b: string): boolean => a.trim().toUpperCase() === b.toUpperCase();
  const loads = (scenario.timingLoads ?? []).filter((entry) => same(entry.power, power));
  const match = loads.find((entry) => entry.load === undefined || same(entry.load, load));
  if (match) {
    const track = trackAmong(scenario, match.tracks, increasing);
    const wanted = increasing ? 'increasing' : 'decreasing';
    return track ? { stock: match.stock, track } : `the timing load for ${power} has no track for ${wanted} km`;
  }
  if (power === '') return 'has no power type, as a bus or a ship';
  const unmatched = `no timing load matches power type ${power}${loads.length > 0 ? `, load ${load || '(blank)'}` : ''}`;
  if (!isElectric(formation)) return unmatched;
  const name = `${power} ${load}`.trim();
  const stock = names.mapped('stock', name) ?? options.stock ?? '';
  names.offer('stock', name, stock);
  if (!stock) return unmatched;
  const track = usualTrack(scenario, stock, increasing);
  return track ? { stock, track } : noTrack(increasing);
}

/** What is left after midnight, timed from that midnight. */
function afterMidnight(part: Part): Part {
  return part
    .filter(({ last }) => leftS(last) >= SECONDS_PER_DAY)
    .map(({ km, first, last }) => ({
      km,
      first: shifted(first, -SECONDS_PER_DAY),
      last: shifted(last, -SECONDS_PER_DAY),
    }));
}

/** The services of one day's schedules. For those of the day before, only what runs after midnight. */
export function toPaths(
  context: ImportContext,
  schedules: Schedule[],
  { rejoinings, skipped, dayBefore }: { rejoinings: ReadonlySet<ScheduledVisit>; skipped: Tally; dayBefore: boolean },
): Path[] {
  const stationKm = stationKmOf(context.scenario.route);
  const paths: Path[] = [];
  for (const schedule of schedules) {
    const { uid, headcode, visits } = schedule;
    const runs = splitBefore(visits, rejoinings);
    const parts = runs.flatMap((run) => splitAtReversals(run, stationKm));
    if (parts.length === 0) {
      skipped.add(splitAtReversals(visits, stationKm).length > 0 ? BY_ANOTHER_LINE : OFF_CORRIDOR);
    }
    let number = 0;
    for (const part of parts) {
      const stretches = splitAtPowerChanges(part);
      const firstNumber = number + 1;
      if (stretches.length === 0) skipped.add('changes to or from electric power between its only two stations');
      for (const stretch of stretches.map((stays) => (dayBefore ? afterMidnight(stays) : stays))) {
        if (stretch.length < 2) continue;
        const { speedMph, asRequired } = stretch[0].last.formation;
        const assigned = assign(context, stretch);
        if (typeof assigned === 'string') skipped.add(assigned);
        else if (asRequired && !context.options.asRequired) skipped.add(AS_REQUIRED);
        else {
          const id = ++number === 1 ? uid : `${uid}-${number}`;
          const speed = speedMph > 0 && { maxSpeedKmh: round(speedMph * KM_PER_MILE, 3) };
          paths.push({
            schedule,
            service: { id, headcode, ...assigned, ...speed, calls: toCalls(stretch) },
            asRequired,
          });
        }
      }
      // A part that is left out keeps its number, so that ids do not depend on the timing loads.
      number = Math.max(number, firstNumber);
    }
  }
  return paths;
}

/** Paths that run as required are often alternatives for one train, which share their times from station to station. */
export function withoutAlternatives(paths: Path[], skipped: Tally): Service[] {
  const taken = new Set<string>();
  return paths
    .toSorted((a, b) => Number(a.asRequired) - Number(b.asRequired))
    .flatMap(({ service, asRequired }) => {
      const legs = service.calls.slice(1).map((to, index) => {
        const from = service.calls[index];
        return [from.at, from.depart ?? from.pass, to.at, to.arrive ?? to.pass].join();
      });
      if (asRequired && legs.some((leg) => taken.has(leg))) {
        skipped.add('runs as required, at the times of a train that was taken');
        return [];
      }
      for (const leg of legs) taken.add(leg);
      return service;
    });
}
