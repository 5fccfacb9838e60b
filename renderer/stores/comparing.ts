import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { JobOptions } from '../../shared/api/client.ts';
import type { ComparisonOptions } from '../../shared/results/comparison.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { api } from '../api/index.ts';
import { findRunOf } from '../components/runs/runs.ts';
import { useTask } from '../composables/task.ts';
import { router, showRunIn } from '../router.ts';
import { useCurrentScenario } from './scenario.ts';

/** The comparison being computed. It goes on while the user is in another view. */
export const useComparing = defineStore('comparing', () => {
  const current = useCurrentScenario();
  const task = useTask();
  const scenario = shallowRef<Scenario | null>(null);
  let lastWork: Parameters<typeof show>[0] | undefined;

  async function show(work: (job: JobOptions) => Promise<string>): Promise<void> {
    lastWork = work;
    await task.run(async (job) => {
      const runId = await work(job);
      if (!job.signal?.aborted) await showRunIn('compare', runId, !router.currentRoute.value.params.runId);
    });
  }

  function compare(chosen: Scenario, options: ComparisonOptions): Promise<void> {
    scenario.value = chosen;
    return show(async (job) => (await api.comparisons.run({ scenario: chosen, options }, job)).runId);
  }

  /** The latest comparison of the current scenario, which is computed if there is none. */
  function showCurrent(): Promise<void> {
    scenario.value = current.scenario;
    return show(async (job) => {
      const chosen = (scenario.value = await current.whenLoaded());
      const stored = await findRunOf(chosen, { kind: 'comparison', state: 'finished' });
      return stored ?? (await api.comparisons.run({ scenario: chosen }, job)).runId;
    });
  }

  return { task, scenario, compare, showCurrent, retry: () => lastWork && show(lastWork) };
});
