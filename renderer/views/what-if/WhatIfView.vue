<script setup lang="ts">
import { GitCompareArrows, History } from 'lucide-vue-next';
import { shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { WhatIfChange } from '../../../shared/operation/commands.ts';
import { api } from '../../api/index.ts';
import { hasSpan, loadDay, type DrawnDay } from '../../components/day/logged-day.ts';
import { runTitle } from '../../components/runs/runs.ts';
import EmptyState from '../../components/ui/EmptyState.vue';
import FailedState from '../../components/ui/FailedState.vue';
import UiButton from '../../components/ui/UiButton.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useTask } from '../../composables/task.ts';
import SideBySide from './SideBySide.vue';
import WhatIfForm from './WhatIfForm.vue';

/** `runId` is a day to ask about, or a what-if to show beside the day that it came from. */
const props = defineProps<{ runId: string }>();
const router = useRouter();
const loading = useTask();
const running = useTask();
const days = shallowRef<{ original: DrawnDay; whatIf?: DrawnDay }>();

async function loadDrawn(runId: string): Promise<DrawnDay> {
  const [day, paths] = await Promise.all([loadDay(runId), api.days.paths({ runId })]);
  if (!hasSpan(day)) throw new Error('Not one second of it was logged.');
  return { ...day, paths };
}

async function load(): Promise<void> {
  running.cancel();
  days.value = undefined;
  const loaded = await loading.run(async () => {
    const day = await loadDrawn(props.runId);
    // A what-if whose original was deleted, or left on another workstation, is a day like any other.
    const listed = day.whatIfOf ? await api.runs.list({ text: day.whatIfOf }) : [];
    const source = listed.find(({ id }) => id === day.whatIfOf);
    return source ? { original: await loadDrawn(source.id), whatIf: day } : { original: day };
  });
  if (loaded) days.value = loaded;
}
watch(() => props.runId, load, { immediate: true });

async function run(runId: string, change: WhatIfChange): Promise<void> {
  const result = await running.run((options) => api.days.whatIf({ runId, change }, options));
  // Someone who has gone to another view meanwhile is not pulled back: the result is in the library.
  if (result && router.currentRoute.value.name === 'what-if') await router.push(`/what-if/${result.runId}`);
}
</script>

<template>
  <ViewPage title="What if">
    <template v-if="days" #context>
      <span class="muted truncate">{{ runTitle(days.original.run) }}</span>
    </template>
    <template v-if="days" #actions>
      <UiButton :icon="History" :to="`/replay/${days.original.runId}`">Back to the replay</UiButton>
    </template>
    <FailedState v-if="loading.error" title="This day cannot be opened" :error="loading.error" @retry="load">
      <UiButton to="/library">Open the library</UiButton>
    </FailedState>
    <WorkingState v-else-if="!days" title="Reading the log" />
    <EmptyState
      v-else-if="days.original.mode === 'live'"
      :icon="GitCompareArrows"
      title="A live day cannot be run again"
      text="Its trains were real, and the log does not say how they would have answered other advice."
    />
    <template v-else>
      <WhatIfForm
        :original="days.original"
        :shown="days.whatIf"
        :disabled="running.working"
        @run="run(days.original.runId, $event)"
      />
      <WorkingState
        v-if="running.working"
        title="Running the day again"
        :text="running.progress?.label"
        :fraction="running.progress?.fraction ?? undefined"
        @cancel="running.cancel"
      />
      <FailedState v-else-if="running.error" title="The what-if did not run" :error="running.error" />
      <SideBySide v-else-if="days.whatIf" :original="days.original" :what-if="days.whatIf" />
      <EmptyState
        v-else
        :icon="GitCompareArrows"
        title="Run the same day another way"
        :text="`${days.original.run.headline} Choose another policy, feeding, margin or conditions: the seed and the disturbances stay as they were.`"
      />
    </template>
  </ViewPage>
</template>
