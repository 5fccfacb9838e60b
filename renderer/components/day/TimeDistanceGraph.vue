<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import { formatClock } from '../../../shared/clock.ts';
import type { DayPath } from '../../../shared/operation/day.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import { formatKv, formatLocation } from '../../../shared/wording/quantities.ts';
import { useElementSize } from '../../composables/elementSize.ts';
import { useSelection } from '../../stores/selection.ts';
import { useDay } from './context.ts';
import LineKey from './LineKey.vue';
import {
  advisoryWindows,
  kmY,
  nearestPoint,
  timeX,
  voltageClasses,
  xTime,
  type PathPoint,
  type Plot,
} from './time-distance.ts';
import TimeDistanceLines from './TimeDistanceLines.vue';

/** Fills the height that it is given. `endS` closes an advisory that was still in force when the log ends. */
const props = defineProps<{
  paths: DayPath[];
  advisories: DayAdvisory[];
  window: TimeWindow;
  endS: number;
  cursorS?: number;
}>();
const emit = defineEmits<{ seek: [timeS: number] }>();

const day = useDay();
const selection = useSelection();
const size = useElementSize(useTemplateRef('canvas'));
const hovered = shallowRef<PathPoint | null>(null);

const windows = computed(() => advisoryWindows(props.advisories, props.endS));
const plot = computed<Plot>(() => ({
  ...props.window,
  lengthKm: day.scenario.route.lengthKm,
  left: 104,
  right: Math.max(160, size.width - 22),
  top: 20,
  bottom: Math.max(60, size.height - 34),
}));

function pointAt(event: MouseEvent): { x: number; point: PathPoint | null } {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  const x = event.clientX - left;
  return { x, point: x < plot.value.left ? null : nearestPoint(props.paths, plot.value, x, event.clientY - top) };
}

function pick(event: MouseEvent): void {
  const { x, point } = pointAt(event);
  if (point) selection.train = point.path.train;
  if (x >= plot.value.left) emit('seek', point?.timeS ?? xTime(plot.value, x));
}
</script>

<template>
  <div class="time-distance">
    <div
      ref="canvas"
      class="canvas"
      @pointermove="hovered = pointAt($event).point"
      @pointerleave="hovered = null"
      @click="pick"
    >
      <svg
        v-if="size.width > 0"
        :width="size.width"
        :height="size.height"
        role="img"
        aria-label="Time–distance graph, coloured by pantograph voltage"
      >
        <TimeDistanceLines :paths :windows :plot />
      </svg>
      <div
        v-if="cursorS !== undefined && cursorS >= window.fromS && cursorS <= window.toS"
        class="cursor"
        :style="{ translate: `${timeX(plot, cursorS)}px`, top: `${plot.top}px`, height: `${plot.bottom - plot.top}px` }"
      />
      <p
        v-if="hovered"
        :class="['readout', 'small', 'figures', { flipped: timeX(plot, hovered.timeS) > size.width / 2 }]"
        :style="{ left: `${timeX(plot, hovered.timeS)}px`, top: `${kmY(plot, hovered.km)}px` }"
      >
        <strong>{{ hovered.path.label }} {{ formatKv(hovered.kv, 1) }}</strong>
        {{ formatClock(hovered.timeS) }}, {{ formatLocation(hovered.km, day.unit) }}
      </p>
    </div>
    <p class="key">
      <LineKey v-for="{ label, colour, width } in voltageClasses(day.limits)" :key="label" :colour :width>
        {{ label }}
      </LineKey>
      <span class="row small muted"><span class="window-key" />Advisory</span>
    </p>
  </div>
</template>

<style scoped>
.time-distance {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.canvas {
  position: relative;
  flex: 1;
  overflow: hidden;
  cursor: crosshair;
}
.canvas > * {
  position: absolute;
  pointer-events: none;
}
.cursor {
  border-left: 1px dashed var(--text-muted);
  /* Its own layer, so that it moves without the day's lines being painted again. */
  will-change: translate;
}
.readout {
  padding: 2px var(--space-2);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--raised);
  white-space: nowrap;
  translate: 12px -50%;
}
.flipped {
  translate: calc(-100% - 12px) -50%;
}
.key {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: 0 var(--space-3);
  padding: 0 var(--space-2) 6px;
}
.window-key {
  width: 14px;
  height: 10px;
  margin-right: -3px;
  border: 1px solid var(--amber);
  background: var(--amber-soft);
}
</style>
