import { defineStore } from 'pinia';
import { useRouter } from 'vue-router';
import type { JobOptions } from '../../shared/api/client.ts';
import { DAY_FILE_EXTENSION } from '../../shared/api/days.ts';
import type { FileHandle } from '../../shared/api/files.ts';
import type { LoadedScenario } from '../../shared/api/scenarios.ts';
import { InputError } from '../../shared/faults.ts';
import { formatCount } from '../../shared/wording/quantities.ts';
import { openFile, sendFile } from '../api/files.ts';
import { api } from '../api/index.ts';
import { confirmAction } from '../composables/confirm.ts';
import { fileTaker } from '../composables/file-drop.ts';
import { useTask } from '../composables/task.ts';
import { toast } from '../composables/toasts.ts';
import { useEditor } from '../views/scenario/editor-store.ts';
import { useCurrentScenario } from './scenario.ts';

const SCENARIO_FILES = { label: 'Scenarios', extensions: ['yaml', 'yml', 'json'] };
const DAY_FILES = { label: 'Exported days', extensions: [DAY_FILE_EXTENSION] };
const VIEWS_OF_A_SCENARIO = ['compare', 'room', 'study', 'outages', 'sizing', 'scenario'];

/** Opens scenarios and exported days, wherever they come from. The frame shows its progress and its faults. */
export const useOpening = defineStore('opening', () => {
  const router = useRouter();
  const current = useCurrentScenario();
  const task = useTask();

  async function adopt({ scenario, warnings }: LoadedScenario, id?: string): Promise<void> {
    current.select(scenario, { id, warnings });
    if (warnings.length > 0) toast(`Opened ${scenario.name}, with ${formatCount(warnings.length, 'warning')}`);
    if (!VIEWS_OF_A_SCENARIO.includes(String(router.currentRoute.value.name))) await router.push('/compare');
  }

  /** A scenario with faults opens in the editor. Where it cannot, or the user keeps their work there, the faults show. */
  async function repair(source: { fileId: string } | { id: string }, error: unknown): Promise<void> {
    const faulty = error instanceof InputError && (await api.scenarios.openToRepair(source));
    if (!faulty) throw error;
    const editor = useEditor();
    await editor.open();
    const name = error.file ?? 'The scenario';
    const text = `${name} has faults. Opening it for repair replaces what is in the editor, which has not been saved.`;
    if (editor.unsaved && !(await confirmAction({ title: 'Discard the unsaved changes?', text, action: 'Discard' })))
      throw error;
    editor.startRepair(faulty, name, 'id' in source ? source.id : null);
    await router.push({ name: 'scenario' });
  }

  function readScenario({ id: fileId }: FileHandle): Promise<void> {
    return api.scenarios.open({ fileId }).then(adopt, (error: unknown) => repair({ fileId }, error));
  }

  function readListed(id: string): Promise<void> {
    return api.scenarios.load({ id }).then(
      (loaded) => adopt(loaded, id),
      (error: unknown) => repair({ id }, error),
    );
  }

  async function readDay(file: FileHandle, options: JobOptions): Promise<void> {
    const { runId, alreadyPresent } = await api.days.import({ fileId: file.id }, options);
    toast(alreadyPresent ? 'That day is in the library already' : `Imported ${file.name}`);
    await router.push({ name: 'library', query: { run: runId } });
  }

  async function readAny(file: FileHandle, options: JobOptions): Promise<void> {
    if (await fileTaker.value?.(file)) return;
    const extension = file.name.toLowerCase().replace(/^.*\./, '');
    if (SCENARIO_FILES.extensions.includes(extension)) return readScenario(file);
    if (DAY_FILES.extensions.includes(extension)) return readDay(file, options);
    const cause = 'this is neither a scenario nor an exported day. A timetable is imported in the Scenario view.';
    throw new InputError({ place: file.name, cause });
  }

  async function choose(choice: typeof SCENARIO_FILES, read: typeof readDay): Promise<void> {
    const file = await openFile(choice);
    if (file) await task.run((options) => read(file, options));
  }

  return {
    task,
    loadScenario: (id: string) => task.run(() => readListed(id)),
    chooseScenario: () => choose(SCENARIO_FILES, readScenario),
    chooseDay: () => choose(DAY_FILES, readDay),
    open: (file: File | FileHandle) =>
      task.run(async (options) => readAny(file instanceof File ? await sendFile(file, options) : file, options)),
  };
});
