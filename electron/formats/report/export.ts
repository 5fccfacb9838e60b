import { zipSync } from 'fflate';
import type { ReportRequest } from '../../../shared/api/reports.ts';
import { InputError } from '../../../shared/faults.ts';
import type { DistanceUnit } from '../../../shared/wording/quantities.ts';
import { comparisonReport } from './comparison.ts';
import { toCsvFile } from './csv.ts';
import { dayReport } from './day.ts';
import { inputTables } from './inputs.ts';
import { instructionSheet } from './instruction-sheet.ts';
import { outagesReport, sizingReport } from './questions.ts';
import { tableSection, type Report, type ReportSource } from './report.ts';
import { studyReport } from './study.ts';

function resultsReport(source: ReportSource, unit: DistanceUnit): Report {
  if ('comparison' in source) return comparisonReport(source, unit, source.before);
  if ('outages' in source) return outagesReport(source.outages);
  if ('sizing' in source) return sizingReport(source.scenario, source.sizing, unit);
  return 'study' in source ? studyReport(source.study) : dayReport(source, unit);
}

function lacksCriteria(source: ReportSource): boolean {
  if ('comparison' in source) return source.comparison.policies.some(({ criteria }) => !criteria);
  if ('study' in source) return source.study.results.some(({ standing }) => !standing);
  return 'day' in source && source.run.compliance !== null && !source.day.summary.criteria;
}

function buildReport(source: ReportSource, unit: DistanceUnit): Report {
  const report = resultsReport(source, unit);
  const inputs = inputTables(source.scenario, unit);
  return {
    ...report,
    isPartlyJudged: lacksCriteria(source),
    sections: [...report.sections, tableSection('Inputs', inputs)],
    tables: [...report.tables, ...inputs.map((table) => ({ ...table, title: `Input: ${table.title.toLowerCase()}` }))],
  };
}

export function listTables(source: ReportSource): { id: string; title: string }[] {
  return buildReport(source, 'km').tables.map(({ id, title }) => ({ id, title }));
}

/** The content of the file asked for. */
export async function exportReport(source: ReportSource, request: Omit<ReportRequest, 'runId'>): Promise<Uint8Array> {
  if (request.sheet) {
    if (!('comparison' in source)) throw new InputError({ place: 'sheet', cause: 'only a comparison has one' });
    if (request.format !== 'html') throw new InputError({ place: 'sheet', cause: 'it is written as HTML only' });
    return new TextEncoder().encode(instructionSheet(source.run, source, request.distanceUnit));
  }
  const report = buildReport(source, request.distanceUnit);
  const { tables } = report;
  if (request.format === 'html') {
    // Only the page needs the chart library, which is slow to load.
    const { reportPage } = await import('./page.ts');
    return new TextEncoder().encode(reportPage(source.run, report, request.appendix ?? true));
  }
  if (request.format === 'zip') {
    return zipSync(Object.fromEntries(tables.map((table) => [`${table.id}.csv`, toCsvFile(table)])), { level: 3 });
  }
  const table = tables.find(({ id }) => id === (request.table ?? id));
  if (table) return toCsvFile(table);
  const known = tables.map(({ id }) => id).join(', ');
  throw new InputError({
    place: 'table',
    cause: `this ${source.run.kind} has no table "${request.table}"; it has ${known}`,
  });
}
