<script setup lang="ts">
import { FolderOpen } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import type { FileHandle } from '../../../../shared/api/files.ts';
import type {
  ImportKind,
  ImportOptions,
  ImportPreview,
  ImportQuestion,
  ImportResult,
  Mapping,
} from '../../../../shared/api/imports.ts';
import { InputError, type Fault } from '../../../../shared/faults.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { describeImported } from '../../../../shared/wording/imports.ts';
import { openFile } from '../../../api/files.ts';
import { api } from '../../../api/index.ts';
import CheckField from '../../../components/ui/CheckField.vue';
import EmptyState from '../../../components/ui/EmptyState.vue';
import FailedState from '../../../components/ui/FailedState.vue';
import SelectField from '../../../components/ui/SelectField.vue';
import TextField from '../../../components/ui/TextField.vue';
import UiButton from '../../../components/ui/UiButton.vue';
import UiModal from '../../../components/ui/UiModal.vue';
import WorkingState from '../../../components/ui/WorkingState.vue';
import { useTask } from '../../../composables/task.ts';
import { toast, toastError } from '../../../composables/toasts.ts';
import { useEditor } from '../editor-store.ts';
import ImportNames from './ImportNames.vue';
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
  'miles-yards': 'Miles and yards',
  kmh: 'km/h',
  permille: 'Per mille (‰)',
  percent: 'Per cent (%)',
  'one-in': '1 in N',
};
const TIMES = [
  { value: 'booked', label: 'As booked' },
  { value: 'actual', label: 'As the trains really ran' },
];

defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ applied: [result: ImportResult] }>();
const editor = useEditor();
const task = useTask();
const open = ref(false);
const file = shallowRef<FileHandle | null>(null);
/** Those that have been answered stay, so that an answer can be changed. */
const questions = shallowRef<ImportQuestion[]>([]);
const answers = ref<Record<string, string | undefined>>({});
const asRequired = ref(false);
const kind = ref<ImportKind | null>(null);
/** Those of earlier imports and of this one; null until the host has given the first. */
const mappings = shallowRef<Mapping[] | null>(null);
const offered = shallowRef<Pick<ImportPreview, 'names' | 'stops'>>({ names: [], stops: [] });
const outcome = shallowRef<{ result: ImportResult; faults: Fault[]; warnings: Fault[] } | null>(null);
const needsNames = computed(() => offered.value.names.some(({ to }) => to === null));
const importedCount = computed(() => Object.values(outcome.value?.result.imported ?? {}).reduce((a, b) => a + b, 0));

async function preview(): Promise<void> {
  const [fileId, scenario] = [file.value?.id, editor.consistent];
  outcome.value = null;
  if (!fileId || !scenario) return;
  const given = Object.fromEntries(Object.entries(answers.value).filter(([, answer]) => answer));
  const options = { ...given, asRequired: asRequired.value } as ImportOptions;
  const found = await task.run(async (job) => {
    mappings.value ??= await api.imports.mappings();
    const { result, ...rest } = await api.imports.preview({ fileId, scenario, options, mappings: mappings.value }, job);
    return { ...rest, outcome: result && { result, ...(await api.scenarios.check({ scenario: result.scenario })) } };
  });
  if (!found) return;
  if (found.faults.length > 0) task.error = new InputError(found.faults);
  kind.value = found.kind ?? kind.value;
  offered.value = found;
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
  asRequired.value = false;
  kind.value = mappings.value = null;
  offered.value = { names: [], stops: [] };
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

function remap(changed: Mapping[]): void {
  mappings.value = changed;
  void preview();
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
  if (mappings.value) api.imports.keepMappings({ mappings: mappings.value }).catch(toastError);
  await close();
}

const labelled = (question: ImportQuestion): { value: string; label: string }[] =>
  (question.choices ?? []).map((value) => ({
    value,
    label: (question.option.endsWith('Unit') && CHOICE_LABELS[value]) || value,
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
      <SelectField
        v-if="kind === 'darwin'"
        label="Which times?"
        :options="TIMES"
        :model-value="answers.times ?? 'booked'"
        @update:model-value="answer('times', $event)"
      />
      <CheckField
        v-if="kind === 'cif'"
        v-model="asRequired"
        class="option"
        label="Take paths that run as required"
        @change="preview"
      />
    </div>
    <ImportNames
      v-if="mappings && offered.names.length > 0"
      :key="file?.id"
      :scenario="scenario"
      :names="offered.names"
      :stops="offered.stops"
      :mappings="mappings"
      @update:mappings="remap"
    />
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
      <FailedState
        v-else-if="task.error"
        :title="needsNames ? 'Some names are not known yet' : 'The file could not be imported'"
        :error="task.error"
      />
      <ImportSummary v-else-if="outcome" v-bind="outcome" :before="scenario" />
      <EmptyState v-else-if="file" title="The file leaves this open" text="Answer above to see what it would change." />
      <EmptyState
        v-else
        title="Choose a file, or drop one on the window"
        text="A timetable as CIF, GTFS, CSV or xlsx; a record of running; a table of gradients, speed limits or stations; or a railtoolkit path or train. Nothing changes until you have seen the result."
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

.option {
  min-height: var(--control-height);
}

.outcome {
  display: flex;
  flex: none;
  flex-direction: column;
  min-height: 220px;
}
</style>
