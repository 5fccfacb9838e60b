/** From the places at which a train is timed, to its services on the corridor. */
import { formatClock } from '../../../shared/clock.ts';
import type { Call, Route } from '../../../shared/scenario/schema.ts';

export const OFF_CORRIDOR = "visits fewer than two of the scenario's stations";

export const TIME_KEYS = ['arriveS', 'passS', 'departS'] as const;
/** From the midnight that begins the day. */
export type Times = Partial<Record<(typeof TIME_KEYS)[number], number>>;

export interface Visit extends Times {
  /** Its id in the scenario. */
  station: string;
}

/** A train may be timed at one station several times running, as when it shunts between platforms. */
export interface Stay<Visited extends Visit = Visit> {
  km: number;
  first: Visited;
  last: Visited;
}

/** NaN where there is no time. */
export const reachedS = ({ arriveS, passS, departS }: Times): number => arriveS ?? passS ?? departS ?? NaN;
export const leftS = ({ arriveS, passS, departS }: Times): number => departS ?? passS ?? arriveS ?? NaN;

export const stationKmOf = ({ stations }: Route): Map<string, number> =>
  new Map(stations.map(({ id, km }) => [id, km]));

export function shifted<Timed extends Times>(visit: Timed, byS: number): Timed {
  const moved: Times = {};
  for (const key of TIME_KEYS) if (visit[key] !== undefined) moved[key] = visit[key] + byS;
  return { ...visit, ...moved };
}

/** Each part has two stays or more, in one direction. The station of a reversal ends one part and begins the next. */
export function splitAtReversals<Visited extends Visit>(
  visits: Visited[],
  stationKm: ReadonlyMap<string, number>,
): Stay<Visited>[][] {
  const stays: Stay<Visited>[] = [];
  for (const visit of visits) {
    const km = stationKm.get(visit.station) ?? NaN;
    const previous = stays.at(-1);
    if (previous?.km === km) previous.last = visit;
    else stays.push({ km, first: visit, last: visit });
  }
  const parts: Stay<Visited>[][] = [];
  let heading = 0;
  for (let index = 1; index < stays.length; index++) {
    const step = Math.sign(stays[index].km - stays[index - 1].km);
    if (step !== heading) parts.push([stays[index - 1]]);
    parts[parts.length - 1].push(stays[index]);
    heading = step;
  }
  return parts;
}

function stop(at: string, arriveS: number | undefined, departS: number | undefined): Call {
  const call: Call = { at };
  if (arriveS !== undefined && !Number.isNaN(arriveS)) call.arrive = formatClock(arriveS);
  if (departS !== undefined && !Number.isNaN(departS)) call.depart = formatClock(departS);
  return call;
}

export function toCalls(part: Stay[]): Call[] {
  const pass = ({ station, passS }: Visit): Call | false =>
    passS !== undefined && { at: station, pass: formatClock(passS) };
  return part.map(({ first, last }, index) => {
    if (index === 0) return pass(last) || stop(last.station, undefined, leftS(last));
    if (index === part.length - 1) return pass(first) || stop(first.station, reachedS(first), undefined);
    const through = first.passS === last.passS && pass(first);
    return through || stop(first.station, first.arriveS ?? first.passS, last.departS ?? last.passS);
  });
}
