<script setup lang="ts">
import { ref } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import { api } from '../../api/index.ts';
import FailedState from '../../components/ui/FailedState.vue';
import UiButton from '../../components/ui/UiButton.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { usePaced } from '../../composables/paced.ts';
import { useSession } from '../../stores/session.ts';
import RunningDay from './RunningDay.vue';
import StartDay from './StartDay.vue';

const session = useSession();
const update = usePaced(() => session.latest);
/** A day that is over stays on the screen until the operator leaves it. */
const leftRunId = ref<string>();

async function cancelStart(): Promise<void> {
  const runId = update.value?.status.runId;
  await api.days.command({ kind: 'stop', reason: 'Cancelled before it opened' });
  leftRunId.value = runId;
}
</script>

<template>
  <StartDay v-if="update === null || (update && update.status.runId === leftRunId)" />
  <RunningDay
    v-else-if="update?.frame && session.day?.runId === update.status.runId"
    :key="update.status.runId"
    :day="session.day"
    :status="update.status"
    :frame="update.frame"
    @leave="leftRunId = update.status.runId"
  />
  <ViewPage v-else title="Control room" fill>
    <FailedState v-if="session.error" title="The day cannot be shown" :error="session.error" @retry="session.readLog" />
    <FailedState
      v-else-if="update && !update.frame && !session.running"
      title="The day did not start"
      :error="update.status.error ?? 'It ended before its first second.'"
    >
      <UiButton variant="primary" @click="leftRunId = update.status.runId">New day</UiButton>
    </FailedState>
    <WorkingState
      v-else-if="update?.status.phase === 'starting'"
      title="Starting the day"
      :text="update.frame ? `Running on to the opening time: ${formatClock(update.frame.timeS)}` : undefined"
      @cancel="cancelStart"
    />
    <WorkingState v-else title="Picking up the day" />
  </ViewPage>
</template>
