import { round } from '../numbers.ts';
import type { Comparison, PolicyResult, Weakness } from '../results/comparison.ts';
import type { Band } from '../results/plan.ts';
import type { Scenario } from '../scenario/schema.ts';
import { placeName } from '../wording/advice.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import { formatFew, formatKv, formatStretch, type DistanceUnit } from '../wording/quantities.ts';
import { field, type Cell, type Table } from './table.ts';

/** Stretches closer than this share of the route are one to a reader. */
const GAP_SHARE = 0.03;

function stretchesBelow({ stepKm, lowestKv }: Weakness, levelKv: number): Band[] {
  const stretches: Band[] = [];
  lowestKv.forEach((kv, step) => {
    if (kv === null || kv >= levelKv) return;
    const [fromKm, toKm] = [round(step * stepKm, 3), round((step + 1) * stepKm, 3)];
    const last = stretches.at(-1);
    if (last && fromKm - last.toKm <= GAP_SHARE * stepKm * lowestKv.length) last.toKm = toKm;
    else stretches.push({ fromKm, toKm });
  });
  return stretches;
}

/** Where some train is below the minimum voltage with no advice. */
export function weakStretches(scenario: Scenario, { policies }: Comparison): Band[] {
  const weakness = policies.find(({ id }) => id === 'uncontrolled')?.weakness;
  return weakness ? stretchesBelow(weakness, scenario.supply.limits.minKv) : [];
}

/** The feeders of a run, the most loaded against its rating first. */
export function feedersByLoad(scenario: Scenario, { feeders }: Weakness): Weakness['feeders'] {
  const share = ({ id, rms30MinMva }: Weakness['feeders'][number]): number =>
    rms30MinMva.reduce((a, b) => Math.max(a, b), 0) /
    (scenario.supply.feeders.find((feeder) => feeder.id === id)?.ratingMva ?? Infinity);
  return feeders.toSorted((a, b) => share(b) - share(a));
}

/** Empty where the run has no such figures. */
export function describeWeakness(
  scenario: Scenario,
  { id, weakness, criteria }: PolicyResult,
  unit: DistanceUnit = 'km',
): string {
  const lowest = criteria?.find((criterion) => criterion.id === 'minVoltage');
  if (!weakness || lowest?.km === undefined) return '';
  const { derateBelowKv } = scenario.supply.limits;
  const low = stretchesBelow(weakness, derateBelowKv).map((stretch) => formatStretch(stretch, unit));
  const where =
    low.length > 0 ? `below ${derateBelowKv} kV at ${formatFew(low, 4)}` : `never below ${derateBelowKv} kV`;
  return `${POLICY_NAMES[id]}: weakest at ${placeName(scenario, lowest.km, unit)}, with ${formatKv(lowest.value)}; ${where}.`;
}

/** For CSV files. People see these as charts. */
export function weaknessTables({ policies }: Comparison): Table[] {
  const table = (id: string, title: string, keys: string[], rows: Record<string, Cell>[]): Table => ({
    id,
    title,
    columns: keys.map((key) => field(key, key)),
    rows,
  });
  const runs = policies.flatMap(({ id, weakness }) => (weakness ? { policy: id, ...weakness } : []));
  return [
    table(
      'voltage-by-km',
      'Lowest voltage by km',
      ['policy', 'fromKm', 'toKm', 'minKv'],
      runs.flatMap(({ policy, stepKm, lowestKv }) =>
        lowestKv.map((minKv, step) => ({ policy, fromKm: step * stepKm, toKm: (step + 1) * stepKm, minKv })),
      ),
    ),
    table(
      'feeder-load',
      'Feeder load over time',
      ['policy', 'feeder', 'timeS', 'rms1MinMva', 'rms30MinMva'],
      runs.flatMap(({ policy, feeders, startS, stepS }) =>
        feeders.flatMap(({ id, rms1MinMva, rms30MinMva }) =>
          rms1MinMva.map((mva, step) => ({
            policy,
            feeder: id,
            timeS: startS + step * stepS,
            rms1MinMva: mva,
            rms30MinMva: rms30MinMva[step],
          })),
        ),
      ),
    ),
  ];
}
