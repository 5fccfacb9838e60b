import { z } from 'zod';
import { DISTANCE_UNITS } from '../wording/quantities.ts';
import { job } from './define.ts';
import type { FileHandle } from './files.ts';
import { runArgs } from './runs.ts';

/** The report as one page; every table and series as CSV files in one archive; or one of them. */
export const REPORT_FORMATS = ['html', 'zip', 'csv'] as const;

const reportRequestSchema = runArgs.extend({
  format: z.enum(REPORT_FORMATS),
  /** For `csv`: the table's id. The run's main table unless given. */
  table: z.string().max(100).optional(),
  /** For `html`: false leaves out the appendix. */
  appendix: z.boolean().optional(),
  /** For `html` of a comparison: the broadcast plan's instruction sheet, in place of the report. */
  sheet: z.boolean().optional(),
  /** For a comparison: an earlier one, to set it beside. */
  against: runArgs.shape.runId.optional(),
  distanceUnit: z.enum(DISTANCE_UNITS).default('km'),
});
export type ReportRequest = z.output<typeof reportRequestSchema>;

export const reports = {
  /** The tables and series of a run, the main one first. */
  tables: job(runArgs).returns<{ id: string; title: string }[]>(),
  export: job(reportRequestSchema).returns<FileHandle>(),
};
