<script setup lang="ts">
import { computed } from 'vue';
import type { Comparison, PolicyResult } from '../../../shared/results/comparison.ts';
import { complianceOf, isCompliant } from '../../../shared/results/criteria.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { headlineTable } from '../../../shared/tables/comparison.ts';
import { describeAim } from '../../../shared/wording/comparison.ts';
import { POLICY_DESCRIPTIONS, POLICY_NAMES } from '../../../shared/wording/policies.ts';
import ComplianceBadge from '../../components/runs/ComplianceBadge.vue';
import DataTable from '../../components/ui/DataTable.vue';
import PolicyLabel from '../../components/ui/PolicyLabel.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { unbroken } from '../../components/ui/unbroken.ts';

const props = defineProps<{ scenario: Scenario; comparison: Comparison }>();
const policy = defineModel<PolicyResult>('policy', { required: true });
const table = computed(() => headlineTable(props.scenario, props.comparison));
</script>

<template>
  <UiPanel flush scroll class="headline">
    <DataTable :table="table" :is-selected="({ id }) => id === policy.id" @pick="policy = $event">
      <template #policy="{ row }"><PolicyLabel :policy="row.id" /></template>
      <template #compliance="{ row }">
        <span class="outcome row">
          <ComplianceBadge :compliance="complianceOf(row)" />
          <span v-if="isCompliant(row) && !row.targetMet" class="muted small">short of its aim</span>
        </span>
      </template>
    </DataTable>
    <p class="chosen muted small">
      <strong>{{ POLICY_NAMES[policy.id] }}.</strong> {{ POLICY_DESCRIPTIONS[policy.id] }}.
      {{ unbroken(describeAim(policy)) }}
    </p>
  </UiPanel>
</template>

<style scoped>
.headline :deep(:is(th, td)) {
  padding: 3px 7px;
}

.headline :deep(th) {
  padding-top: var(--space-2);
  white-space: nowrap;
}

.headline :deep(tr > :first-child) {
  padding-left: var(--space-3);
}

.headline :deep(tr > :last-child) {
  padding-right: var(--space-3);
}

.chosen {
  margin-top: -6px;
  padding: 0 var(--space-3) var(--space-2);
}

.outcome {
  gap: 6px;
  white-space: nowrap;
}
</style>
