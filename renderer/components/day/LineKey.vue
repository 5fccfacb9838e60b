<script setup lang="ts">
/** One entry of a chart's key. */
defineProps<{ colour: string; dash?: string; width?: number }>();
</script>

<template>
  <span class="line-key small muted">
    <svg width="18" height="8" aria-hidden="true">
      <path d="M0 4h18" :style="{ stroke: colour }" :stroke-width="width ?? 2" :stroke-dasharray="dash" />
    </svg>
    <slot />
  </span>
</template>

<style scoped>
.line-key {
  display: inline-flex;
  align-items: center;
  gap: 5px;
  white-space: nowrap;
}
</style>
