<script setup lang="ts">
import { dashArray, type LineStyle } from '../../../shared/charts/palette.ts';

defineProps<{ line: LineStyle }>();
</script>

<template>
  <svg width="26" height="8" aria-hidden="true">
    <path d="M0 4h26" :stroke="line.color" :stroke-width="line.width + 0.5" :stroke-dasharray="dashArray(line)" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
}
</style>
