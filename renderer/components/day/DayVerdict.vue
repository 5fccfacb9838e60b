<script setup lang="ts">
import { api } from '../../api/index.ts';
import { useRunQuery } from '../../composables/run-query.ts';
import ComplianceBadge from '../runs/ComplianceBadge.vue';

/** A simulated day is judged on the railway, and the panels show what the centre saw, so their figures differ. */
const props = defineProps<{ runId: string; live: boolean }>();
const { value: run } = useRunQuery(
  () => props.runId,
  async () => (await api.runs.show({ runId: props.runId })).run,
  { isFinal: ({ state }) => state !== 'running' },
);
</script>

<template>
  <template v-if="run?.compliance">
    <span v-if="!live" class="whose">On the railway:</span>
    <ComplianceBadge :compliance="run.compliance" />
    <span class="truncate" :title="run.headline">{{ run.headline }}</span>
  </template>
</template>

<style scoped>
.whose {
  flex: none;
}
</style>
