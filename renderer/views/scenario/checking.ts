import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { Fault } from '../../../shared/faults.ts';
import { checkScenario } from '../../../shared/scenario/check.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { api, connection } from '../../api/index.ts';
import { toastError } from '../../composables/toasts.ts';

interface Verdict {
  faults: Fault[];
  warnings: Fault[];
}

export interface Checking {
  faults: ComputedRef<Fault[]>;
  warnings: ComputedRef<Fault[]>;
  /** Every fault by its path, joined with dots. */
  faultsByPath: ComputedRef<Map<string, Fault[]>>;
  /** The scenario if its keys agree with each other, whether or not its trains can run. */
  consistent: ComputedRef<Scenario | null>;
  /** The scenario once every check has passed. */
  sound: ComputedRef<Scenario | null>;
  /** Waits for the host's answer, and says whether the scenario is sound. */
  whenChecked(): Promise<boolean>;
}

/** Most faults are found in the page, at once. Whether the trains can run is asked of the host, one question at a time. */
export function useChecking(scenario: Ref<Scenario | null>): Checking {
  const local = computed(() =>
    scenario.value ? checkScenario(scenario.value) : { faults: [], warnings: [], value: undefined },
  );
  const consistent = computed(() => (local.value.value ? scenario.value : null));
  const answer = shallowRef<{ about: Scenario; verdict: Verdict } | null>(null);
  let asking: Promise<void> | undefined;

  async function askUntilAnswered(): Promise<void> {
    while (consistent.value && consistent.value !== answer.value?.about) {
      const about = consistent.value;
      answer.value = { about, verdict: await api.scenarios.check({ scenario: about }) };
    }
  }
  const ask = (): Promise<void> => (asking ??= askUntilAnswered().finally(() => (asking = undefined)));
  watch([consistent, () => connection.value.state], () =>
    ask().catch((error: unknown) => connection.value.state !== 'lost' && toastError(error)),
  );

  const answered = computed(() =>
    answer.value && answer.value.about === scenario.value ? answer.value.verdict : null,
  );
  const faults = computed(() => (answered.value ?? local.value).faults);
  const sound = computed(() => (answered.value?.faults.length === 0 ? scenario.value : null));
  return {
    faults,
    warnings: computed(() => (answered.value ?? local.value).warnings),
    faultsByPath: computed(() => Map.groupBy(faults.value, ({ path = [] }) => path.join('.'))),
    consistent,
    sound,
    whenChecked: () => ask().then(() => sound.value !== null),
  };
}
