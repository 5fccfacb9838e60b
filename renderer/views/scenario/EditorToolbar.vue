<script setup lang="ts">
import { Copy, Download, FileInput, FilePlus, Redo2, RotateCcw, Save, Trash2, Undo2 } from 'lucide-vue-next';
import { ref } from 'vue';
import { useRouter } from 'vue-router';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { DEFAULT_SCENARIO_ID } from '../../../shared/api/scenarios.ts';
import UiButton from '../../components/ui/UiButton.vue';
import { confirmAction } from '../../composables/confirm.ts';
import { useShortcuts } from '../../composables/shortcuts.ts';
import { toast } from '../../composables/toasts.ts';
import { finishTyping } from '../../composables/typing.ts';
import { useOpening } from '../../stores/opening.ts';
import ExportDialog from './dialogs/ExportDialog.vue';
import NewCorridorDialog from './dialogs/NewCorridorDialog.vue';
import { useEditor } from './editor-store.ts';

const props = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ import: []; faults: [] }>();
const editor = useEditor();
const opening = useOpening();
const router = useRouter();
const creating = ref(false);
const exporting = ref(false);

async function mayDiscard(): Promise<boolean> {
  if (!editor.unsaved) return true;
  const text = `The changes to ${props.scenario.name ?? 'this scenario'} have not been saved.`;
  return confirmAction({ title: 'Discard the unsaved changes?', text, action: 'Discard' });
}

async function startNew(): Promise<void> {
  creating.value = await mayDiscard();
}

/** The copy takes any unsaved changes with it, and the original stays as it was saved. */
function copy(): void {
  editor.create({ ...props.scenario, name: `Copy of ${props.scenario.name ?? 'a scenario'}` });
  toast('You are now editing a copy');
}

async function discard(): Promise<void> {
  if (!(await mayDiscard())) return;
  if (editor.baseline) return editor.replace(editor.baseline);
  await opening.loadScenario(editor.savedId ?? DEFAULT_SCENARIO_ID);
  if (!opening.task.error) editor.editCurrent();
}

async function deleteSaved(): Promise<void> {
  const text = `${props.scenario.name} is removed from your scenarios. Its runs stay in the library.`;
  if (!(await confirmAction({ title: 'Delete the saved scenario?', text, action: 'Delete' }))) return;
  await editor.deleteSaved();
  toast('Deleted. It stays open here until you discard it.');
}

async function save(): Promise<void> {
  if (!(await editor.whenChecked())) return emit('faults');
  await editor.save();
  toast(`Saved ${props.scenario.name} in your scenarios`);
}

async function compare(): Promise<void> {
  if (!(await editor.whenChecked())) return emit('faults');
  editor.publish();
  await router.push('/compare');
}

const afterTyping = (action: () => unknown) => (): unknown => {
  finishTyping();
  return action();
};
useShortcuts({
  'Ctrl+s': afterTyping(save),
  'Ctrl+z': afterTyping(editor.undo),
  'Ctrl+y': afterTyping(editor.redo),
  'Ctrl+Shift+z': afterTyping(editor.redo),
});
</script>

<template>
  <UiButton variant="quiet" :icon="Undo2" label="Undo (Ctrl+Z)" :disabled="!editor.canUndo" @click="editor.undo" />
  <UiButton variant="quiet" :icon="Redo2" label="Redo (Ctrl+Y)" :disabled="!editor.canRedo" @click="editor.redo" />
  <UiButton
    variant="quiet"
    :icon="RotateCcw"
    label="Discard the unsaved changes"
    :disabled="!editor.unsaved"
    @click="discard"
  />
  <UiButton
    variant="quiet"
    :icon="Trash2"
    label="Delete the saved scenario"
    :disabled="!editor.savedId"
    @click="deleteSaved"
  />
  <UiButton :icon="FilePlus" @click="startNew">New…</UiButton>
  <UiButton :icon="Copy" @click="copy">Copy</UiButton>
  <UiButton :icon="FileInput" @click="$emit('import')">Import…</UiButton>
  <UiButton :icon="Download" @click="exporting = true">Export…</UiButton>
  <UiButton :icon="Save" @click="save">Save</UiButton>
  <UiButton variant="primary" @click="compare">Compare</UiButton>
  <NewCorridorDialog v-model:open="creating" @create="editor.create" />
  <ExportDialog v-model:open="exporting" :scenario="editor.faults.length > 0 ? null : scenario" />
</template>
