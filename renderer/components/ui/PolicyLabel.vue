<script setup lang="ts">
import { POLICY_LINES } from '../../../shared/charts/palette.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import { POLICY_DESCRIPTIONS, POLICY_NAMES } from '../../../shared/wording/policies.ts';

defineProps<{ policy: PolicyId }>();
</script>

<template>
  <span class="policy" :title="POLICY_DESCRIPTIONS[policy]">
    <svg width="26" height="8" aria-hidden="true">
      <path
        d="M0 4h26"
        :stroke="`var(--policy-${policy})`"
        :stroke-width="POLICY_LINES[policy].width + 0.5"
        :stroke-dasharray="POLICY_LINES[policy].dash.join(' ')"
      />
    </svg>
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
