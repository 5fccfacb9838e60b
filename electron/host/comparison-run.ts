import type { Progress } from '../../shared/api/define.ts';
import type { RunOutcome } from '../../shared/api/runs.ts';
import type { Comparison, ComparisonOptions } from '../../shared/results/comparison.ts';
import { complianceOf } from '../../shared/results/criteria.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { bestPolicy } from '../../shared/tables/comparison.ts';
import { addComparison, saveComparison } from '../store/comparisons.ts';
import { newRunId } from '../store/runs.ts';
import type { Store } from '../store/store.ts';
import { abandonRun, closeRun } from './recording.ts';
import type { JobContext } from './service.ts';
import { startTask } from './threads.ts';

export interface ComparisonRequest {
  scenario: Scenario;
  options: ComparisonOptions;
}

export interface RecordedComparison {
  /** Null if the database could not take it. */
  runId: string | null;
  comparison: Comparison;
}

/** Keeps a comparison as a run. The command line computes it on its own thread, and the host on a worker. */
export async function recordComparison(
  store: Store,
  { scenario, options }: ComparisonRequest,
  compute: (runId: string) => Comparison | Promise<Comparison>,
): Promise<RecordedComparison> {
  const runId = newRunId();
  const isBegun = store.attempt(() => addComparison(store, store.runs.begin('comparison', scenario, runId), options));
  try {
    const comparison = await compute(runId);
    const finish = (): void => {
      saveComparison(store, runId, comparison);
      const compliance = complianceOf(bestPolicy(comparison));
      store.runs.end(runId, 'finished', { outcome: outcomeOf(comparison), compliance, headline: comparison.verdict });
    };
    const isStored = isBegun && closeRun(store, runId, finish);
    return { runId: isStored ? runId : null, comparison };
  } catch (error) {
    if (isBegun) abandonRun(store, runId, error);
    throw error;
  }
}

export function compareOnWorker(
  store: Store,
  request: ComparisonRequest,
  { signal, progress }: JobContext,
): Promise<RecordedComparison> {
  return recordComparison(store, request, (runId) => {
    const onMessage = (step: Progress): void => progress({ ...step, runId });
    onMessage({ fraction: null, label: 'Checking the scenario' });
    return startTask('comparisons', 'run', request, { signal, onMessage }).result;
  });
}

function outcomeOf({ policies }: Comparison): RunOutcome {
  const feasible = policies.filter(({ infeasibleS }) => infeasibleS === 0);
  if (feasible.length === 0) return 'breached';
  return feasible.some(({ advisories }) => advisories.length === 0) ? 'compliant' : 'restored';
}
