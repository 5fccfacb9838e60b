<script setup lang="ts">
import { CircleAlert } from 'lucide-vue-next';
import { computed } from 'vue';
import { InputError } from '../../../shared/faults.ts';
import { messageOf } from '../../../shared/api/errors.ts';
import EmptyState from './EmptyState.vue';
import FaultList from './FaultList.vue';
import UiButton from './UiButton.vue';

const props = defineProps<{
  title: string;
  error: unknown;
  /** Listening for `retry` shows the button. */
  onRetry?: () => void;
}>();
const inputError = computed(() => (props.error instanceof InputError ? props.error : null));
</script>

<template>
  <EmptyState :title="title" :text="inputError ? inputError.file : messageOf(error)" :icon="CircleAlert" role="alert">
    <template #detail><FaultList v-if="inputError" class="list" :faults="inputError.faults" /></template>
    <UiButton v-if="onRetry" @click="onRetry()">Try again</UiButton>
    <slot />
  </EmptyState>
</template>

<style scoped>
.list {
  max-width: min(720px, 100%);
}
</style>
