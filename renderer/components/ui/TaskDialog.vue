<script setup lang="ts">
import type { Task } from '../../composables/task.ts';
import FailedState from './FailedState.vue';
import UiModal from './UiModal.vue';
import WorkingState from './WorkingState.vue';

/** Shows a task from its first progress, so that quick work does not flash, and then its failure. Closing cancels. */
defineProps<{ task: Task; title: string; failure: string }>();
</script>

<template>
  <UiModal
    :open="Boolean(task.error || (task.working && task.progress))"
    :title="title"
    :wide="Boolean(task.error)"
    @update:open="task.cancel()"
  >
    <FailedState v-if="task.error" :title="failure" :error="task.error" />
    <WorkingState
      v-else
      :title="task.progress?.label ?? title"
      :fraction="task.progress?.fraction ?? undefined"
      @cancel="task.cancel"
    />
  </UiModal>
</template>
