import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Draft, ScenarioToRepair } from '../../../shared/api/scenarios.ts';
import { withValue } from '../../../shared/editing/edits.ts';
import type { Fault } from '../../../shared/faults.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { valueAt, type Path } from '../../../shared/validation/structure.ts';
import { api } from '../../api/index.ts';
import { toastError } from '../../composables/toasts.ts';
import { useCurrentScenario } from '../../stores/scenario.ts';
import { useChecking } from './checking.ts';
import { useDraftKeeping } from './draft-keeping.ts';

const UNDO_STEPS = 200;

/**
 * The scenario in the editor. While it has no unsaved changes it follows the console's current scenario, and each edit
 * that leaves it sound becomes the current one. Unsaved changes are never replaced without the user's word.
 */
export const useEditor = defineStore('scenario-editor', () => {
  const current = useCurrentScenario();
  /** It has a scenario's structure, but any value in it may be missing or wrong. */
  const scenario = shallowRef<Scenario | null>(null);
  /** As opened or last saved; null for one that has never been in a file. */
  const baseline = shallowRef<Scenario | null>(null);
  const savedId = shallowRef<string | null>(null);
  const past = shallowRef<Scenario[]>([]);
  const future = shallowRef<Scenario[]>([]);
  /** The console's scenario when the editor last agreed with it. */
  const agreed = shallowRef<Scenario | null>(null);
  /** The field that is to be brought into view and take the focus. */
  const sought = shallowRef<Path | null>(null);
  /** The faulty file that is open, and what had to be changed to show it. */
  const repairing = shallowRef<{ file: string; changes: Fault[] } | null>(null);

  const unsaved = computed(() => scenario.value !== baseline.value);
  /** A scenario that was chosen elsewhere in the console while this one had unsaved changes. */
  const rival = computed(() => (unsaved.value && current.scenario !== agreed.value ? current.scenario : null));
  const checking = useChecking(scenario);
  const draft = computed((): Draft | null =>
    unsaved.value && scenario.value ? { scenario: scenario.value, savedId: savedId.value } : null,
  );
  const keeping = useDraftKeeping(draft);
  let publishWhenSound = false;

  function start(opened: Scenario, id: string | null, isSaved: boolean): void {
    scenario.value = opened;
    baseline.value = isSaved ? opened : null;
    savedId.value = id?.startsWith('saved/') ? id : null;
    past.value = future.value = [];
    repairing.value = null;
    publishWhenSound = false;
  }

  function editCurrent(): void {
    agreed.value = current.scenario;
    if (current.scenario) start(current.scenario, current.id, true);
  }

  /** Makes this the console's scenario, at once or as soon as it is found to be sound. */
  function publish(): void {
    agreed.value = current.scenario;
    const sound = checking.sound.value;
    publishWhenSound = !sound;
    if (!sound) return;
    agreed.value = sound;
    current.select(sound, { id: (!unsaved.value && savedId.value) || undefined, warnings: checking.warnings.value });
  }

  function create(created: Scenario): void {
    start(created, null, false);
    publish();
  }

  function startRepair({ scenario: faulty, changes }: ScenarioToRepair, file: string, id: string | null): void {
    start(faulty as Scenario, id, false);
    repairing.value = { file, changes };
    publish();
  }

  async function open(): Promise<void> {
    if (scenario.value) return;
    const [kept] = await Promise.all([api.scenarios.draft().catch(toastError), current.whenLoaded()]);
    if (kept) start(kept.scenario as Scenario, kept.savedId, false);
    else editCurrent();
  }

  function step(next: Scenario | undefined, before: Scenario[], after: Scenario[]): void {
    if (!next) return;
    scenario.value = next;
    past.value = before.slice(-UNDO_STEPS);
    future.value = after;
    publish();
  }

  const present = (): Scenario[] => (scenario.value ? [scenario.value] : []);
  const replace = (next: Scenario): void => step(next, [...past.value, ...present()], []);
  const undo = (): void => step(past.value.at(-1), past.value.slice(0, -1), [...present(), ...future.value]);
  const redo = (): void => step(future.value[0], [...past.value, ...present()], future.value.slice(1));
  const get = (path: Path): unknown => valueAt(scenario.value, path);

  function set(path: Path, value: unknown): void {
    if (scenario.value && get(path) !== value) replace(withValue(scenario.value, path, value));
  }

  async function save(): Promise<void> {
    const saving = scenario.value;
    if (!saving) return;
    const { id } = await api.scenarios.save({ scenario: saving, id: savedId.value });
    // Another scenario may have been opened while this one was written.
    if (![scenario.value, ...past.value, ...future.value].includes(saving)) return;
    savedId.value = id;
    baseline.value = saving;
    repairing.value = null;
    publish();
  }

  /** The scenario stays open, as unsaved work, so that deleting it by mistake costs nothing. */
  async function deleteSaved(): Promise<void> {
    if (savedId.value) await api.scenarios.delete({ id: savedId.value });
    savedId.value = baseline.value = null;
  }

  watch(checking.sound, (sound) => sound && publishWhenSound && publish());
  watch(
    () => current.scenario,
    (chosen) => {
      if (chosen === agreed.value) return;
      publishWhenSound = false;
      if (scenario.value && !unsaved.value) editCurrent();
    },
  );

  return {
    ...{ scenario, baseline, savedId, unsaved, rival, sought, repairing, keepingFailure: keeping.failure },
    ...checking,
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    ...{ open, editCurrent, create, startRepair, publish, get, set, replace, undo, redo, save, deleteSaved },
  };
});
