import { computed, onBeforeUnmount, reactive, shallowRef, watch } from 'vue';
import type { JobOptions } from '../../../shared/api/client.ts';
import type { Progress } from '../../../shared/api/define.ts';
import type { RunSummary } from '../../../shared/api/runs.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { findRunOf } from '../../components/runs/runs.ts';
import { useRunQuery } from '../../composables/run-query.ts';
import { useTask, type Task } from '../../composables/task.ts';
import { showRunIn } from '../../router.ts';
import { useCurrentScenario } from '../../stores/scenario.ts';

/** Each is a kind of run, and the name of its view. */
export type StudyKind = 'study' | 'outages' | 'sizing';

/** What a page of the Study view shows: a stored run or, where the scenario has none, the options for a first. */
export interface Question<Stored, Options> {
  readonly kind: StudyKind;
  readonly stored: Stored | null;
  readonly error: unknown;
  readonly setUp: { scenario: Scenario; options: Options } | null;
  readonly preparing: Task;
  readonly starting: Task;
  readonly running: boolean;
  /** Of a run that was started here. */
  readonly progress: Progress | null;
  refresh(): Promise<void>;
  showCurrent(): Promise<void>;
  start(job: (scenario: Scenario, options: JobOptions) => Promise<{ runId: string }>): Promise<void>;
}

export function useQuestion<Stored extends { run: RunSummary; scenario: Scenario }, Options>(
  kind: StudyKind,
  runId: () => string | undefined,
  source: {
    read: (args: { runId: string }) => Promise<Stored>;
    optionsOf: (stored: Stored) => Options;
    suggest: (scenario: Scenario) => Options | Promise<Options>;
  },
): Question<Stored, Options> {
  const current = useCurrentScenario();
  const [preparing, starting] = [useTask(), useTask()];
  const blank = shallowRef<{ scenario: Scenario; options: Options } | null>(null);
  const progress = shallowRef<Progress | null>(null);
  let mounted = true;

  const read = async (id = runId()): Promise<Stored | null> => (id ? source.read({ runId: id }) : null);
  const { value: stored, error, refresh } = useRunQuery(runId, read, { isFinal: ({ run }) => run.state !== 'running' });
  const setUp = computed(() =>
    stored.value ? { scenario: stored.value.scenario, options: source.optionsOf(stored.value) } : blank.value,
  );

  async function showCurrent(): Promise<void> {
    starting.error = null;
    blank.value = null;
    const found = await preparing.run(async () => {
      const scenario = await current.whenLoaded();
      const latestId = await findRunOf(scenario, { kind });
      return latestId ?? { scenario, options: await source.suggest(scenario) };
    });
    if (!found) return;
    if (typeof found !== 'string') blank.value = found;
    await showRunIn(kind, typeof found === 'string' ? found : '', true);
  }

  const start: Question<Stored, Options>['start'] = async (job) => {
    const scenario = setUp.value?.scenario;
    if (!scenario) return;
    // The view follows the stored run from the moment that there is one, so the run outlives the view.
    const startedId = await starting.run(
      () =>
        new Promise<string>((resolve, reject) => {
          const onProgress = (step: Progress): void => {
            progress.value = step;
            if (step.runId) resolve(step.runId);
          };
          job(scenario, { onProgress }).then((result) => resolve(result.runId), reject);
        }),
    );
    if (startedId && mounted) await showRunIn(kind, startedId, false);
  };

  watch(
    runId,
    (id) => {
      starting.error = null;
      if (id) blank.value = null;
      else if (!blank.value) void showCurrent();
    },
    { immediate: true },
  );
  watch(
    () => current.scenario,
    (_chosen, before) => before && showCurrent(),
  );
  onBeforeUnmount(() => {
    mounted = false;
    preparing.cancel();
  });

  return reactive({
    kind,
    stored,
    error,
    setUp,
    preparing,
    starting,
    running: computed(() => stored.value?.run.state === 'running'),
    progress: computed(() => (progress.value?.runId === runId() ? progress.value : null)),
    refresh,
    showCurrent,
    start,
  }) as Question<Stored, Options>;
}
