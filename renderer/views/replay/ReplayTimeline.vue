<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import { formatClock } from '../../../shared/clock.ts';
import { clamp } from '../../../shared/numbers.ts';
import { LOG_KIND_NAMES, LOG_KINDS } from '../../components/day/log.ts';
import { useElementSize } from '../../composables/elementSize.ts';
import { shareOfDay, type Mark } from './marks.ts';
import TimelineMarks from './TimelineMarks.vue';

/** A pointer this near a mark is on it. */
const SNAP_PX = 4;

const props = defineProps<{ marks: Mark[]; span: TimeWindow; timeS: number }>();
const emit = defineEmits<{ seek: [timeS: number] }>();

const size = useElementSize(useTemplateRef('track'));
const pointerX = ref<number | null>(null);

const pointed = computed(() => {
  if (pointerX.value === null) return null;
  const secondsPerPixel = (props.span.toS - props.span.fromS) / size.width;
  const timeS = props.span.fromS + pointerX.value * secondsPerPixel;
  const distanceS = ({ atS }: Mark): number => Math.abs(atS - timeS);
  const [mark] = props.marks
    .filter((near) => distanceS(near) <= SNAP_PX * secondsPerPixel)
    .sort((a, b) => distanceS(a) - distanceS(b));
  return { x: pointerX.value, timeS, mark: mark as Mark | undefined };
});

function point(event: PointerEvent): void {
  const track = event.currentTarget as Element;
  pointerX.value = clamp(event.clientX - track.getBoundingClientRect().left, 0, size.width);
  if (event.buttons !== 1 || !pointed.value) return;
  const pressed = event.type === 'pointerdown';
  if (pressed) track.setPointerCapture(event.pointerId);
  // A press lands on a mark; a drag moves freely.
  if (track.hasPointerCapture(event.pointerId))
    emit('seek', (pressed && pointed.value.mark?.atS) || pointed.value.timeS);
}
</script>

<template>
  <div class="timeline">
    <div class="lanes muted" aria-hidden="true">
      <p v-for="kind in LOG_KINDS" :key="kind">{{ LOG_KIND_NAMES[kind] }}</p>
    </div>
    <div
      ref="track"
      class="track"
      role="slider"
      tabindex="0"
      aria-label="Time of day"
      :aria-valuemin="span.fromS"
      :aria-valuemax="span.toS"
      :aria-valuenow="timeS"
      :aria-valuetext="formatClock(timeS)"
      @pointerdown="point"
      @pointermove="point"
      @pointerleave="pointerX = null"
    >
      <TimelineMarks :marks :span :width="size.width" />
      <div class="cursor" :style="{ translate: `${shareOfDay(span, timeS) * size.width}px` }" />
      <p
        v-if="pointed"
        class="readout small"
        :style="{ left: `${pointed.x}px`, translate: `${(-100 * pointed.x) / size.width}%` }"
      >
        <strong class="figures">{{ formatClock(pointed.mark?.atS ?? pointed.timeS) }}</strong> {{ pointed.mark?.text }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.timeline {
  display: flex;
  flex: 1;
  gap: var(--space-2);
  min-width: 0;
}
.lanes {
  font-size: 10px;
  line-height: 11px;
  text-align: right;
}
.track {
  position: relative;
  flex: 1;
  height: 58px;
  cursor: pointer;
  user-select: none;
  touch-action: none;
}
.track > * {
  position: absolute;
  pointer-events: none;
}
.cursor {
  top: -3px;
  left: -1px;
  height: 49px;
  border-left: 2px solid var(--text);
  will-change: translate;
}
.cursor::before {
  content: '';
  position: absolute;
  left: -6px;
  border: 5px solid transparent;
  border-top-color: var(--text);
}
.readout {
  bottom: calc(100% + 8px);
  z-index: 2;
  width: max-content;
  max-width: 420px;
  padding: 2px var(--space-2);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--raised);
}
</style>
