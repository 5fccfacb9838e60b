<script setup lang="ts">
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import type { StoredStudy } from '../../../shared/api/studies.ts';
import { costChart } from '../../../shared/charts/cost-chart.ts';
import { studyPoliciesTable } from '../../../shared/tables/study.ts';
import { formatCount, formatNumber } from '../../../shared/wording/quantities.ts';
import { RUN_STATE_NAMES } from '../../../shared/wording/runs.ts';
import { describeStates, headwaySentences } from '../../../shared/wording/study.ts';
import { api } from '../../api/index.ts';
import BaseChart from '../../components/charts/BaseChart.vue';
import VerdictBanner from '../../components/runs/VerdictBanner.vue';
import DataTable from '../../components/ui/DataTable.vue';
import EmptyState from '../../components/ui/EmptyState.vue';
import PolicyLabel from '../../components/ui/PolicyLabel.vue';
import TaskDialog from '../../components/ui/TaskDialog.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useTask } from '../../composables/task.ts';
import { usePreferences } from '../../stores/preferences.ts';
import HeatMapPanel from './HeatMapPanel.vue';

const props = defineProps<{ stored: StoredStudy }>();
const router = useRouter();
const preferences = usePreferences();
const opening = useTask();

const study = computed(() => props.stored.study);
const policies = computed(() => studyPoliciesTable(study.value));
const sentences = computed(() => {
  const { answers } = study.value;
  return answers.length > 0 ? headwaySentences(study.value) : [describeStates(study.value)];
});
const facts = computed(() => {
  const { state, headline } = props.stored.run;
  const ending = state === 'failed' ? `Failed: ${headline}` : RUN_STATE_NAMES[state];
  return [state === 'finished' ? '' : ending, study.value.answers.length > 0 ? describeStates(study.value) : ''];
});

async function openVariant(index: number): Promise<void> {
  const opened = await opening.run((options) =>
    api.studies.openVariant({ runId: props.stored.run.id, index }, options),
  );
  if (opened) await router.push({ name: 'compare', params: { runId: opened.runId } });
}
</script>

<template>
  <div class="result stack">
    <WorkingState
      v-if="stored.run.state === 'running'"
      class="progress"
      :title="`${formatNumber(study.results.length)} of ${formatCount(study.variantCount, 'variant')} done`"
      :fraction="study.results.length / study.variantCount"
      @cancel="api.runs.cancel({ runId: stored.run.id })"
    />
    <VerdictBanner v-else-if="study.results.length > 0" :run="stored.run" :facts="facts">
      <p v-for="sentence in sentences" :key="sentence">{{ unbroken(sentence) }}</p>
    </VerdictBanner>
    <EmptyState v-else :title="`${RUN_STATE_NAMES[stored.run.state]}, with no result`" :text="stored.run.headline" />

    <template v-if="study.results.length > 0">
      <HeatMapPanel :study="study" @open="openVariant" />
      <div class="pair">
        <UiPanel title="Cost against compliance" subtitle="Top left is best">
          <BaseChart
            class="cost"
            label="Mean cost against the share of variants kept compliant, for each policy"
            :option="costChart(policies.rows, preferences.palette)"
          />
        </UiPanel>
        <UiPanel :title="policies.title" flush scroll>
          <DataTable :table="policies">
            <template #policy="{ row }"><PolicyLabel :policy="row.id" /></template>
          </DataTable>
        </UiPanel>
      </div>
    </template>
    <TaskDialog :task="opening" title="Opening the variant" failure="Its comparison failed" />
  </div>
</template>

<style scoped>
.result {
  position: relative;
  overflow-y: auto;
}

.result > * {
  flex-shrink: 0;
}

.result > .progress {
  flex: none;
  flex-direction: row;
  justify-content: flex-start;
  gap: var(--space-4);
  padding: var(--space-1);
  font-variant-numeric: tabular-nums;
}

.progress :deep(*) {
  margin-top: 0;
}

.pair {
  display: grid;
  flex-grow: 1;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1.3fr);
  max-height: 480px;
  gap: var(--space-3);
}

.pair :deep(th) {
  white-space: nowrap;
}

.pair :deep(.number) {
  padding-left: 0;
}

.cost {
  min-height: 250px;
}
</style>
