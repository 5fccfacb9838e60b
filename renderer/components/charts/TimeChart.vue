<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed } from 'vue';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import { TIME_GRID } from '../../../shared/charts/time-charts.ts';
import { formatClock } from '../../../shared/clock.ts';
import { clamp } from '../../../shared/numbers.ts';
import BaseChart from './BaseChart.vue';

const ZOOM_STEP = 1.5;
const WHEEL_PIXELS_PER_STEP = 120;

/** A chart with a time cursor. The cursor is drawn over the chart, so that moving it redraws nothing. */
const props = defineProps<{
  option: EChartsOption;
  label: string;
  window: TimeWindow;
  cursorS: number;
  /** Makes it an overview: this part is framed, and the cursor carries no time. */
  framed?: TimeWindow;
}>();
const emit = defineEmits<{ seek: [timeS: number]; zoom: [factor: number, aboutS: number] }>();

const widthS = computed(() => props.window.toS - props.window.fromS);
const plot = computed(() => {
  const { top, right, bottom, left } = TIME_GRID;
  return { inset: `${props.framed ? 0 : top}px ${right}px ${bottom}px ${left}px` };
});
const percent = (timeS: number): string => `${(100 * (timeS - props.window.fromS)) / widthS.value}%`;

function timeAt({ clientX, currentTarget }: MouseEvent): number {
  const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
  return props.window.fromS + clamp((clientX - left) / width, 0, 1) * widthS.value;
}

function onPointer(event: PointerEvent): void {
  if (event.buttons !== 1) return;
  (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
  emit('seek', timeAt(event));
}

function onWheel(event: WheelEvent): void {
  // A plain turn of the wheel scrolls the page.
  if (!event.ctrlKey) return;
  event.preventDefault();
  emit('zoom', ZOOM_STEP ** (event.deltaY / WHEEL_PIXELS_PER_STEP), timeAt(event));
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  const { cursorS, window, framed } = props;
  const stepS = event.shiftKey || framed ? Math.max(1, widthS.value / 50) : 1;
  const times: Record<string, number> = {
    ArrowLeft: cursorS - stepS,
    ArrowRight: cursorS + stepS,
    Home: Math.ceil(window.fromS),
    End: Math.floor(window.toS),
  };
  const factors: Record<string, number> = { '+': 1 / ZOOM_STEP, '=': 1 / ZOOM_STEP, '-': ZOOM_STEP };
  if (event.key in times) emit('seek', times[event.key]);
  else if (event.key in factors) emit('zoom', factors[event.key], cursorS);
  else return;
  event.preventDefault();
}
</script>

<template>
  <div class="time-chart">
    <BaseChart :option="option" :label="label" />
    <div
      class="plot"
      :style="plot"
      role="slider"
      tabindex="0"
      :aria-label="`Time cursor: ${label}`"
      :aria-valuemin="Math.floor(window.fromS)"
      :aria-valuemax="Math.ceil(window.toS)"
      :aria-valuenow="cursorS"
      :aria-valuetext="formatClock(cursorS)"
      @pointerdown="onPointer"
      @pointermove="onPointer"
      @wheel="onWheel"
      @keydown="onKey"
    >
      <div
        v-if="framed"
        class="frame"
        :style="{ left: percent(framed.fromS), width: percent(window.fromS + framed.toS - framed.fromS) }"
      />
      <div
        v-else-if="cursorS >= window.fromS && cursorS <= window.toS"
        class="cursor"
        :style="{ left: percent(cursorS) }"
      >
        <time>{{ formatClock(cursorS) }}</time>
      </div>
    </div>
  </div>
</template>

<style scoped>
.time-chart {
  position: relative;
}

.plot {
  position: absolute;
  cursor: col-resize;
  touch-action: pan-y;
  user-select: none;
}

.cursor,
.frame {
  position: absolute;
  inset-block: 0;
}

.cursor {
  border-left: 1px solid var(--text-muted);
}

time {
  position: absolute;
  bottom: 100%;
  translate: -50% -2px;
  padding: 0 5px;
  border-radius: 4px;
  background: var(--raised);
  font-size: 11px;
}

.frame {
  min-width: 4px;
  border: 1px solid var(--accent);
  border-radius: 3px;
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}
</style>
