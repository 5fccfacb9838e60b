<script setup lang="ts">
import type { RunSummary } from '../../../shared/api/runs.ts';
import { RUN_STATE_NAMES } from '../../../shared/wording/runs.ts';
import { api } from '../../api/index.ts';
import VerdictBanner from '../../components/runs/VerdictBanner.vue';
import EmptyState from '../../components/ui/EmptyState.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import WorkingState from '../../components/ui/WorkingState.vue';
import type { Progress } from '../../../shared/api/define.ts';

/** A run that has all its answer or none. The slot follows its verdict. */
defineProps<{ run: RunSummary; progress: Progress | null; working: string; verdict: string[]; facts: string[] }>();
</script>

<template>
  <WorkingState
    v-if="run.state === 'running'"
    :title="working"
    :text="progress?.label"
    :fraction="progress?.fraction ?? undefined"
    @cancel="api.runs.cancel({ runId: run.id })"
  />
  <EmptyState
    v-else-if="run.state !== 'finished'"
    :title="`${RUN_STATE_NAMES[run.state]}, with no result`"
    :text="run.headline"
  />
  <div v-else class="answer stack">
    <VerdictBanner :run="run" :facts="facts">
      <p v-for="sentence in verdict" :key="sentence">{{ unbroken(sentence) }}</p>
    </VerdictBanner>
    <slot />
  </div>
</template>

<style scoped>
.answer {
  position: relative;
  overflow-y: auto;
}

.answer > :deep(*) {
  flex-shrink: 0;
}
</style>
