import type { Study } from '../../shared/results/study.ts';
import { studyPoliciesTable, studyResultsTable } from '../../shared/tables/study.ts';
import { describeStates, headwaySentences, variedAxes } from '../../shared/wording/study.ts';
import { sharedTable } from './output.ts';

const FIGURES_SHOWN = ['infeasibleS', 'minKv', 'trainsAdvised', 'delayS', 'costS'];

/** One row for each variant and policy, with the keys of the CSV file. */
export function studyRows(runId: string | null, study: Study): object[] {
  const { columns, rows } = studyResultsTable(study);
  return rows.map((row) => ({
    runId,
    ...Object.fromEntries(columns.map((column) => [column.key, column.value(row)])),
    criteria: row.criteria,
  }));
}

/** The answer comes last, where it is still on the screen after a long table. */
export function describeStudy(study: Study): string[] {
  if (study.results.length === 0) return [describeStates(study)];
  const results = studyResultsTable(study);
  const columns = results.columns.map((column) =>
    column.key === 'variant' ? { ...column, title: 'Variant', only: undefined } : column,
  );
  return [
    sharedTable({ ...results, columns }, ['variant', ...variedAxes(study), 'policy', 'compliance', ...FIGURES_SHOWN]),
    sharedTable(studyPoliciesTable(study)),
    [describeStates(study), ...headwaySentences(study)].join('\n'),
  ];
}
