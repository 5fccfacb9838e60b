import type { RunSummary } from '../../shared/api/runs.ts';
import { InputError } from '../../shared/faults.ts';
import type { Compared } from '../../shared/results/changes.ts';
import type { ReportSource } from '../formats/report/report.ts';
import { readAnswer } from '../store/answers.ts';
import { readComparison } from '../store/comparisons.ts';
import { readDay, readPaths, readTrend } from '../store/days/reader.ts';
import type { Store } from '../store/store.ts';
import { readStudy } from './study-run.ts';

function noResult({ id, state }: RunSummary): never {
  throw new InputError({ place: `run ${id}`, cause: `it has no result to report: its state is ${state}` });
}

/** A comparison that has its results. */
export function readCompared(store: Store, runId: string): Compared & { run: RunSummary; title: string } {
  const { run, comparison, ...inputs } = readComparison(store, runId);
  return {
    run,
    ...inputs,
    comparison: comparison ?? noResult(run),
    title: `${run.name || run.scenario} (run ${run.id})`,
  };
}

/** A study or a day that stopped early is reported as far as it went. Any other run has all its results or none. */
export function readReportSource(store: Store, runId: string, against?: string): ReportSource {
  if (against) return { ...readCompared(store, runId), before: readCompared(store, against) };
  const run = store.runs.get(runId);
  switch (run.kind) {
    case 'comparison':
      return readCompared(store, runId);
    case 'study':
      return readStudy(store, runId);
    case 'day': {
      const day = readDay(store, runId);
      return { run, scenario: day.scenario, day, trend: readTrend(store, runId), paths: readPaths(store, runId) };
    }
    case 'outages': {
      const { scenario, answer } = readAnswer(store, runId, run.kind);
      return { run, scenario, outages: answer ?? noResult(run) };
    }
    case 'sizing': {
      const { scenario, answer } = readAnswer(store, runId, run.kind);
      return { run, scenario, sizing: answer ?? noResult(run) };
    }
  }
}
