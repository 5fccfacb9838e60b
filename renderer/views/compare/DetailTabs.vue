<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Comparison, PolicyResult } from '../../../shared/results/comparison.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { delaysTable } from '../../../shared/tables/comparison.ts';
import { supplyTables, trainSupplyTable } from '../../../shared/tables/supply.ts';
import type { Table } from '../../../shared/tables/table.ts';
import DataTable from '../../components/ui/DataTable.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import UiTabs from '../../components/ui/UiTabs.vue';
import { useSelection } from '../../stores/selection.ts';

const props = defineProps<{ scenario: Scenario; comparison: Comparison; policy: PolicyResult }>();
const selection = useSelection();
const tab = ref('delays');

const tables = computed<Table[]>(() => {
  const { scenario, comparison, policy } = props;
  return [
    delaysTable(scenario, comparison),
    ...supplyTables(scenario, comparison.policies),
    trainSupplyTable(scenario, [policy]),
  ];
});
const table = computed(() => tables.value.find(({ id }) => id === tab.value) ?? tables.value[0]);

/** A row that is about one train selects it. */
const trainRows = computed(() => {
  const column = table.value.columns.find(({ key }) => key === 'train');
  if (!column) return {};
  return {
    isSelected: (row: unknown) => column.value(row) === selection.train,
    onPick: (row: unknown) => selection.toggle(String(column.value(row))),
  };
});
</script>

<template>
  <UiPanel flush>
    <UiTabs
      v-model="tab"
      class="details"
      label="Details"
      :tabs="tables.map(({ id, title }) => ({ value: id, label: title }))"
    >
      <DataTable :key="tab" :table="table" v-bind="trainRows" />
    </UiTabs>
  </UiPanel>
</template>

<style scoped>
.details {
  max-height: 420px;
}
</style>
