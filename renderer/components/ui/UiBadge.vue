<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ tone?: 'accent' | 'good' | 'amber' | 'red'; icon?: Component }>();
</script>

<template>
  <span class="badge" :class="tone">
    <component :is="icon" v-if="icon" :size="13" aria-hidden="true" />
    <slot />
  </span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  height: 20px;
  padding: 0 var(--space-2);
  border-radius: 10px;
  background: var(--raised);
  color: var(--text-muted);
  font-size: var(--font-small);
  font-weight: 500;
  vertical-align: middle;
  white-space: nowrap;
}

.accent {
  background: var(--accent-soft);
  color: var(--accent);
}

.good {
  background: var(--good-soft);
  color: var(--good);
}

.amber {
  background: var(--amber-soft);
  color: var(--amber);
}

.red {
  background: var(--red-soft);
  color: var(--red);
}
</style>
