import { round } from '../../../shared/numbers.ts';
import type { WhatIfChange } from '../../../shared/operation/commands.ts';
import type { Day, DaySummary } from '../../../shared/operation/day.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { formatDuration, formatList, formatQuantity, NO_VALUE } from '../../../shared/wording/quantities.ts';

/** After one of these, a day no longer ran on the settings that it began with. */
const STEERING = ['policy', 'feeding', 'shadow', 'withdraw', 'override', 'advise'];

type Settings = Required<WhatIfChange>;

/** What a day began with, the scenario's own values filled in. */
export function settingsOf({ options, scenario: { control } }: Day): Settings {
  return {
    policy: options.policy,
    feeding: options.feeding ?? control.feeding,
    marginKv: options.marginKv ?? control.marginKv,
    reserveKv: options.reserveKv ?? control.reserveKv,
    conditions: options.conditions ?? 'ideal',
  };
}

/** `Targeted, feeding outage`, with the margin, the reserve and the conditions where the other day's differ. */
export function describeSettings(day: Day, otherDay: Day): string {
  const [own, other] = [settingsOf(day), settingsOf(otherDay)];
  const steered = day.events.some((event) => event.kind === 'action' && STEERING.includes(event.command.kind));
  return [
    POLICY_NAMES[own.policy],
    `feeding ${own.feeding}`,
    own.marginKv !== other.marginKv && `margin ${own.marginKv} kV`,
    own.reserveKv !== other.reserveKv && `reserve ${own.reserveKv} kV`,
    own.conditions !== other.conditions && `${own.conditions} conditions`,
    day.options.shadow && 'in shadow mode',
    steered && 'then changed by the operator',
  ]
    .filter(Boolean)
    .join(', ');
}

export interface Difference {
  name: string;
  before: string;
  after: string;
  change: string;
  verdict: 'better' | 'worse' | 'more' | 'fewer' | '';
}

interface Measure {
  name: string;
  of: (summary: DaySummary) => number | null | undefined;
  unit: string;
  decimals: number;
  higherIsBetter?: boolean;
}

function compare(
  { name, unit, decimals, higherIsBetter }: Omit<Measure, 'of'>,
  before?: number | null,
  after?: number | null,
): Difference {
  const text = (value?: number | null): string => formatQuantity(value, unit, decimals).trim();
  const row = { name, before: text(before), after: text(after) };
  if (typeof before !== 'number' || typeof after !== 'number') return { ...row, change: NO_VALUE, verdict: '' };
  // From the figures as shown, so that the column adds up.
  const change = round(round(after, decimals) - round(before, decimals), decimals);
  if (change === 0) return { ...row, change: 'same', verdict: '' };
  // A count of advice is neither good nor bad in itself.
  const [up, down] = !unit
    ? (['more', 'fewer'] as const)
    : higherIsBetter
      ? (['better', 'worse'] as const)
      : (['worse', 'better'] as const);
  const verdict = change > 0 ? up : down;
  return { ...row, change: (change > 0 ? '+' : '') + text(change), verdict };
}

export function listDifferences(before: DaySummary, after: DaySummary, minKv: number): Difference[] {
  const peakMva = ({ supply }: DaySummary): number | undefined =>
    supply?.feeders.reduce((peak, feeder) => Math.max(peak, feeder.peakRms1MinMva), 0);
  const measures: Measure[] = [
    { name: `Time below ${minKv} kV`, of: (day) => day.infeasibleS, unit: 's', decimals: 0 },
    { name: 'Lowest voltage', of: (day) => day.minKv, unit: 'kV', decimals: 2, higherIsBetter: true },
    { name: 'Delay', of: (day) => day.delayS, unit: 's', decimals: 1 },
    { name: 'Trains advised', of: (day) => day.trainsAdvised, unit: '', decimals: 0 },
    { name: 'Advice changes', of: (day) => day.adviceChanges, unit: '', decimals: 0 },
    {
      name: 'Mean useful voltage',
      of: (day) => day.supply?.meanUsefulKv,
      unit: 'kV',
      decimals: 2,
      higherIsBetter: true,
    },
    { name: 'Peak feeder load, 1 min', of: peakMva, unit: 'MVA', decimals: 1 },
    { name: 'Losses', of: (day) => day.supply?.energy.lossesKwh, unit: 'kWh', decimals: 0 },
  ];
  return measures.map((measure) => compare(measure, measure.of(before), measure.of(after)));
}

/** The trains whose delay differs, most changed first. `name` is the train's id. */
export function listTrainDifferences(before: DaySummary, after: DaySummary): Difference[] {
  const delaysBefore = new Map(before.trainDelays.map(({ train, delayS }) => [train, delayS]));
  const size = ({ train, delayS }: DaySummary['trainDelays'][number]): number =>
    Math.abs(delayS - (delaysBefore.get(train) ?? delayS));
  return after.trainDelays
    .toSorted((a, b) => size(b) - size(a))
    .map(({ train, delayS }) => compare({ name: train, unit: 's', decimals: 1 }, delaysBefore.get(train), delayS))
    .filter(({ verdict }) => verdict !== '');
}

/** `The what-if has 55 s less time below 17.5 kV and 9.1 s more delay.` */
export function describeOutcome(before: DaySummary, after: DaySummary, minKv: number): string {
  const moreOrLess = (changeS: number, what: string): string =>
    round(changeS, 1) === 0
      ? `the same ${what}`
      : `${formatDuration(Math.abs(changeS))} ${changeS > 0 ? 'more' : 'less'} ${what}`;
  const parts = [moreOrLess(after.infeasibleS - before.infeasibleS, `time below ${minKv} kV`)];
  if (before.delayS !== null && after.delayS !== null) {
    parts.push(moreOrLess(round(after.delayS, 1) - round(before.delayS, 1), 'delay'));
  }
  return `The what-if has ${formatList(parts)}.`;
}
