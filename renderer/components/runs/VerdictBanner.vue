<script setup lang="ts">
import { CircleCheck, CircleDashed, OctagonAlert } from 'lucide-vue-next';
import type { RunSummary } from '../../../shared/api/runs.ts';
import { NOT_JUDGED } from '../../../shared/wording/criteria.ts';
import { runDate } from './runs.ts';

/** The slot holds the verdict. `facts` say what it was computed from. */
defineProps<{ run: RunSummary; facts: string[] }>();
</script>

<template>
  <section class="verdict" aria-label="Verdict">
    <OctagonAlert v-if="run.compliance === 'not-compliant'" :size="22" class="breach" aria-hidden="true" />
    <CircleCheck
      v-else-if="run.compliance === 'compliant' && run.state === 'finished'"
      :size="22"
      class="good"
      aria-hidden="true"
    />
    <CircleDashed v-else-if="run.kind !== 'sizing'" :size="22" class="muted" aria-hidden="true" />
    <div>
      <div class="sentence"><slot /></div>
      <p class="muted small">{{ [run.name, runDate(run), ...facts].filter(Boolean).join(' · ') }}</p>
      <p v-if="run.compliance === 'partly-judged'" class="muted small">{{ NOT_JUDGED }}</p>
    </div>
  </section>
</template>

<style scoped>
.verdict {
  display: flex;
  gap: var(--space-3);
  padding: var(--space-1) var(--space-1) 0;
  overflow-wrap: anywhere;
}

.good {
  color: var(--good);
}

.sentence {
  font-size: 15px;
  font-weight: 500;
  text-wrap: pretty;
}
</style>
