import { costChart } from '../../../shared/charts/cost-chart.ts';
import { cornerOf, defaultLayout, heatMap } from '../../../shared/charts/heat-map.ts';
import type { Study, StudyAxis } from '../../../shared/results/study.ts';
import { headwayTable, studyPoliciesTable, studyResultsTable } from '../../../shared/tables/study.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { AXES, axisText, describeStates, headwaySentences } from '../../../shared/wording/study.ts';
import { PRINT_PALETTE, tableSection, type Block, type Report } from './report.ts';

export function studyReport(study: Study): Report {
  const policies = studyPoliciesTable(study);
  const headways = headwayTable(study);
  const layout = defaultLayout(study);
  const maps = [null, ...policies.rows.map(({ id }) => id)].map((policy): Block => ({
    title: policy ? POLICY_NAMES[policy] : 'Best policy in each variant',
    corner: cornerOf(layout),
    columns: 14,
    heatMap: heatMap(study, { ...layout, policy }),
  }));
  const cost: Block = { chart: { title: 'Cost against compliance', option: costChart(policies.rows, PRINT_PALETTE) } };
  return {
    kind: 'Robustness study',
    verdict: [...headwaySentences(study), describeStates(study)],
    facts: (Object.keys(AXES) as StudyAxis[]).flatMap((axis) => {
      const values = study.spec[axis]?.map((value) => axisText(axis, value));
      return values ? [[AXES[axis].name, values.join(', ')]] : [];
    }),
    sections: [
      tableSection('Results', [policies, headways]),
      { heading: 'Variants', blocks: study.results.length > 0 ? [cost, ...maps] : [] },
    ],
    tables: [studyResultsTable(study), policies, headways],
  };
}
