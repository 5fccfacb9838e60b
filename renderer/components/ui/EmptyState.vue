<script setup lang="ts">
import type { Component } from 'vue';

/** Fills a view or a panel that has nothing to show. The slot holds what the user can do about it. */
defineProps<{ title: string; text?: string; icon?: Component }>();
</script>

<template>
  <div class="state">
    <component :is="icon" v-if="icon" :size="30" :stroke-width="1.5" class="muted" aria-hidden="true" />
    <p class="title">{{ title }}</p>
    <p v-if="text" class="text muted">{{ text }}</p>
    <slot name="detail" />
    <div v-if="$slots.default" class="actions row"><slot /></div>
  </div>
</template>

<style scoped>
.state {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-2);
  padding: var(--space-5);
  text-align: center;
}

.title {
  font-size: 14px;
  font-weight: 600;
}

.text {
  max-width: 60ch;
  overflow-wrap: anywhere;
}

.actions {
  margin-top: var(--space-2);
}
</style>
