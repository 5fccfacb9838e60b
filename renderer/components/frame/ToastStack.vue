<script setup lang="ts">
import { Check, CircleAlert, X } from 'lucide-vue-next';
import { dismissToast, toasts } from '../../composables/toasts.ts';
import UiButton from '../ui/UiButton.vue';
</script>

<template>
  <div class="toasts" role="status">
    <div v-for="{ id, text, failed } in toasts" :key="id" class="toast row">
      <component :is="failed ? CircleAlert : Check" :size="16" aria-hidden="true" />
      <p class="spacer">{{ text }}</p>
      <UiButton variant="quiet" small :icon="X" label="Dismiss" @click="dismissToast(id)" />
    </div>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  right: var(--space-4);
  bottom: var(--space-4);
  z-index: 20;
  display: grid;
  gap: var(--space-2);
  width: 400px;
}

.toast {
  padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow);
}

p {
  max-height: 10lh;
  overflow: hidden;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
