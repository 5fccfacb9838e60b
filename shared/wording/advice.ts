import { formatClock } from '../clock.ts';
import type { Advisory, AdvisoryReason, Dip } from '../results/plan.ts';
import type { Scenario, Service } from '../scenario/schema.ts';
import {
  formatDuration,
  formatKv,
  formatList,
  formatLocation,
  formatMw,
  formatPercent,
  type DistanceUnit,
} from './quantities.ts';

type Limit = Omit<Advisory, 'reason'>;

/** A point this close to a station goes by the station's name. */
const AT_STATION_KM = 0.15;
const CAUSES_NAMED = 3;

const findService = (scenario: Scenario, train: string): Service | undefined =>
  scenario.timetable.find(({ id }) => id === train);

/** The headcode, or the id where there is none. */
export function trainName(scenario: Scenario, train: string): string {
  return findService(scenario, train)?.headcode?.trim() || train;
}

/** `Carsdale` at a station, otherwise `km 72`. */
export function placeName(scenario: Scenario, km: number, unit: DistanceUnit = 'km'): string {
  const [station] = scenario.route.stations
    .filter((candidate) => Math.abs(candidate.km - km) <= AT_STATION_KM)
    .sort((a, b) => Math.abs(a.km - km) - Math.abs(b.km - km));
  return station ? (station.name ?? station.id) : formatLocation(km, unit);
}

function runsTowardsLowerKm(scenario: Scenario, service: Service): boolean {
  const [firstKm, secondKm] = service.calls
    .slice(0, 2)
    .map((call) => scenario.route.stations.find(({ id }) => id === call.at)?.km ?? 0);
  return secondKm < firstKm;
}

/** `limit power to 85 % (4.25 MW), Carsdale to km 72`, with the ends in the order in which the train meets them. */
export function describeLimit(scenario: Scenario, limit: Limit, unit: DistanceUnit = 'km'): string {
  const service = findService(scenario, limit.train);
  const stock = scenario.rollingStock.find(({ id }) => id === service?.stock);
  const power = stock ? ` (${formatMw((limit.cap * stock.powerAtWheelKw) / 1000)})` : '';
  const ends = [limit.fromKm, limit.toKm].map((km) => placeName(scenario, km, unit));
  if (service && runsTowardsLowerKm(scenario, service)) ends.reverse();
  return `limit power to ${formatPercent(limit.cap)}${power}, ${ends.join(' to ')}`;
}

/** `1S10: limit power to 85 % (4.25 MW), Carsdale to km 72` */
export function describeAdvisory(scenario: Scenario, limit: Limit, unit: DistanceUnit = 'km'): string {
  return `${trainName(scenario, limit.train)}: ${describeLimit(scenario, limit, unit)}`;
}

/** `16.42 kV at 08:31:05 (1S10, km 68.2)` */
function describeLowestPoint(scenario: Scenario, dip: Dip, unit: DistanceUnit): string {
  const where = `${trainName(scenario, dip.train)}, ${placeName(scenario, dip.km, unit)}`;
  return `${formatKv(dip.minKv)} at ${formatClock(dip.atS)} (${where})`;
}

/** `Without it, a dip to 16.42 kV at 08:31:05 (1S10, km 68.2); this train causes 61 % of the drop.` */
export function describeReason(scenario: Scenario, reason: AdvisoryReason | null, unit: DistanceUnit = 'km'): string {
  if (!reason) return 'No dip depends on this advisory.';
  const dip = describeLowestPoint(scenario, reason.dip, unit);
  return `Without it, a dip to ${dip}; this train causes ${formatPercent(reason.share)} of the drop.`;
}

/** `55 s dip to 16.42 kV at 08:31:05 (1S10, km 68.2), caused by 1S10 (61 %) and 2U23 (14 %).` */
export function describeDip(scenario: Scenario, dip: Dip, unit: DistanceUnit = 'km'): string {
  const causes = dip.causes
    .slice(0, CAUSES_NAMED)
    .map(({ train, share }) => `${trainName(scenario, train)} (${formatPercent(share)})`);
  const blame = causes.length > 0 ? `, caused by ${formatList(causes)}` : '';
  return `${formatDuration(dip.toS - dip.fromS + 1)} dip to ${describeLowestPoint(scenario, dip, unit)}${blame}.`;
}

/** `for 9.1 s of delay`, or `with no delay` */
export const describeDelay = (delayS: number): string =>
  delayS < 0.05 ? 'with no delay' : `for ${formatDuration(delayS)} of delay`;
