import { outageStrip } from '../../shared/charts/outage-strip.ts';
import type { Outages, Sizing } from '../../shared/results/questions.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { outagesTable, sizingTable } from '../../shared/tables/questions.ts';
import { describeOutages, describeSizing } from '../../shared/wording/questions.ts';
import { sharedTable } from './output.ts';

export const outageRows = (runId: string | null, { rows }: Outages): object[] => rows.map((row) => ({ runId, ...row }));

export function outageParagraphs(outages: Outages): string[] {
  const { columns, rows } = outageStrip(outages);
  const width = Math.max(...rows.map(({ label }) => label.length));
  const line = (label: string, cells: string[]): string =>
    label.padEnd(width) + cells.map((cell) => cell.padStart(3)).join('');
  const strip = [
    line('Hour', columns),
    ...rows.map(({ label, cells }) =>
      line(
        label,
        cells.map((cell) => cell?.text ?? ''),
      ),
    ),
    '✓ compliant   a number: compliant with advice to that many trains   ✕ not compliant   · no train',
  ];
  const keys = ['feeding', 'policy', 'compliance', 'Fails on', 'infeasibleS', 'minKv', 'delayS'];
  return [strip.join('\n'), sharedTable(outagesTable(outages), keys), describeOutages(outages).join('\n')];
}

export function sizingParagraphs(scenario: Scenario, sizing: Sizing): string[] {
  return [
    `${scenario.name}\nFeeding "${sizing.feeding}".`,
    describeSizing(scenario, sizing).join(' '),
    sharedTable(sizingTable(scenario, sizing, 'km')),
  ];
}
