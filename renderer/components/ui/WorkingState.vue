<script setup lang="ts">
import EmptyState from './EmptyState.vue';
import UiButton from './UiButton.vue';

defineProps<{
  title: string;
  text?: string;
  /** From 0 to 1; left out where it is not known. */
  fraction?: number;
  /** Listening for `cancel` shows the button. */
  onCancel?: () => void;
}>();
</script>

<template>
  <EmptyState :title="title" :text="text" role="status">
    <template #detail>
      <div
        class="bar"
        role="progressbar"
        :aria-label="title"
        :aria-valuenow="fraction === undefined ? undefined : Math.round(fraction * 100)"
      >
        <div :class="{ unknown: fraction === undefined }" :style="{ width: `${(fraction ?? 0.3) * 100}%` }" />
      </div>
    </template>
    <template v-if="onCancel" #default><UiButton @click="onCancel()">Cancel</UiButton></template>
  </EmptyState>
</template>

<style scoped>
.bar {
  width: min(320px, 100%);
  height: 4px;
  margin-top: var(--space-1);
  border-radius: 2px;
  background: var(--border);
  overflow: hidden;
}

.bar > div {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
  transition: width 0.2s;
}

.unknown {
  animation: sweep 1.4s ease-in-out infinite;
}

@keyframes sweep {
  from {
    translate: -100%;
  }

  to {
    translate: 340%;
  }
}
</style>
