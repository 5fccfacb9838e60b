<script setup lang="ts">
import { ArrowLeftRight } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { RunSummary } from '../../../shared/api/runs.ts';
import { voltageByKmChart } from '../../../shared/charts/weakness-charts.ts';
import type { Compared } from '../../../shared/results/changes.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import {
  describeChange,
  inputChangesTable,
  resultChangesTable,
  sharedPolicies,
} from '../../../shared/tables/changes.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { api } from '../../api/index.ts';
import KeyedChart from '../../components/charts/KeyedChart.vue';
import ExportButton from '../../components/reports/ExportButton.vue';
import { runRoute, runTitle } from '../../components/runs/runs.ts';
import VerdictBanner from '../../components/runs/VerdictBanner.vue';
import DataTable from '../../components/ui/DataTable.vue';
import FailedState from '../../components/ui/FailedState.vue';
import SelectField from '../../components/ui/SelectField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useRunQuery } from '../../composables/run-query.ts';
import { usePreferences } from '../../stores/preferences.ts';

const props = defineProps<{ beforeId: string; afterId: string }>();
const preferences = usePreferences();

async function read(runId: string): Promise<Compared & { run: RunSummary }> {
  const { comparison, ...stored } = await api.comparisons.show({ runId });
  if (!comparison) throw new Error(`Run ${runId} has no result: its state is ${stored.run.state}.`);
  return { ...stored, comparison };
}

const {
  value: sides,
  error,
  refresh,
} = useRunQuery(
  () => `${props.beforeId} ${props.afterId}`,
  () => Promise.all([read(props.beforeId), read(props.afterId)]),
  { isFinal: () => true },
);
const pairs = computed(() => (sides.value ? sharedPolicies(...sides.value) : []));
const chosen = ref<PolicyId>();
const pair = computed(() => pairs.value.find(([{ id }]) => id === chosen.value) ?? pairs.value.at(0));
const lines = computed(() =>
  (pair.value ?? []).flatMap(({ weakness }, side) => {
    const { track, accent } = preferences.palette;
    const style = { color: side ? accent : track, width: 2, type: side ? ('solid' as const) : [5, 4] };
    return weakness ? { name: side ? 'After' : 'Before', style, weakness } : [];
  }),
);
</script>

<template>
  <ViewPage title="Side by side">
    <template #context>
      <SelectField
        v-if="pair"
        :model-value="pair[0].id"
        label="Policy shown"
        hide-label
        :options="pairs.map(([{ id }]) => ({ value: id, label: POLICY_NAMES[id] }))"
        @update:model-value="chosen = $event"
      />
    </template>
    <template #actions>
      <UiButton :icon="ArrowLeftRight" :to="{ name: 'changes', params: { beforeId: afterId, afterId: beforeId } }"
        >Swap</UiButton
      >
      <ExportButton v-if="sides" :run-id="afterId" :against="beforeId" />
    </template>
    <FailedState v-if="error && !sides" title="These runs could not be opened" :error="error" @retry="refresh" />
    <WorkingState v-else-if="!sides" title="Opening the comparisons" />
    <template v-else>
      <p class="answer">{{ unbroken(describeChange(...sides)) }}</p>
      <div class="columns">
        <UiPanel
          v-for="({ run, comparison }, side) in sides"
          :key="side"
          :title="side ? 'After' : 'Before'"
          :subtitle="runTitle(run)"
        >
          <template #actions><UiButton small :to="runRoute(run)">Open</UiButton></template>
          <VerdictBanner
            :run="run"
            :facts="[`Feeding: ${comparison.feeding}`]"
            :aria-label="side ? 'Verdict after' : 'Verdict before'"
          >
            {{ unbroken(comparison.verdict) }}
          </VerdictBanner>
        </UiPanel>
        <UiPanel :title="pair ? `Results: ${POLICY_NAMES[pair[0].id]}` : 'Results'" :flush="Boolean(pair)">
          <DataTable v-if="pair" :table="resultChangesTable(pair)" />
          <p v-else class="muted">The two have no policy in common.</p>
        </UiPanel>
        <UiPanel title="What differs in the inputs" class="inputs" flush scroll>
          <DataTable :table="inputChangesTable(...sides)" />
        </UiPanel>
      </div>
      <UiPanel v-if="lines.length > 0" title="Lowest voltage along the line">
        <KeyedChart
          label="The lowest voltage at each place, before and after"
          :lines="lines"
          :option="voltageByKmChart(sides[1].scenario, lines, preferences.palette, preferences.distanceUnit)"
        />
      </UiPanel>
    </template>
  </ViewPage>
</template>

<style scoped>
.answer {
  padding: var(--space-1);
  font-size: var(--font-large);
  font-weight: 600;
}

.columns {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-3);
}

.columns :deep(.sentence) {
  font-size: inherit;
  font-weight: 400;
}

.inputs {
  max-height: 440px;
  overflow-wrap: anywhere;
}

.inputs :deep(table) {
  table-layout: fixed;
}
</style>
