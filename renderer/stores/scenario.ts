import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { DEFAULT_SCENARIO_ID } from '../../shared/api/scenarios.ts';
import type { Fault } from '../../shared/faults.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { api } from '../api/index.ts';

const LAST_ID_KEY = 'scenario';

/** The scenario that a new comparison, study or day starts from. It is always a valid one. */
export const useCurrentScenario = defineStore('scenario', () => {
  const scenario = shallowRef<Scenario | null>(null);
  /** Null unless it is an example or a saved scenario. */
  const id = shallowRef<string | null>(null);
  const warnings = shallowRef<Fault[]>([]);

  /** One with an `id` is the current one again at the next start. */
  function select(chosen: Scenario, about: { id?: string; warnings?: Fault[] } = {}): void {
    scenario.value = chosen;
    id.value = about.id ?? null;
    warnings.value = about.warnings ?? [];
    if (about.id) localStorage.setItem(LAST_ID_KEY, about.id);
  }

  async function load(wantedId: string): Promise<Scenario> {
    const loaded = await api.scenarios.load({ id: wantedId });
    if (!scenario.value) select(loaded.scenario, { id: wantedId, warnings: loaded.warnings });
    return scenario.value ?? loaded.scenario;
  }

  const loadFirst = (): Promise<Scenario> =>
    load(localStorage.getItem(LAST_ID_KEY) ?? DEFAULT_SCENARIO_ID).catch(() => load(DEFAULT_SCENARIO_ID));

  let loading: Promise<Scenario> | undefined;

  /** Waits for the first scenario, where it has not arrived yet. */
  async function whenLoaded(): Promise<Scenario> {
    return scenario.value ?? (loading ??= loadFirst().finally(() => (loading = undefined)));
  }

  // A view that needs the scenario asks again, and shows the failure.
  whenLoaded().catch(() => undefined);

  return { scenario, id, warnings, select, whenLoaded };
});
