import type { EChartsOption } from 'echarts';
import type { RunSummary } from '../../../shared/api/runs.ts';
import type { HeatMap } from '../../../shared/charts/heat-map.ts';
import { PALETTES } from '../../../shared/charts/palette.ts';
import type { TimeLine } from '../../../shared/charts/time-charts.ts';
import type { Day, DayPath, DayTrend } from '../../../shared/operation/day.ts';
import type { Compared } from '../../../shared/results/changes.ts';
import type { Advisory, Band } from '../../../shared/results/plan.ts';
import type { Outages, Sizing } from '../../../shared/results/questions.ts';
import type { Study } from '../../../shared/results/study.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import type { Table } from '../../../shared/tables/table.ts';
import type { DistanceUnit } from '../../../shared/wording/quantities.ts';

export const PRINT_PALETTE = PALETTES.light;

/** All that is stored about a run. */
export type ReportSource = { run: RunSummary; scenario: Scenario } & (
  | (Compared & { before?: Compared & { title: string } })
  | { study: Study }
  | { outages: Outages }
  | { sizing: Sizing }
  | { day: Day; trend: DayTrend; paths: DayPath[] }
);

export interface Chart {
  title: string;
  option: EChartsOption;
  legend?: Pick<TimeLine, 'name' | 'style'>[];
}

export interface Diagram {
  title: string;
  scenario: Scenario;
  feeding: Feeding;
  advisories: Advisory[];
  /** Shaded. */
  weak: Band[];
  unit: DistanceUnit;
}

export interface HeatBlock {
  title: string;
  corner: string;
  heatMap: HeatMap;
  /** How many fit across a sheet. A wider map is printed in parts. */
  columns: number;
}

export type Block = { table: Table } | { chart: Chart } | { diagram: Diagram } | { text: string } | HeatBlock;

export interface Section {
  heading: string;
  newPage?: boolean;
  blocks: Block[];
}

/** What a report says, before it is a page or a set of CSV files. */
export interface Report {
  /** "Comparison of policies" */
  kind: string;
  verdict: string[];
  /** The run was stored with no criteria. */
  isPartlyJudged?: boolean;
  facts: [name: string, value: string][];
  sections: Section[];
  /** Printed only in the appendix, which also takes any table that is longer than a sheet. */
  appendix?: Table[];
  /** Those for CSV files, the main one first. They include the series, which the page draws instead. */
  tables: Table[];
}

/** Less those that are empty. */
export const tableBlocks = (tables: Table[]): { table: Table }[] =>
  tables.filter(({ rows }) => rows.length > 0).map((table) => ({ table }));

export const tableSection = (heading: string, tables: Table[]): Section => ({ heading, blocks: tableBlocks(tables) });
