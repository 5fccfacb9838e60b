import type { Progress } from '../../shared/api/define.ts';
import type { RunOutcome } from '../../shared/api/runs.ts';
import type { Comparison, ComparisonOptions } from '../../shared/results/comparison.ts';
import { complianceOf } from '../../shared/results/criteria.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { bestPolicy } from '../../shared/tables/comparison.ts';
import { addComparison, saveComparison } from '../store/comparisons.ts';
import type { Store } from '../store/store.ts';
import { recordRun } from './recording.ts';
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
  const { runId, result } = await recordRun(store, 'comparison', scenario, {
    begin: (id) => addComparison(store, id, options),
    compute,
    save: (id, comparison) => saveComparison(store, id, comparison),
    resultOf: (comparison) => ({
      outcome: outcomeOf(comparison),
      compliance: complianceOf(bestPolicy(comparison)),
      headline: comparison.verdict,
    }),
  });
  return { runId, comparison: result };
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
