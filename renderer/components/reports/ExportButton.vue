<script setup lang="ts">
import { ClipboardList, FileArchive, FileDown, FileText, Printer, Sheet } from 'lucide-vue-next';
import { ref, shallowRef } from 'vue';
import type { ReportRequest } from '../../../shared/api/reports.ts';
import { saveFile } from '../../api/files.ts';
import { api, isDesktop } from '../../api/index.ts';
import { useTask } from '../../composables/task.ts';
import { usePreferences } from '../../stores/preferences.ts';
import CheckField from '../ui/CheckField.vue';
import FailedState from '../ui/FailedState.vue';
import UiButton from '../ui/UiButton.vue';
import UiModal from '../ui/UiModal.vue';
import WorkingState from '../ui/WorkingState.vue';

/** `against` is an earlier comparison, which the report sets this one beside. */
const props = defineProps<{ runId: string; against?: string }>();
const preferences = usePreferences();
const open = ref(false);
const appendix = ref(false);
const tables = shallowRef<{ id: string; title: string }[]>([]);
const listing = useTask();
const writing = useTask();

async function show(): Promise<void> {
  writing.cancel();
  open.value = true;
  tables.value = (await listing.run((options) => api.reports.tables({ runId: props.runId }, options))) ?? [];
}

async function save(choice: Pick<ReportRequest, 'format' | 'table' | 'sheet'>, asPdf = false): Promise<void> {
  const request = { ...choice, ...props, appendix: appendix.value, distanceUnit: preferences.distanceUnit };
  const file = await writing.run((options) => api.reports.export(request, options));
  if (file && (await saveFile(file, { asPdf }))) open.value = false;
}
</script>

<template>
  <UiButton :icon="FileDown" @click="show">Export</UiButton>
  <UiModal v-model:open="open" title="Export" wide>
    <WorkingState v-if="writing.working" title="Writing the file" @cancel="writing.cancel" />
    <FailedState
      v-else-if="writing.error || listing.error"
      title="Nothing was exported"
      :error="writing.error ?? listing.error"
      @retry="show"
    />
    <template v-else>
      <p class="muted">The report is one self-contained page: verdict, tables, charts, inputs and limits.</p>
      <div class="row">
        <UiButton variant="primary" :icon="FileText" @click="save({ format: 'html' })">Report (HTML)</UiButton>
        <UiButton v-if="isDesktop" :icon="Printer" @click="save({ format: 'html' }, true)">PDF</UiButton>
        <UiButton :icon="FileArchive" @click="save({ format: 'zip' })">All tables (ZIP)</UiButton>
        <UiButton
          v-if="tables.some(({ id }) => id === 'rules')"
          :icon="ClipboardList"
          @click="save({ format: 'html', sheet: true }, isDesktop)"
          >Instruction sheet</UiButton
        >
      </div>
      <CheckField v-model="appendix" label="With the appendix of long tables" />
      <h3 class="field-label">One table, as CSV</h3>
      <WorkingState v-if="listing.working" title="Listing the tables" />
      <ul v-else class="tables plain-list">
        <li v-for="{ id, title } in tables" :key="id">
          <UiButton variant="quiet" :icon="Sheet" @click="save({ format: 'csv', table: id })">{{ title }}</UiButton>
        </li>
      </ul>
    </template>
  </UiModal>
</template>

<style scoped>
.tables {
  columns: 2;
}

.tables .button {
  justify-content: flex-start;
  width: 100%;
  padding-inline: var(--space-2);
  color: var(--text);
  font-weight: 400;
}
</style>
