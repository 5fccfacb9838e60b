import { complianceOf, isBinding, unmetCriteria, type Criterion, type Judged } from '../results/criteria.ts';
import type { PolicyId } from '../results/plan.ts';
import type { Scenario } from '../scenario/schema.ts';
import {
  COMPLIANCE_WORDS,
  CRITERION_NAMES,
  criterionLimit,
  criterionPlace,
  criterionValue,
  nameCriteria,
  NOT_JUDGED,
} from '../wording/criteria.ts';
import type { DistanceUnit } from '../wording/quantities.ts';
import { csvOnly, pageOnly, policyColumn, type Column, type Table } from './table.ts';

export function complianceColumn<Row>(judgedOf: (row: Row) => Judged): Column<Row> {
  return {
    key: 'compliance',
    title: 'Verdict',
    value: (row) => complianceOf(judgedOf(row)),
    text: (row) => COMPLIANCE_WORDS[complianceOf(judgedOf(row))].text,
    breach: (row) => complianceOf(judgedOf(row)) === 'not-compliant',
  };
}

export const UNMET_COLUMN: Column<Judged> = csvOnly('unmet', (judged) =>
  unmetCriteria(judged)
    .map(({ id }) => id)
    .join(' '),
);

export const FAILS_ON_COLUMN: Column<Judged & { beyondAdvice?: boolean }> = pageOnly('Fails on', (judged) => {
  const names = nameCriteria(unmetCriteria(judged).map(({ id }) => id));
  return names ? names + (judged.beyondAdvice ? '; beyond advice' : '') : null;
});

function result({ id, met, value }: Criterion): string {
  if (!met) return isBinding(id) ? 'Not met' : 'Below the guide';
  if (value !== null) return 'Met';
  return id === 'feederLoad' || id === 'feederPeak' ? 'No rating given' : 'Nothing to judge';
}

/** The criteria of one run, or of several that each name their policy. */
export function criteriaTable(
  scenario: Scenario,
  runs: (Pick<Judged, 'criteria'> & { id?: PolicyId })[],
  unit: DistanceUnit,
): Table {
  type Row = Criterion & { policy: PolicyId };
  const breach = ({ id, met }: Row): boolean => !met && isBinding(id);
  const table: Table<Row> = {
    id: 'criteria',
    title: 'Criteria',
    note: runs.every(({ criteria }) => criteria)
      ? `A low spell is time below ${scenario.supply.limits.derateBelowKv} kV. Mean useful voltage is a guide, and decides nothing.`
      : NOT_JUDGED,
    columns: [
      ...(runs.some(({ id }) => id)
        ? [{ ...policyColumn(({ policy }: Row) => policy), only: runs.length > 1 ? undefined : ('csv' as const) }]
        : []),
      { key: 'criterion', title: 'Criterion', value: ({ id }) => id, text: ({ id }) => CRITERION_NAMES[id] },
      {
        key: 'value',
        title: 'Worst',
        decimals: 2,
        value: ({ value }) => value,
        text: (row) => criterionValue(row, row.value),
        breach,
      },
      { key: 'limit', title: 'Limit', value: ({ limit }) => limit, text: criterionLimit },
      csvOnly('unit', (row) => row.unit),
      { key: 'met', title: 'Result', value: ({ met }) => met, text: result, breach },
      pageOnly('Where and when', (row) => criterionPlace(scenario, row, unit)),
      ...(['atS', 'train', 'km', 'feeder'] as const).map((key) => csvOnly(key, (row: Row) => row[key] ?? null)),
    ],
    rows: runs.flatMap(({ id, criteria = [] }) => criteria.map((row) => ({ ...row, policy: id as PolicyId }))),
  };
  return table;
}
