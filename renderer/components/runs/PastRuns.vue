<script setup lang="ts">
import { Columns2, History } from 'lucide-vue-next';
import { ref, shallowRef } from 'vue';
import { RouterLink, type RouteLocationRaw } from 'vue-router';
import type { RunKind, RunSummary } from '../../../shared/api/runs.ts';
import { api } from '../../api/index.ts';
import { useTask } from '../../composables/task.ts';
import EmptyState from '../ui/EmptyState.vue';
import FailedState from '../ui/FailedState.vue';
import UiButton from '../ui/UiButton.vue';
import UiModal from '../ui/UiModal.vue';
import WorkingState from '../ui/WorkingState.vue';
import RunStatus from './RunStatus.vue';
import { runDate, runRoute, runTitle } from './runs.ts';

const MOST_LISTED = 100;

/** With `beside`, the run that is chosen opens side by side with that one, the earlier of the two first. */
const props = defineProps<{ kind: RunKind; beside?: RunSummary }>();
const title = props.beside ? 'Side by side' : 'Past runs';
const open = ref(false);
const runs = shallowRef<RunSummary[]>([]);
const listing = useTask();

async function show(): Promise<void> {
  open.value = true;
  const { kind, beside } = props;
  const listed = await listing.run(() => api.runs.list({ kind, state: beside && 'finished', limit: MOST_LISTED }));
  runs.value = listed?.filter(({ id }) => id !== beside?.id) ?? [];
}

function routeTo(run: RunSummary): RouteLocationRaw {
  if (!props.beside) return runRoute(run);
  const [before, after] = [run, props.beside].sort((a, b) => a.startedAt.localeCompare(b.startedAt));
  return { name: 'changes', params: { beforeId: before.id, afterId: after.id } };
}
</script>

<template>
  <UiButton :icon="beside ? Columns2 : History" aria-haspopup="dialog" @click="show">{{ title }}</UiButton>
  <UiModal v-model:open="open" :title="title" wide>
    <WorkingState v-if="listing.working" title="Listing the runs" />
    <FailedState v-else-if="listing.error" title="The runs could not be listed" :error="listing.error" @retry="show" />
    <EmptyState
      v-else-if="runs.length === 0"
      title="Nothing yet"
      :text="
        beside ? 'Run another comparison, and it can be set beside this one.' : 'Every one that you run is kept here.'
      "
    />
    <ul v-else class="plain-list">
      <li v-for="run in runs" :key="run.id">
        <RouterLink :to="routeTo(run)" @click="open = false">
          <strong class="truncate">{{ runTitle(run) }}</strong>
          <RunStatus :run="run" />
          <time class="muted small">{{ runDate(run) }}</time>
          <span class="headline muted small truncate">{{ run.headline }}</span>
        </RouterLink>
      </li>
    </ul>
    <template #footer>
      <UiButton :to="{ name: 'library', query: { kind } }">Search the library</UiButton>
    </template>
  </UiModal>
</template>

<style scoped>
li > a {
  display: grid;
  grid-template-columns: 1fr auto auto;
  align-items: center;
  gap: 2px var(--space-3);
  padding: var(--space-2) 10px;
  border-radius: var(--radius);
  color: inherit;
  text-decoration: none;
}

li > a:hover {
  background: var(--raised);
}

li > a[aria-current] {
  background: var(--accent-soft);
}

.headline {
  grid-column: 1 / -1;
}
</style>
