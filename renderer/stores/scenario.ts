import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Scenario } from '../../shared/scenario/schema.ts';

/** The scenario that a new comparison, study or day starts from. It is always a valid one. */
export const useCurrentScenario = defineStore('scenario', () => {
  const scenario = shallowRef<Scenario | null>(null);

  function select(chosen: Scenario): void {
    scenario.value = chosen;
  }

  return { scenario, select };
});
