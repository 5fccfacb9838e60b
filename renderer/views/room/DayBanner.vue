<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string }>();
</script>

<template>
  <p class="banner row" role="status">
    <component :is="icon" :size="16" aria-hidden="true" /><strong>{{ title }}</strong> <slot />
  </p>
</template>

<style scoped>
.banner {
  flex: none;
  padding: 3px var(--space-3);
  border-bottom: 1px solid var(--border);
  background: var(--raised);
}
strong {
  white-space: nowrap;
}
</style>
