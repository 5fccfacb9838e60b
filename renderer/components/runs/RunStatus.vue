<script setup lang="ts">
import type { RunSummary } from '../../../shared/api/runs.ts';
import { RUN_OUTCOME_NAMES, RUN_STATE_NAMES } from '../../../shared/wording/runs.ts';
import UiBadge from '../ui/UiBadge.vue';

const TONES = { compliant: 'good', restored: 'amber', breached: 'red' } as const;

defineProps<{ run: RunSummary }>();
</script>

<template>
  <span class="row">
    <UiBadge v-if="run.outcome" :tone="TONES[run.outcome]">{{ RUN_OUTCOME_NAMES[run.outcome] }}</UiBadge>
    <UiBadge v-if="run.state !== 'finished' || !run.outcome" :tone="run.state === 'running' ? 'accent' : undefined">
      {{ RUN_STATE_NAMES[run.state] }}
    </UiBadge>
  </span>
</template>
