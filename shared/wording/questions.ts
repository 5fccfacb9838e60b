import { parseClock } from '../clock.ts';
import { isCompliant } from '../results/criteria.ts';
import type { OutageRow, Outages, Sizing } from '../results/questions.ts';
import type { Feeding, Scenario } from '../scenario/schema.ts';
import { describeDelay, placeName } from './advice.ts';
import { POLICY_NAMES } from './policies.ts';
import { formatCount, formatFew, formatKv, formatMw, formatQuantity, type DistanceUnit } from './quantities.ts';

/** A shorter window is of no use for taking a feeder out. */
const USEFUL_WINDOW_S = 1800;

const equipmentOut = ({ id, outOfService }: Feeding): string =>
  outOfService.every((equipment) => id.includes(equipment)) ? '' : ` (${outOfService.join(', ')} out)`;

/** `outage (FS-DNM out)` */
export const feedingName = (feeding: Feeding): string => feeding.id + equipmentOut(feeding);

/** `all day`, or `00:00–08:30 and 08:32–24:00` */
export function describeWindows(row: OutageRow): string {
  if (isCompliant(row)) return 'all day';
  const useful = row.windows.filter(({ from, to }) => parseClock(to) - parseClock(from) >= USEFUL_WINDOW_S);
  return (
    formatFew(
      useful.map(({ from, to }) => `${from}–${to}`),
      4,
    ) || 'never for half an hour'
  );
}

/** A sentence for each feeding. */
export function describeOutages({ feedings, rows }: Outages): string[] {
  return feedings.map((feeding) => {
    const own = rows.filter((row) => row.feeding === feeding.id);
    const unadvised = own.find(({ policy }) => policy === 'uncontrolled');
    const clauses = (unadvised && isCompliant(unadvised) ? [unadvised] : own).map((row) => {
      if (row.policy === 'uncontrolled') return `${describeWindows(row)} without advice`;
      const cost = row.trainsAdvised > 0 ? `, ${describeDelay(row.delayS)}` : '';
      return `${describeWindows(row)} under ${POLICY_NAMES[row.policy]}${cost}`;
    });
    return `Feeding "${feeding.id}"${equipmentOut(feeding)} is compliant ${clauses.join('; ')}.`;
  });
}

/** `0.38 MW and 4.4 kWh` */
export const storageSize = ({ powerKw, energyKwh }: NonNullable<Sizing['storage']>): string =>
  `${formatMw(powerKw / 1e3)} and ${formatQuantity(energyKwh, 'kWh', 1)}`;

export const compensatorSize = ({ reactiveKvar }: NonNullable<Sizing['compensator']>): string =>
  formatQuantity(reactiveKvar / 1e3, 'Mvar', 2);

export function describeSizing(scenario: Scenario, sizing: Sizing, unit: DistanceUnit = 'km'): string[] {
  const { aimKv, shortS, storage, compensator, advice } = sizing;
  const aim = formatKv(aimKv, 1);
  if (shortS === 0) return [`The line holds ${aim} with no advice, so it needs no plant.`];
  const at = (km: number): string => `at ${placeName(scenario, km, unit)}`;
  const plant = [
    storage && `storage of ${storageSize(storage)} ${at(storage.km)}`,
    compensator && `a compensator of ${compensatorSize(compensator)} ${at(compensator.km)}`,
  ].filter(Boolean);
  const advised = `, advising ${formatCount(advice.trainsAdvised, 'train')} ${describeDelay(advice.delayS)}`;
  const cost = advice.trainsAdvised > 0 ? advised : '';
  return [
    plant.length > 0
      ? `To hold ${aim} with no advice takes ${plant.join(', or ')}.`
      : `Neither storage nor a compensator at one site can hold ${aim}.`,
    (advice.minKv ?? 0) >= aimKv && advice.infeasibleS === 0
      ? `Targeted advice holds it${cost}.`
      : `Targeted advice cannot hold it: it reaches ${formatKv(advice.minKv)}${cost}.`,
  ];
}
