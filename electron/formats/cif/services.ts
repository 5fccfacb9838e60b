import { formatClock } from '../../../shared/clock.ts';
import type { Call, Scenario, Service } from '../../../shared/scenario/schema.ts';
import type { Tally } from '../import/tally.ts';
import { OFF_CORRIDOR, type Formation, type Schedule, type Visit } from './schedules.ts';

/** A train may be timed at one station several times running, as when it shunts between platforms. */
interface Stay {
  km: number;
  first: Visit;
  last: Visit;
}

function toStays(visits: Visit[], stationKm: ReadonlyMap<string, number>): Stay[] {
  const stays: Stay[] = [];
  for (const visit of visits) {
    const km = stationKm.get(visit.tiploc) ?? NaN;
    const previous = stays.at(-1);
    if (previous?.km === km) previous.last = visit;
    else stays.push({ km, first: visit, last: visit });
  }
  return stays;
}

/** The station of a reversal ends one part and begins the next. */
function splitAtReversals(stays: Stay[]): Stay[][] {
  const parts: Stay[][] = [];
  let heading = 0;
  for (let index = 1; index < stays.length; index++) {
    const step = Math.sign(stays[index].km - stays[index - 1].km);
    if (step !== heading) parts.push([stays[index - 1]]);
    parts[parts.length - 1].push(stays[index]);
    heading = step;
  }
  return parts;
}

const reachedS = ({ arriveS, passS, departS }: Visit): number => arriveS ?? passS ?? departS ?? NaN;
const leftS = ({ arriveS, passS, departS }: Visit): number => departS ?? passS ?? arriveS ?? NaN;

function toCall({ first, last }: Stay, index: number, part: Stay[]): Call {
  const pass = ({ tiploc, passS }: Visit): Call | false =>
    passS !== undefined && { at: tiploc, pass: formatClock(passS) };
  const [arrive, depart] = [formatClock(reachedS(first)), formatClock(leftS(last))];
  if (index === 0) return pass(last) || { at: last.tiploc, depart };
  if (index === part.length - 1) return pass(first) || { at: first.tiploc, arrive };
  const neverStops = first.passS !== undefined && last.passS !== undefined && first.passS === last.passS;
  return (neverStops && pass(first)) || { at: first.tiploc, arrive, depart };
}

/** The stock and track of a part, or why it has none. */
function assign(
  scenario: Scenario,
  { power, load }: Formation,
  increasing: boolean,
): Pick<Service, 'stock' | 'track'> | string {
  const same = (a: string, b: string): boolean => a.trim().toUpperCase() === b.toUpperCase();
  const loads = (scenario.timingLoads ?? []).filter((entry) => same(entry.power, power));
  const match = loads.find((entry) => entry.load === undefined || same(entry.load, load));
  if (!match) {
    if (power === '') return 'has no power type, as a bus or a ship';
    return `no timing load matches power type ${power}${loads.length > 0 ? `, load ${load || '(blank)'}` : ''}`;
  }
  const wanted = increasing ? 'increasing' : 'decreasing';
  const runs = (direction: string) => (id: string) =>
    scenario.route.tracks.some((track) => track.id === id && track.direction === direction);
  const track = match.tracks.find(runs(wanted)) ?? match.tracks.find(runs('both'));
  return track ? { stock: match.stock, track } : `the timing load for ${power} has no track for ${wanted} km`;
}

/** In order of their first time. */
export function toServices(schedules: Schedule[], scenario: Scenario, skipped: Tally): Service[] {
  const stationKm = new Map(scenario.route.stations.map(({ id, km }) => [id, km]));
  const timed: { startS: number; service: Service }[] = [];
  for (const { uid, headcode, visits } of schedules) {
    const parts = splitAtReversals(toStays(visits, stationKm));
    if (parts.length === 0) skipped.add(OFF_CORRIDOR);
    parts.forEach((part, index) => {
      const { formation } = part[0].last;
      const assigned = assign(scenario, formation, part[1].km > part[0].km);
      if (typeof assigned === 'string') return skipped.add(assigned);
      const id = index === 0 ? uid : `${uid}-${index + 1}`;
      const service = { id, headcode, ...assigned, calls: part.map(toCall) };
      timed.push({ startS: leftS(part[0].last), service });
    });
  }
  timed.sort((a, b) => a.startS - b.startS || (a.service.id < b.service.id ? -1 : 1));
  return timed.map(({ service }) => service);
}
