<script setup lang="ts">
import type { RunSummary } from '../../../shared/api/runs.ts';
import { RUN_STATE_NAMES } from '../../../shared/wording/runs.ts';
import UiBadge from '../ui/UiBadge.vue';
import ComplianceBadge from './ComplianceBadge.vue';

/** A day that finished with no outcome was not seen. */
const DAY_STATE_NAMES: Partial<typeof RUN_STATE_NAMES> = { finished: 'No verdict', cancelled: 'Ended early' };

defineProps<{ run: RunSummary }>();
</script>

<template>
  <span class="row">
    <ComplianceBadge v-if="run.compliance" :compliance="run.compliance" />
    <UiBadge v-if="run.state !== 'finished' || !run.compliance" :tone="run.state === 'running' ? 'accent' : undefined">
      {{ (run.kind === 'day' && DAY_STATE_NAMES[run.state]) || RUN_STATE_NAMES[run.state] }}
    </UiBadge>
  </span>
</template>
