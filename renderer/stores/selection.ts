import { defineStore } from 'pinia';
import { ref } from 'vue';

/** Selecting a train anywhere selects it everywhere. */
export const useSelection = defineStore('selection', () => {
  /** A service's id. It may name a train that the view on screen does not have. */
  const train = ref<string | null>(null);

  function toggle(id: string): void {
    train.value = train.value === id ? null : id;
  }

  return { train, toggle };
});
