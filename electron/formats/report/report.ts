import type { EChartsOption } from 'echarts';
import type { RunSummary } from '../../../shared/api/runs.ts';
import type { HeatMap } from '../../../shared/charts/heat-map.ts';
import { PALETTES } from '../../../shared/charts/palette.ts';
import type { TimeLine } from '../../../shared/charts/time-charts.ts';
import type { Day, DayPath, DayTrend } from '../../../shared/operation/day.ts';
import type { Comparison } from '../../../shared/results/comparison.ts';
import type { Study } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import type { Table } from '../../../shared/tables/table.ts';

export const PRINT_PALETTE = PALETTES.light;

/** All that is stored about a run. */
export type ReportSource = { run: RunSummary; scenario: Scenario } & (
  { comparison: Comparison } | { study: Study } | { day: Day; trend: DayTrend; paths: DayPath[] }
);

export interface Chart {
  title: string;
  option: EChartsOption;
  legend?: Pick<TimeLine, 'name' | 'style'>[];
}

export type Block = { table: Table } | { chart: Chart } | { title: string; corner: string; heatMap: HeatMap };

export interface Section {
  heading: string;
  blocks: Block[];
}

/** What a report says, before it is a page or a set of CSV files. */
export interface Report {
  /** "Comparison of policies" */
  kind: string;
  verdict: string[];
  facts: [name: string, value: string][];
  sections: Section[];
  /** Those for CSV files, the main one first. They include the series, which the page draws instead. */
  tables: Table[];
}

/** A section of tables, less those that are empty. */
export function tableSection(heading: string, tables: Table[]): Section {
  return { heading, blocks: tables.filter(({ rows }) => rows.length > 0).map((table) => ({ table })) };
}
