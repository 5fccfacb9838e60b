import { formatClock } from '../clock.ts';
import { unmetCriteria, type Compliance, type Criterion, type CriterionId, type Judged } from '../results/criteria.ts';
import type { Scenario } from '../scenario/schema.ts';
import { placeName, trainName } from './advice.ts';
import { formatDuration, formatKv, formatList, formatNumber, NO_VALUE, type DistanceUnit } from './quantities.ts';

/** The one word and colour for each verdict. */
export const COMPLIANCE_WORDS: Record<Compliance, { text: string; tone?: 'good' | 'red' }> = {
  compliant: { text: 'Compliant', tone: 'good' },
  'not-compliant': { text: 'Not compliant', tone: 'red' },
  'partly-judged': { text: 'Partly judged' },
};

export const CRITERION_NAMES: Record<CriterionId, string> = {
  minVoltage: 'Lowest voltage',
  lowSpell: 'Longest low spell',
  maxVoltage: 'Highest voltage',
  meanUsefulVoltage: 'Mean useful voltage',
  feederLoad: 'Feeder load, 30 min',
  feederPeak: 'Feeder peak, 1 min',
};

export const NOT_JUDGED =
  'This run was stored by an earlier release, which judged only the lowest voltage. The longest low spell, the highest ' +
  'voltage, the mean useful voltage and the feeders’ load and peak were not judged.';

/** `16.42 kV`, `2 min 14 s`, `106 %`. A load just over its rating never reads as 100 %. */
export function criterionValue({ unit }: Criterion, value: number | null): string {
  if (value === null) return NO_VALUE;
  if (unit === 'ratio') return `${formatNumber(Math.ceil(100 * value - 1e-9))} %`;
  return unit === 'kV' ? formatKv(value) : formatDuration(value);
}

export function criterionLimit(criterion: Criterion): string {
  const { id, unit, limit } = criterion;
  const bound = id === 'minVoltage' || id === 'meanUsefulVoltage' ? 'at least' : 'at most';
  return `${bound} ${unit === 'kV' ? `${limit} kV` : criterionValue(criterion, limit)}`;
}

/** `1S10, km 68.2, 08:31:05` */
export function criterionPlace(scenario: Scenario, criterion: Criterion, unit: DistanceUnit = 'km'): string {
  const { id, train, km, feeder, atS } = criterion;
  const lead = id === 'lowSpell' ? 'from ' : feeder === undefined ? '' : 'up to ';
  return [
    feeder,
    train !== undefined && trainName(scenario, train),
    km !== undefined && placeName(scenario, km, unit),
    atS !== undefined && lead + formatClock(atS),
  ]
    .filter(Boolean)
    .join(', ');
}

/** `FS-SOUTH carries 106 % of its rating in the 30 minutes to 08:45:10` */
export function describeFailure(scenario: Scenario, criterion: Criterion, unit: DistanceUnit = 'km'): string {
  const { id, limit, feeder, atS = 0 } = criterion;
  const value = criterionValue(criterion, criterion.value);
  const place = `(${criterionPlace(scenario, criterion, unit)})`;
  switch (id) {
    case 'minVoltage':
      if (criterion.value === null || criterion.value >= limit) return `the supply has no solution ${place}`;
      return `the voltage falls to ${value} ${place}`;
    case 'lowSpell':
      return `the voltage stays below ${scenario.supply.limits.derateBelowKv} kV for ${value}, where ${formatDuration(limit)} is allowed ${place}`;
    case 'maxVoltage':
      return `the voltage rises to ${value}, where ${limit} kV is allowed ${place}`;
    case 'meanUsefulVoltage':
      return `the mean useful voltage is ${value}, where ${limit} kV is the guide ${place}`;
    case 'feederLoad':
      return `${feeder} carries ${value} of its rating in the 30 minutes to ${formatClock(atS)}`;
    case 'feederPeak':
      return `${feeder} carries ${value} of its short rating in the minute to ${formatClock(atS)}`;
  }
}

/** `Not compliant: …, and ….`; empty if every criterion is met. */
export function describeUnmet(scenario: Scenario, judged: Pick<Judged, 'criteria'>, unit: DistanceUnit = 'km'): string {
  const failures = unmetCriteria(judged).map((criterion) => describeFailure(scenario, criterion, unit));
  return failures.length > 0 ? `Not compliant: ${failures.join('; ')}.` : '';
}

/** `lowest voltage and feeder load` */
export const nameCriteria = (ids: CriterionId[]): string =>
  formatList(ids.map((id) => CRITERION_NAMES[id].toLowerCase().split(',')[0]));
