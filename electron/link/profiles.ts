import { createHash } from 'node:crypto';
import { parseClock } from '../../shared/clock.ts';
import { clamp } from '../../shared/numbers.ts';
import type { PowerWindow } from '../../shared/operation/messages.ts';
import type { Route, Scenario, Service } from '../../shared/scenario/schema.ts';
import type { ServiceDay } from './service-day.ts';
import type { CurrentLimit, JourneyProfile } from './sfera/journey-profile.ts';
import type { SegmentProfile, TrainCharacteristics } from './sfera/static-profiles.ts';
import { type CallDurations, callDurations, timingPointsOf } from './timing-points.ts';
import { TrainNumbers } from './train-numbers.ts';

/**
 * One track, in one direction, from end to end. Stopping points count only in a segment's nominal direction, so a
 * track that is used both ways is two segments. A journey that changes track has a segment that changes with it.
 */
export interface Segment extends SegmentProfile {
  track: string;
  /** Each other track holds from its location on. */
  changes: { locationM: number; track: string }[];
  /** 1 towards higher km. */
  direction: 1 | -1;
}

/** A number that changes with the content, so that a cab never trusts its copy of another scenario's profile. */
export function contentVersion(content: unknown): string {
  return String(createHash('sha256').update(JSON.stringify(content)).digest().readUInt32BE() >>> 1);
}

export function locationOf(segment: Pick<Segment, 'direction' | 'lengthM'>, km: number): number {
  return segment.direction > 0 ? km * 1000 : segment.lengthM - km * 1000;
}

export function kmOf(segment: Segment, locationM: number): number {
  return (segment.direction > 0 ? locationM : segment.lengthM - locationM) / 1000;
}

export function trackAt({ track, changes }: Segment, locationM: number): string {
  return changes.findLast((change) => change.locationM <= locationM)?.track ?? track;
}

/** When a service enters the route. */
export function startOf({ calls: [first] }: Service): number {
  return parseClock(first.depart ?? first.pass ?? '');
}

/** Rows that each hold up to the next, as a train meets them. */
function along<Row extends { fromKm: number }>(
  rows: Row[],
  route: Route,
  direction: 1 | -1,
): (Row & { locationM: number })[] {
  const onRoute = rows.filter(({ fromKm }) => fromKm < route.lengthKm).toSorted((a, b) => a.fromKm - b.fromKm);
  const met = onRoute.map((row, index) => {
    const toKm = onRoute[index + 1]?.fromKm ?? route.lengthKm;
    return { ...row, locationM: (direction > 0 ? row.fromKm : route.lengthKm - toKm) * 1000 };
  });
  return direction > 0 ? met : met.reverse();
}

function buildSegment({ route, supply }: Scenario, id: string, track: string, direction: 1 | -1): Segment {
  const lengthM = route.lengthKm * 1000;
  const level = route.gradients.some(({ fromKm }) => fromKm === 0) ? [] : [{ fromKm: 0, permille: 0 }];
  const content = {
    name: `${track}, km ${direction > 0 ? `0 to ${route.lengthKm}` : `${route.lengthKm} to 0`}`,
    lengthM,
    timingPoints: route.stations
      .map(({ id, name, km, locationCode }) => ({
        id,
        name,
        locationM: locationOf({ direction, lengthM }, km),
        locationCode,
      }))
      .sort((a, b) => a.locationM - b.locationM),
    speeds: along(route.speedLimits, route, direction).map(({ locationM, kmh }) => ({ locationM, kmh })),
    gradients: along([...level, ...route.gradients], route, direction).map(({ locationM, permille }) => ({
      locationM,
      permille: permille * direction,
    })),
    ratedV: supply.limits.nominalKv * 1000,
    frequencyHz: supply.frequencyHz,
  };
  return { id, version: contentVersion(content), track, changes: [], direction, ...content };
}

