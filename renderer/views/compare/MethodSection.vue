<script setup lang="ts">
import { computed } from 'vue';
import type { Comparison, PolicyResult } from '../../../shared/results/comparison.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { estimateErrorTable, hypothesesTable, methodTable } from '../../../shared/tables/comparison.ts';
import type { Table } from '../../../shared/tables/table.ts';
import { describeBands } from '../../../shared/wording/comparison.ts';
import DataTable from '../../components/ui/DataTable.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { usePreferences } from '../../stores/preferences.ts';
import DemandAndEstimate from './DemandAndEstimate.vue';
import type { Timeline } from './timeline.ts';

const props = defineProps<{ scenario: Scenario; comparison: Comparison; policy: PolicyResult; timeline: Timeline }>();
const preferences = usePreferences();
const tables = computed<Table[]>(() => [
  methodTable(props.comparison),
  hypothesesTable(props.comparison),
  estimateErrorTable(props.comparison, preferences.distanceUnit),
]);
</script>

<template>
  <div class="heading">
    <h2>Method</h2>
    <p class="muted small">{{ describeBands(comparison, preferences.distanceUnit) }}</p>
  </div>
  <UiPanel v-for="table in tables" :key="table.id" :title="table.title" flush><DataTable :table="table" /></UiPanel>
  <DemandAndEstimate v-bind="props" />
</template>

<style scoped>
.heading {
  padding: var(--space-3) var(--space-1) 0;
}

h2 {
  font-size: var(--font-large);
}
</style>
