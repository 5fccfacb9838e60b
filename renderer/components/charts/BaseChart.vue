<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import type { EChartsType } from 'echarts/core';
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import { chartTheme } from '../../../shared/charts/theme.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { init } from './echarts.ts';
import { withPlainTooltip } from './tooltip.ts';

/** Fills the height that it is given. `label` says what the chart shows, for those who cannot see it. */
const props = defineProps<{ option: EChartsOption; label: string }>();

const preferences = usePreferences();
const canvas = useTemplateRef('canvas');
const chart = shallowRef<EChartsType>();
const sizeObserver = new ResizeObserver(() => chart.value?.resize());

function create(): void {
  chart.value?.dispose();
  chart.value = init(canvas.value, chartTheme(preferences.palette));
}

onMounted(() => {
  create();
  if (canvas.value) sizeObserver.observe(canvas.value);
});
onBeforeUnmount(() => {
  sizeObserver.disconnect();
  chart.value?.dispose();
});
watch(() => preferences.palette, create);
watch([chart, () => props.option], () => {
  chart.value?.setOption(withPlainTooltip(props.option), { replaceMerge: 'series' });
});
</script>

<template>
  <div class="chart" role="img" :aria-label="label"><div ref="canvas" class="chart-canvas" /></div>
</template>

<style>
.chart {
  position: relative;
  min-width: 0;
}

:where(.chart) {
  height: 100%;
}

/* Out of the flow, so that the canvas never props open the box that it is meant to follow. */
.chart > .chart-canvas {
  position: absolute !important;
  inset: 0;
}

.chart-tooltip > div {
  display: flex;
  justify-content: space-between;
  gap: var(--space-4);
  font-variant-numeric: tabular-nums;
  line-height: 1.5;
}

.chart-tooltip > div:first-child {
  font-weight: 600;
}
</style>
