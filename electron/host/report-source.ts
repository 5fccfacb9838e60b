import { InputError } from '../../shared/faults.ts';
import type { ReportSource } from '../formats/report/report.ts';
import { readComparison } from '../store/comparisons.ts';
import { readDay, readPaths, readTrend } from '../store/days/reader.ts';
import type { Store } from '../store/store.ts';
import { readStudy } from './study-run.ts';

/** A study or a day that stopped early is reported as far as it went. A comparison has all its results or none. */
export function readReportSource(store: Store, runId: string): ReportSource {
  const run = store.runs.get(runId);
  if (run.kind === 'study') return readStudy(store, runId);
  if (run.kind === 'day') {
    const day = readDay(store, runId);
    return { run, scenario: day.scenario, day, trend: readTrend(store, runId), paths: readPaths(store, runId) };
  }
  const { scenario, comparison } = readComparison(store, runId);
  if (comparison) return { run, scenario, comparison };
  throw new InputError({ place: `run ${runId}`, cause: `it has no result to report: its state is ${run.state}` });
}
