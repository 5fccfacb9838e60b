import { sum } from '../numbers.ts';
import { isCompliant } from '../results/criteria.ts';
import type { PlanFigures, PolicyId } from '../results/plan.ts';
import type { Study, StudyAxis, VariantResult, VariantState } from '../results/study.ts';
import { formatDuration, formatPercent } from '../wording/quantities.ts';
import { AXES, variedAxes, axisText } from '../wording/study.ts';
import { complianceColumn, UNMET_COLUMN } from './criteria.ts';
import { figureColumns } from './figures.ts';
import { csvOnly, field, policyColumn, type Column, type Table } from './table.ts';

type ResultRow = VariantResult['policies'][number] &
  VariantResult['variant'] & { state: VariantState; fullLine: boolean };

/** One row for each variant and policy. People see only the axes that were varied. */
export function studyResultsTable(study: Study): Table<ResultRow> {
  const varied = variedAxes(study);
  const verdict = complianceColumn((row: ResultRow) => row);
  const axisColumn = (axis: StudyAxis): Column<ResultRow> => ({
    ...field(axis, AXES[axis].name),
    text: (row) => axisText(axis, row[axis]),
    only: varied.includes(axis) ? undefined : 'csv',
  });
  return {
    id: 'results',
    title: 'Every variant under every policy',
    columns: [
      csvOnly('variant', (row) => row.index),
      ...(Object.keys(AXES) as StudyAxis[]).map(axisColumn),
      csvOnly('state', (row) => row.state),
      policyColumn((row) => row.id),
      { ...verdict, only: 'page' },
      csvOnly('targetMet', (row) => row.targetMet),
      ...figureColumns(),
      { ...verdict, only: 'csv' },
      UNMET_COLUMN,
      csvOnly('fullLine', (row) => row.fullLine),
      csvOnly('beyondAdvice', (row) => row.beyondAdvice ?? false),
    ],
    rows: study.results.flatMap(({ variant, state, trainCount = null, policies }) => {
      const fullLine = variant.trains === 'full';
      const trains = fullLine ? trainCount : variant.trains;
      return policies.map((policy) => ({ ...variant, trains, fullLine, state, ...policy }));
    }),
  };
}

export interface PolicyRecord {
  id: PolicyId;
  /** The fraction of variants that are compliant. */
  compliantShare: number;
  meanInfeasibleS: number;
  meanDelayS: number;
  meanCostS: number;
  worstDelayS: number;
}

export function policyRecords({ results }: Study): PolicyRecord[] {
  return (results[0]?.policies ?? []).map(({ id }) => {
    const scores = results.flatMap(({ policies }) => policies.filter((policy) => policy.id === id));
    const mean = (figure: (score: PlanFigures) => number): number => sum(scores.map(figure)) / scores.length;
    return {
      id,
      compliantShare: mean((score) => Number(isCompliant(score))),
      meanInfeasibleS: mean(({ infeasibleS }) => infeasibleS),
      meanDelayS: mean(({ delayS }) => delayS),
      meanCostS: mean(({ costS }) => costS),
      worstDelayS: Math.max(...scores.map(({ delayS }) => delayS)),
    };
  });
}

export function studyPoliciesTable(study: Study): Table<PolicyRecord> {
  return {
    id: 'policies',
    title: 'Policies over all variants',
    note: 'Time below the limit, cost and delay are means.',
    columns: [
      policyColumn((row) => row.id),
      {
        ...field('compliantShare', 'Compliant', undefined, 0),
        text: (row: PolicyRecord) => formatPercent(row.compliantShare),
      },
      field('meanInfeasibleS', 'Below limit', 's', 1),
      field('meanCostS', 'Cost', 's', 1),
      field('meanDelayS', 'Delay', 's', 1),
      field('worstDelayS', 'Worst delay', 's', 1),
    ],
    rows: policyRecords(study),
  };
}

export function headwayTable({ answers }: Study): Table {
  const rows = answers.flatMap(({ feeding, policies }) => policies.map((policy) => ({ feeding, ...policy })));
  const table: Table<(typeof rows)[number]> = {
    id: 'headways',
    title: answers.every(({ fullLine }) => fullLine) ? 'Shortest headway carried' : 'Shortest headway for these trains',
    columns: [
      field('feeding', 'Feeding'),
      policyColumn((row) => row.id),
      {
        ...field('shortestHeadwayS', 'Shortest headway', undefined, 0),
        text: ({ shortestHeadwayS }: (typeof rows)[number]) =>
          shortestHeadwayS === null ? 'None of those studied' : formatDuration(shortestHeadwayS),
      },
    ],
    rows,
  };
  return table;
}
