<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { freeId } from '../../../../shared/editing/edits.ts';
import type { PowerEnvelope } from '../../../../shared/results/supply.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { formatKv, formatLocation, formatMw } from '../../../../shared/wording/quantities.ts';
import { api } from '../../../api/index.ts';
import BaseChart from '../../../components/charts/BaseChart.vue';
import EmptyState from '../../../components/ui/EmptyState.vue';
import FailedState from '../../../components/ui/FailedState.vue';
import UiPanel from '../../../components/ui/UiPanel.vue';
import WorkingState from '../../../components/ui/WorkingState.vue';
import { useTask } from '../../../composables/task.ts';
import { usePreferences } from '../../../stores/preferences.ts';
import { useEditor } from '../editor-store.ts';
import { envelopeChart } from '../envelope-chart.ts';
import EditTable from '../fields/EditTable.vue';
import { choicesOf, ID, several } from '../fields/field-spec.ts';

const props = defineProps<{ scenario: Scenario; shownFeeding: string }>();
const editor = useEditor();
const preferences = usePreferences();
const task = useTask();
const envelopes = shallowRef<PowerEnvelope[]>([]);

const columns = computed(() => {
  const { feeders, autotransformers, parallelingPosts, neutralSections } = props.scenario.supply;
  return [
    ID,
    several('outOfService', 'Out of service', choicesOf([...feeders, ...autotransformers, ...parallelingPosts])),
    several('bridged', 'Bridged', choicesOf(neutralSections)),
  ];
});

async function compute(): Promise<void> {
  const scenario = editor.consistent;
  if (!scenario) return task.cancel();
  envelopes.value = (await task.run(() => api.scenarios.envelopes({ scenario }))) ?? envelopes.value;
}
watch(() => editor.consistent, compute, { immediate: true });

const chart = computed(() =>
  envelopeChart(envelopes.value, props.shownFeeding, preferences.palette, preferences.distanceUnit),
);
const weakest = computed(() =>
  envelopes.value.map(({ feeding, km, availableKw }) => {
    const leastKw = Math.min(...availableKw);
    const where = formatLocation(km[availableKw.indexOf(leastKw)], preferences.distanceUnit);
    return { feeding, text: `${formatMw(leastKw / 1000, 1)} at ${where}` };
  }),
);
</script>

<template>
  <div class="editor-columns">
    <EditTable
      class="feedings"
      title="Feedings"
      noun="feeding"
      :path="['supply', 'feedings']"
      :columns="columns"
      :create="() => ({ id: freeId('outage', scenario.supply.feedings), outOfService: [], bridged: [] })"
    />
    <UiPanel
      title="Power envelope"
      :subtitle="`The most that one train alone can draw at ${formatKv(scenario.supply.limits.minKv, 1)} or more.`"
    >
      <div class="chart" :aria-busy="task.working">
        <EmptyState v-if="!editor.consistent" title="The scenario has faults" text="Mend them to see the envelope." />
        <FailedState
          v-else-if="task.error"
          title="The envelope could not be computed"
          :error="task.error"
          @retry="compute"
        />
        <WorkingState v-else-if="envelopes.length === 0" title="Computing the envelope" />
        <BaseChart v-else :option="chart" label="Available power against distance, for each feeding" />
      </div>
      <ul
        v-if="editor.consistent && !task.error"
        class="weakest plain-list small muted"
        aria-label="Least available power"
      >
        <li v-for="{ feeding, text } in weakest" :key="feeding">
          <strong>{{ feeding }}</strong>: least {{ text }}
        </li>
      </ul>
    </UiPanel>
  </div>
</template>

<style scoped>
.feedings :deep(tbody + tbody tr:first-child td) {
  padding-top: var(--space-2);
  border-top: 1px solid var(--border);
}

.feedings :deep(td) {
  padding-bottom: var(--space-2);
}

.feedings :deep(th:nth-child(2)) {
  width: 55%;
}

.feedings :deep(th:nth-child(3)) {
  width: 20%;
}

.chart {
  display: flex;
  flex-direction: column;
  height: clamp(230px, 32vh, 420px);
}

.weakest {
  display: flex;
  flex-wrap: wrap;
  gap: 0 var(--space-4);
}
</style>