/** A scenario in SFERA's terms. Both ends of the link build the same from the same scenario. */
export class Profiles {
  readonly numbers: TrainNumbers;
  /** `SEG1`, `SEG2`, … in the order of the tracks; then those that change track, such as `SEG1-52867`. */
  readonly segments = new Map<string, Segment>();
  readonly characteristics: Map<string, TrainCharacteristics>;
  readonly services: Map<string, Service>;
  readonly #scenario: Scenario;
  readonly #stationKm: Map<string, number>;
  readonly #segmentsByService = new Map<Service, Segment>();
  readonly #durations = new Map<Service, CallDurations>();

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
    this.numbers = new TrainNumbers(scenario.timetable);
    this.services = new Map(scenario.timetable.map((service) => [service.id, service]));
    this.#stationKm = new Map(scenario.route.stations.map(({ id, km }) => [id, km]));
    this.characteristics = new Map(
      scenario.rollingStock.map((stock) => [stock.id, { id: stock.id, version: contentVersion(stock), stock }]),
    );
    for (const track of scenario.route.tracks) {
      const directions = ({ increasing: [1], decreasing: [-1], both: [1, -1] } as const)[track.direction];
      for (const direction of directions) {
        const id = `SEG${this.segments.size + 1}`;
        this.segments.set(id, buildSegment(scenario, id, track.id, direction));
      }
    }
    for (const service of scenario.timetable) this.#segmentsByService.set(service, this.#findSegment(service));
  }

  segmentOf(service: Service): Segment {
    return this.#segmentsByService.get(service) ?? this.#findSegment(service);
  }

  #findSegment({ track: booked, calls }: Service): Segment {
    const callsKm = calls.map(({ at }) => this.#stationKm.get(at) as number);
    const direction = callsKm[calls.length - 1] > callsKm[0] ? 1 : -1;
    let track = calls[0].track ?? booked;
    const first = [...this.segments.values()].find(
      (segment) => segment.track === track && segment.direction === direction && segment.changes.length === 0,
    ) as Segment;
    const changes = calls.slice(0, -1).flatMap((call, index) => {
      if (call.track === undefined || call.track === track) return [];
      track = call.track;
      return { locationM: locationOf(first, callsKm[index]), track, at: call.at };
    });
    if (changes.length === 0) return first;
    const id = `${first.id}-${contentVersion(changes)}`;
    const name = [first.name, ...changes.map((change) => `${change.track} from ${change.at}`)].join('; ');
    if (!this.segments.has(id)) this.segments.set(id, { ...first, id, name, changes });
    return this.segments.get(id) as Segment;
  }

  characteristicsOf(service: Service): TrainCharacteristics {
    return this.characteristics.get(service.stock) as TrainCharacteristics;
  }

  journeyOf(service: Service, day: ServiceDay, version: number, limits: CurrentLimit[]): JourneyProfile {
    const durations = this.#durations.get(service) ?? callDurations(this.#scenario, service);
    this.#durations.set(service, durations);
    return {
      version,
      segment: this.segmentOf(service),
      characteristics: this.characteristicsOf(service),
      timingPoints: timingPointsOf(service, durations, day),
      limits,
    };
  }
}

/** None for a window that lies off the route. */
export function limitsOf(window: PowerWindow, segment: Segment, startMs: number, endMs: number): CurrentLimit[] {
  if (!('currentA' in window)) throw new Error('SFERA carries a limit only in amperes');
  const [startM, endM] = [window.fromKm, window.toKm]
    .map((km) => clamp(locationOf(segment, km), 0, segment.lengthM))
    .sort((a, b) => a - b);
  return startM < endM ? [{ startM, endM, maxCurrentA: window.currentA, startMs, endMs, reason: window.reason }] : [];
}

export function windowOf({ startM, endM, maxCurrentA, reason }: CurrentLimit, segment: Segment): PowerWindow {
  const [fromKm, toKm] = [startM, endM].map((locationM) => kmOf(segment, locationM)).sort((a, b) => a - b);
  return { fromKm, toKm, currentA: maxCurrentA, reason };
}
