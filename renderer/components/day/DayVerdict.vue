<script setup lang="ts">
import { api } from '../../api/index.ts';
import { useRunQuery } from '../../composables/run-query.ts';
import ComplianceBadge from '../runs/ComplianceBadge.vue';

const props = defineProps<{ runId: string }>();
const { value: run } = useRunQuery(
  () => props.runId,
  async () => (await api.runs.show({ runId: props.runId })).run,
  { isFinal: ({ state }) => state !== 'running' },
);
</script>

<template>
  <template v-if="run?.compliance">
    <ComplianceBadge :compliance="run.compliance" />
    <span class="truncate" :title="run.headline">{{ run.headline }}</span>
  </template>
</template>
