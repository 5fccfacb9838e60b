<script setup lang="ts">
import { History } from 'lucide-vue-next';
import { ref, shallowRef } from 'vue';
import { RouterLink } from 'vue-router';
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

const MOST_LISTED = 30;

const props = defineProps<{ kind: RunKind }>();
const open = ref(false);
const runs = shallowRef<RunSummary[]>([]);
const listing = useTask();

async function show(): Promise<void> {
  open.value = true;
  runs.value = (await listing.run(() => api.runs.list({ kind: props.kind, limit: MOST_LISTED }))) ?? [];
}
</script>

<template>
  <UiButton :icon="History" aria-haspopup="dialog" @click="show">Past runs</UiButton>
  <UiModal v-model:open="open" title="Past runs" wide>
    <WorkingState v-if="listing.working" title="Listing the runs" />
    <FailedState v-else-if="listing.error" title="The runs could not be listed" :error="listing.error" @retry="show" />
    <EmptyState v-else-if="runs.length === 0" title="Nothing yet" :text="`Every ${kind} that you run is kept here.`" />
    <ul v-else class="plain-list">
      <li v-for="run in runs" :key="run.id">
        <RouterLink :to="runRoute(run)" @click="open = false">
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
