<script setup lang="ts">
import { api } from '../../api/index.ts';
import { runDate, runKindName, runTitle } from '../../components/runs/runs.ts';
import RunStatus from '../../components/runs/RunStatus.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { useRunQuery } from '../../composables/run-query.ts';

const FILTER = { kind: 'day', limit: 3 } as const;

const { value: days } = useRunQuery(
  () => FILTER,
  () => api.runs.list(FILTER),
);
</script>

<template>
  <UiPanel v-if="days?.length" title="Latest days" flush>
    <ul class="plain-list">
      <li v-for="day in days" :key="day.id" class="row">
        <time class="muted">{{ runDate(day) }}</time>
        <span class="spacer truncate">
          <strong>{{ runTitle(day) }}</strong> <span class="muted">{{ day.headline }}</span>
        </span>
        <span class="muted">{{ runKindName(day) }}</span>
        <RunStatus :run="day" />
        <UiButton small :to="`/replay/${day.id}`">Replay</UiButton>
      </li>
    </ul>
  </UiPanel>
</template>

<style scoped>
li {
  gap: var(--space-3);
  padding: 5px var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
