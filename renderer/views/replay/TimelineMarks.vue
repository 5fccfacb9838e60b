<script setup lang="ts">
import { computed } from 'vue';
import { clockAxis, type TimeWindow } from '../../../shared/charts/series.ts';
import { LOG_KINDS } from '../../components/day/log.ts';
import { shareOfDay, type Mark } from './marks.ts';

const LANE_PX = 11;

const props = defineProps<{ marks: Mark[]; span: TimeWindow; width: number }>();
const toX = (timeS: number): number => Math.round(shareOfDay(props.span, timeS) * props.width);

/** One path a lane, however many marks a day has. */
const lanes = computed(() =>
  LOG_KINDS.map((kind, lane) => {
    const boxes = props.marks
      .filter((mark) => mark.kind === kind)
      .map(({ atS, toS }) => `M${toX(atS) - 1} ${lane * LANE_PX + 1}H${toX(toS) + 2}v8H${toX(atS) - 1}Z`);
    return { kind, y: lane * LANE_PX, path: [...new Set(boxes)].join('') };
  }),
);

const ticks = computed(() => {
  const { customValues, formatter } = clockAxis(props.span, Math.max(1, props.width / 70)).axisLabel;
  return customValues.map((timeS) => ({ x: toX(timeS), text: formatter(timeS) }));
});
</script>

<template>
  <svg :width height="58" aria-hidden="true">
    <rect v-for="{ kind, y } in lanes" :key="kind" :y :width :height="LANE_PX - 1" />
    <template v-for="{ x, text } in ticks" :key="text">
      <line :x1="x" :x2="x" :y2="4 * LANE_PX + 2" />
      <text :x y="56">{{ text }}</text>
    </template>
    <path v-for="{ kind, path } in lanes" :key="kind" :class="kind" :d="path" />
  </svg>
</template>

<style scoped>
svg {
  overflow: visible;
}
rect {
  fill: var(--raised);
}
line {
  stroke: var(--border);
}
text {
  fill: var(--text-muted);
  font-size: 10px;
  text-anchor: middle;
}
.dip {
  fill: var(--red);
}
.advisory {
  fill: var(--amber-fill);
}
.alarm {
  fill: var(--text);
}
.action {
  fill: var(--accent);
}
</style>
