<script setup lang="ts">
import { FolderOpen } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import type { FileHandle } from '../../../../shared/api/files.ts';
import type { ImportOptions, ImportQuestion, ImportResult } from '../../../../shared/api/imports.ts';
import type { Fault } from '../../../../shared/faults.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { describeImported } from '../../../../shared/wording/imports.ts';
import { openFile } from '../../../api/files.ts';
import { api } from '../../../api/index.ts';
import EmptyState from '../../../components/ui/EmptyState.vue';
import FailedState from '../../../components/ui/FailedState.vue';
import SelectField from '../../../components/ui/SelectField.vue';
import TextField from '../../../components/ui/TextField.vue';
import UiButton from '../../../components/ui/UiButton.vue';
import UiModal from '../../../components/ui/UiModal.vue';
import WorkingState from '../../../components/ui/WorkingState.vue';
import { useTask } from '../../../composables/task.ts';
import { toast } from '../../../composables/toasts.ts';
import { useEditor } from '../editor-store.ts';
import ImportSummary from './ImportSummary.vue';

const IMPORTABLE = {
  label: 'Timetables, tables and railtoolkit files',
  extensions: ['cif', 'mca', 'cfa', 'gz', 'zip', 'csv', 'tsv', 'txt', 'xlsx', 'yaml', 'yml', 'json'],
};
const CHOICE_LABELS: Record<string, string> = {
  km: 'Kilometres',
  m: 'Metres',
  miles: 'Decimal miles',
  'miles-chains': 'Miles and chains',
  kmh: 'km/h',
  permille: 'Per mille (‰)',
  percent: 'Per cent (%)',
  'one-in': '1 in N',
};

defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ applied: [result: ImportResult] }>();
const editor = useEditor();
const task = useTask();
const open = ref(false);
const file = shallowRef<FileHandle | null>(null);
/** Those that have been answered stay, so that an answer can be changed. */
const questions = shallowRef<ImportQuestion[]>([]);
const answers = ref<Record<string, string | undefined>>({});
const outcome = shallowRef<{ result: ImportResult; faults: Fault[]; warnings: Fault[] } | null>(null);
const importedCount = computed(() => Object.values(outcome.value?.result.imported ?? {}).reduce((a, b) => a + b, 0));

async function preview(): Promise<void> {
  const [fileId, scenario] = [file.value?.id, editor.consistent];
  outcome.value = null;
  if (!fileId || !scenario) return;
  const options = Object.fromEntries(Object.entries(answers.value).filter(([, answer]) => answer)) as ImportOptions;
  const found = await task.run(async (job) => {
    const { result, questions } = await api.imports.preview({ fileId, scenario, options }, job);
    return { questions, outcome: result && { result, ...(await api.scenarios.check({ scenario: result.scenario })) } };
  });
  if (!found) return;
  const fresh = found.questions.filter(({ option }) => !questions.value.some((asked) => asked.option === option));
  questions.value = [...questions.value, ...fresh];
  outcome.value = found.outcome;
}

/** Opens the dialog, on a file that was dropped or with none yet. */
async function show(chosen: FileHandle | null = null): Promise<void> {
  task.cancel();
  open.value = true;
  file.value = chosen;
  questions.value = [];
  answers.value = {};
  await preview();
}
defineExpose({ show });

async function choose(): Promise<void> {
  const chosen = await task.run((job) => openFile(IMPORTABLE, job));
  if (chosen) await show(chosen);
}

/** A date field reports each digit of a year as it is typed. */
function answer(option: string, value: string | undefined): void {
  answers.value[option] = value;
  if (option !== 'origin' && (option !== 'date' || !value?.startsWith('0'))) void preview();
}

async function close(): Promise<void> {
  const fileId = file.value?.id;
  task.cancel();
  open.value = false;
  file.value = null;
  if (fileId) await api.files.release({ fileId });
}

async function apply(): Promise<void> {
  const result = outcome.value?.result;
  if (!result || importedCount.value === 0) return;
  editor.replace(result.scenario);
  toast(`Imported ${describeImported(result.imported)}. Undo takes it back.`);
  emit('applied', result);
  await close();
}

const labelled = (question: ImportQuestion): { value: string; label: string }[] =>
  (question.choices ?? []).map((value) => ({
    value,
    label: (question.option !== 'sheet' && CHOICE_LABELS[value]) || value,
  }));
</script>

<template>
  <UiModal :open="open" :title="file ? `Import ${file.name}` : 'Import'" wide @update:open="$event || close()">
    <div v-if="questions.length > 0" class="questions">
      <template v-for="asked in questions" :key="asked.option">
        <SelectField
          v-if="asked.choices"
          :label="asked.question"
          :options="labelled(asked)"
          :model-value="answers[asked.option]"
          @update:model-value="answer(asked.option, $event)"
        />
        <TextField
          v-else
          :label="asked.question"
          :type="asked.option === 'date' ? 'date' : 'text'"
          :model-value="answers[asked.option]"
          @update:model-value="answer(asked.option, $event)"
          @change="asked.option === 'origin' && preview()"
        />
      </template>
    </div>
    <div class="outcome">
      <EmptyState
        v-if="!editor.consistent"
        title="The scenario has faults"
        text="Mend them first: a file is read against its stations, tracks and stock."
      />
      <WorkingState
        v-else-if="task.working"
        :title="task.progress?.label ?? (file ? `Reading ${file.name}` : 'Waiting for a file')"
        :fraction="task.progress?.fraction ?? undefined"
        @cancel="show()"
      />
      <FailedState v-else-if="task.error" title="The file could not be imported" :error="task.error" />
      <ImportSummary v-else-if="outcome" v-bind="outcome" :before="scenario" />
      <EmptyState v-else-if="file" title="The file leaves this open" text="Answer above to see what it would change." />
      <EmptyState
        v-else
        title="Choose a file, or drop one on the window"
        text="A timetable as CIF, CSV or xlsx; a table of gradients or speed limits; or a railtoolkit path or train. Nothing changes until you have seen the result."
      >
        <UiButton variant="primary" :icon="FolderOpen" @click="choose">Choose a file…</UiButton>
      </EmptyState>
    </div>
    <template #footer>
      <UiButton v-if="file" :icon="FolderOpen" @click="choose">Choose another…</UiButton>
      <span class="spacer" />
      <UiButton @click="close">Cancel</UiButton>
      <UiButton v-if="file" variant="primary" :disabled="importedCount === 0" @click="apply">Apply</UiButton>
    </template>
  </UiModal>
</template>

<style scoped>
.questions {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: end;
  gap: var(--space-3) var(--space-4);
}

.outcome {
  display: flex;
  flex: none;
  flex-direction: column;
  min-height: 220px;
}
</style>
