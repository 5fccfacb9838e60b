<script setup lang="ts">
import { policyLineStyle } from '../../../shared/charts/palette.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import { POLICY_DESCRIPTIONS, POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { usePreferences } from '../../stores/preferences.ts';
import LineSample from '../charts/LineSample.vue';

defineProps<{ policy: PolicyId }>();
const preferences = usePreferences();
</script>

<template>
  <span class="policy" :title="POLICY_DESCRIPTIONS[policy]">
    <LineSample :line="policyLineStyle(policy, preferences.palette)" />
    {{ POLICY_NAMES[policy] }}
  </span>
</template>

<style scoped>
.policy {
  display: inline-flex;
  align-items: center;
  gap: var(--space-2);
  white-space: nowrap;
}
</style>
