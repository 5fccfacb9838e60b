<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import type { NamedLine } from '../../../shared/charts/weakness-charts.ts';
import BaseChart from './BaseChart.vue';
import LineSample from './LineSample.vue';

defineProps<{ option: EChartsOption; label: string; lines: NamedLine[] }>();
</script>

<template>
  <div class="graph"><BaseChart :option="option" :label="label" /></div>
  <ul class="key plain-list muted small">
    <li v-for="{ name, style } in lines" :key="name" class="row"><LineSample :line="style" />{{ name }}</li>
  </ul>
</template>

<style scoped>
.graph {
  height: 220px;
}

.key {
  display: flex;
  flex-wrap: wrap;
  gap: 2px var(--space-5);
  margin-top: var(--space-2);
}
</style>
