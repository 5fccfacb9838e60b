<script setup lang="ts">
import { History } from 'lucide-vue-next';
import { computed, shallowRef, watch } from 'vue';
import { useRoute } from 'vue-router';
import { parseClock } from '../../../shared/clock.ts';
import { hasSpan, loadDay, type LoggedDay } from '../../components/day/logged-day.ts';
import EmptyState from '../../components/ui/EmptyState.vue';
import FailedState from '../../components/ui/FailedState.vue';
import UiButton from '../../components/ui/UiButton.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useTask } from '../../composables/task.ts';
import ReplayedDay from './ReplayedDay.vue';

const props = defineProps<{ runId: string }>();
const route = useRoute();
const loading = useTask();
const day = shallowRef<LoggedDay>();

/** `?at=08:31:05` opens the replay at that second. */
const openAtS = computed(() => parseClock(String(route.query.at)) || undefined);

async function load(): Promise<void> {
  day.value = undefined;
  const loaded = await loading.run(() => loadDay(props.runId));
  if (loaded) day.value = loaded;
}
watch(() => props.runId, load, { immediate: true });
</script>

<template>
  <ReplayedDay v-if="day && hasSpan(day)" :key="day.runId" :day :open-at-s />
  <ViewPage v-else title="Replay" fill>
    <FailedState v-if="loading.error" title="This day cannot be replayed" :error="loading.error" @retry="load">
      <UiButton to="/library">Open the library</UiButton>
    </FailedState>
    <EmptyState v-else-if="day" :icon="History" title="Nothing to replay" text="Not one second of this day was logged.">
      <UiButton to="/library">Open the library</UiButton>
    </EmptyState>
    <WorkingState v-else title="Reading the log" />
  </ViewPage>
</template>
