import path from 'node:path';
import type { Command } from 'commander';
import { REPORT_FORMATS } from '../../../shared/api/reports.ts';
import { InputError } from '../../../shared/faults.ts';
import { DISTANCE_UNITS, type DistanceUnit } from '../../../shared/wording/quantities.ts';
import { writeWholeFile } from '../../formats/files.ts';
import { exportReport } from '../../formats/report/export.ts';
import { readReportSource } from '../../host/report-source.ts';
import { withStore } from '../context.ts';
import { oneOf } from '../options.ts';
import { printResult } from '../output.ts';

interface Flags {
  out: string;
  table?: string;
  distances: DistanceUnit;
  appendix: boolean;
  sheet?: boolean;
  against?: string;
}

async function report(runId: string, flags: Flags, command: Command): Promise<void> {
  const { out, table, distances, appendix, sheet, against } = flags;
  const format = REPORT_FORMATS.find((extension) => path.extname(out).toLowerCase() === `.${extension}`);
  if (!format) throw new InputError({ place: '--out', cause: 'the name must end in .html, .zip or .csv' });
  if (table && format !== 'csv') throw new InputError({ place: '--table', cause: 'it goes with a .csv file only' });
  const source = await withStore(command, (store) => readReportSource(store, runId, against));
  writeWholeFile(out, await exportReport(source, { format, table, appendix, sheet, distanceUnit: distances }));
  printResult(command, { runId, file: out, format }, () => `Wrote ${out}`);
}

export function register(program: Command): void {
  program
    .command('report')
    .description('write the report of a stored run')
    .argument('<run>', 'the id of a stored run')
    .requiredOption('--out <file>', '.html for the report, .zip for every table and series as CSV, .csv for one')
    .option('--table <name>', "the table for a .csv file (default: the run's main table)")
    .option('--no-appendix', 'leave the long tables out of an .html report')
    .option('--sheet', "write a comparison's broadcast rules as a one-page instruction sheet")
    .option('--against <run>', 'set a comparison beside an earlier one')
    .option('--distances <unit>', 'km, or miles for miles and chains', oneOf(DISTANCE_UNITS), 'km')
    .action(report);
}
