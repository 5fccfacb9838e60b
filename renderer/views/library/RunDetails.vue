<script setup lang="ts">
import { GitCompareArrows, Package, Play, SquareArrowOutUpRight, Trash2 } from 'lucide-vue-next';
import { onBeforeUnmount, reactive } from 'vue';
import type { RunSummary } from '../../../shared/api/runs.ts';
import { NOT_JUDGED } from '../../../shared/wording/criteria.ts';
import { saveFile } from '../../api/files.ts';
import { api } from '../../api/index.ts';
import ExportButton from '../../components/reports/ExportButton.vue';
import RunStatus from '../../components/runs/RunStatus.vue';
import { runDate, runKindName, runRoute, runTitle } from '../../components/runs/runs.ts';
import TextField from '../../components/ui/TextField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { confirmAction } from '../../composables/confirm.ts';
import { toastError } from '../../composables/toasts.ts';

const props = defineProps<{ run: RunSummary }>();
const emit = defineEmits<{ changed: [] }>();
const { id: runId, kind, name, notes } = props.run;
const draft = reactive({ name, notes });
const saved = { name, notes };

async function save(): Promise<void> {
  const typed = { ...draft };
  if (typed.name !== saved.name) await api.runs.rename({ runId, name: typed.name });
  if (typed.notes !== saved.notes) await api.runs.annotate({ runId, notes: typed.notes });
  Object.assign(saved, typed);
  emit('changed');
}

// A shortcut can leave the view while a field still has the focus.
onBeforeUnmount(() => save().catch(toastError));

async function exportDay(): Promise<void> {
  await saveFile(await api.days.export({ runId }));
}

async function remove(): Promise<void> {
  const agreed = await confirmAction({
    title: `Delete “${runTitle(props.run)}”?`,
    text: `This run of ${runDate(props.run)} and all that was logged with it will be gone for good.`,
    action: 'Delete',
  });
  if (!agreed) return;
  await api.runs.delete({ runId });
  Object.assign(saved, draft);
  emit('changed');
}
</script>

<template>
  <UiPanel :title="runKindName(run)" scroll>
    <template #actions><RunStatus :run="run" /></template>
    <div class="details stack">
      <p v-if="run.headline">{{ run.headline }}</p>
      <p v-if="run.compliance === 'partly-judged'" class="muted small">{{ NOT_JUDGED }}</p>
      <dl class="fact-list">
        <dt>Scenario</dt>
        <dd>{{ run.scenario }}</dd>
        <dt>Started</dt>
        <dd>{{ runDate(run) }}</dd>
        <dt>Id</dt>
        <dd>
          <code>{{ runId }}</code>
        </dd>
      </dl>
      <div class="actions row">
        <UiButton variant="primary" :icon="kind === 'day' ? Play : SquareArrowOutUpRight" :to="runRoute(run)">
          {{ kind === 'day' ? 'Replay' : 'Open' }}
        </UiButton>
        <UiButton
          v-if="kind === 'day' && run.dayKind !== 'live'"
          :icon="GitCompareArrows"
          :to="{ name: 'what-if', params: { runId } }"
        >
          What if
        </UiButton>
        <ExportButton v-if="kind === 'day' || kind === 'study' || run.state === 'finished'" :run-id="runId" />
      </div>
      <TextField v-model="draft.name" label="Name" :placeholder="run.scenario" :maxlength="200" @change="save" />
      <TextField
        v-model="draft.notes"
        label="Notes"
        hint="Saved as you leave the field, and printed in the report."
        :rows="6"
        :maxlength="20_000"
        @change="save"
      />
      <div class="actions row">
        <UiButton v-if="kind === 'day'" :icon="Package" @click="exportDay">Save the day as a file</UiButton>
        <UiButton :icon="Trash2" :disabled="run.state === 'running'" @click="remove">Delete</UiButton>
      </div>
    </div>
  </UiPanel>
</template>

<style scoped>
.details {
  overflow-wrap: anywhere;
}

.actions {
  flex-wrap: wrap;
}
</style>
