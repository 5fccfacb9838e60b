<script setup lang="ts">
import { computed, useId } from 'vue';
import { round } from '../../../shared/numbers.ts';
import { STALE_AFTER_S } from '../../../shared/operation/frame.ts';
import type { Supply } from '../../../shared/scenario/schema.ts';
import { LabelRows } from './labels.ts';
import { profilePath, toY, voltageAxis } from './profile.ts';
import { formatAge, kvFigure, type PlacedTrain, type VoltageLevel } from './traffic.ts';
import type { Scale, VoltageProfile } from './types.ts';
import { inView, toX } from './viewport.ts';

const GRID_SPACING_PX = 18;
const READING_SHOWN_S = 600;

const props = defineProps<{
  profile: VoltageProfile;
  limits: Supply['limits'];
  trains: PlacedTrain[];
  selected: string | null;
  scale: Scale;
  top: number;
  bottom: number;
}>();

const clipId = useId();
const axis = computed(() => voltageAxis(props.limits, props.top, props.bottom));
const path = computed(() => profilePath(props.profile.km, props.profile.voltageKv, props.scale, axis.value));

const limitY = computed(() => toY(axis.value, props.limits.minKv));

const marks = computed(() => {
  const { nominalKv, derateBelowKv, minKv, regenDerateAboveKv } = props.limits;
  const mark = (
    level: VoltageLevel,
    kv: number,
    shift = 0,
  ): { level: string; text: string; y: number; textY: number } => {
    const y = toY(axis.value, kv);
    return { level, text: kv === nominalKv ? `${kv} kV` : String(round(kv, 1)), y, textY: y + shift };
  };
  // On a short profile the two limits lie closer than their labels are tall.
  const push = Math.max(0, 12 - (limitY.value - toY(axis.value, derateBelowKv))) / 2;
  const drawn = [mark('low', minKv, push), mark('marginal', derateBelowKv, -push)];
  for (const kv of [nominalKv, regenDerateAboveKv, (nominalKv + derateBelowKv) / 2]) {
    const line = mark('normal', kv);
    if (drawn.every(({ textY }) => Math.abs(textY - line.y) >= GRID_SPACING_PX)) drawn.push(line);
  }
  return drawn;
});

/** The selected train and the lowest one are named first; then any other that is short of voltage. */
const points = computed(() => {
  const labels = new LabelRows(props.scale.left, props.scale.right);
  const fed = props.trains.flatMap((box) => (box.train.voltageKv ? [{ ...box, kv: box.train.voltageKv }] : []));
  const lowestKv = Math.min(...fed.map(({ kv }) => kv));
  const rank = (point: (typeof fed)[number]): number => (point.train.id === props.selected ? 0 : point.kv);
  return fed
    .sort((a, b) => rank(a) - rank(b))
    .map(({ train, level, x, kv }) => {
      const { id, label, measured, expected, staleS } = train;
      const named = id === props.selected || kv === lowestKv || level !== 'normal';
      const text = `${label} ${expected || staleS ? '≈' : ''}${kvFigure(kv, props.limits)} kV`;
      const y = toY(axis.value, kv);
      const labelY = y - 22 < props.top ? y + 20 : y - 11;
      return { id, level, x, y, measured, label: named ? labels.place(text, x, [0]) : null, labelY };
    });
});

/** A reading stays where it was taken, while its train is reckoned on. */
const oldReadings = computed(() => {
  const labels = new LabelRows(props.scale.left, props.scale.right);
  return props.trains.flatMap(({ train: { id, label, lastMeasured } }) => {
    if (!lastMeasured || lastMeasured.ageS > READING_SHOWN_S || !inView(props.scale, lastMeasured.km)) return [];
    const { kv, km, ageS } = lastMeasured;
    const [x, y] = [toX(props.scale, km), toY(axis.value, kv)];
    const title = `${label} measured ${kvFigure(kv, props.limits)} kV here, ${formatAge(ageS)} ago`;
    return { id, x, y, title, age: ageS > STALE_AFTER_S ? labels.place(formatAge(ageS), x, [0]) : null };
  });
});

const diamond = ({ x, y }: { x: number; y: number }): string => `M${x} ${y - 5}l5 5l-5 5l-5 -5Z`;
</script>

<template>
  <g role="img" aria-label="Voltage along the line">
    <clipPath :id="clipId">
      <rect :x="scale.left" :y="top - 2" :width="scale.right - scale.left" :height="bottom - top + 4" />
    </clipPath>
    <rect class="below" :x="scale.left" :y="limitY" :width="scale.right - scale.left" :height="bottom - limitY" />
    <g v-for="mark in marks" :key="mark.level + mark.text" :class="['mark', mark.level]">
      <line :x1="scale.left" :x2="scale.right" :y1="mark.y" :y2="mark.y" />
      <text :x="scale.left - 10" :y="mark.textY + 4">{{ mark.text }}</text>
    </g>
    <path class="voltage" :d="path" :clip-path="`url(#${clipId})`" />
    <g v-for="reading in oldReadings" :key="reading.id" class="old">
      <title>{{ reading.title }}</title>
      <path :d="diamond(reading)" />
      <text v-if="reading.age" class="middle" :x="reading.age.x" :y="reading.y + 16">{{ reading.age.text }}</text>
    </g>
    <g v-for="{ id, level, label, labelY } in points" :key="id" :class="['point', level]">
      <template v-if="label">
        <rect :x="label.x - label.width / 2 - 2" :y="labelY - 10" :width="label.width + 4" height="13" rx="2" />
        <text class="middle" :x="label.x" :y="labelY">{{ label.text }}</text>
      </template>
    </g>
    <g v-for="point in points" :key="point.id" :class="['point', point.level, { selected: point.id === selected }]">
      <title>{{ point.measured ? 'Measured' : 'Computed' }}</title>
      <path v-if="point.measured" :d="diamond(point)" />
      <circle v-else :cx="point.x" :cy="point.y" r="3.5" />
    </g>
  </g>
</template>

<style scoped>
.normal {
  --ink: var(--text);
}
.mark.normal {
  --ink: var(--text-muted);
}
.marginal {
  --ink: var(--amber);
}
.low {
  --ink: var(--red);
}
.below {
  fill: var(--red);
  opacity: 0.06;
}
.mark line {
  stroke: var(--ink);
  opacity: 0.55;
  shape-rendering: crispEdges;
}
.mark.normal line {
  stroke: var(--border);
  opacity: 1;
}
.mark.marginal line {
  stroke-dasharray: 4 4;
}
.mark text {
  fill: var(--ink);
  text-anchor: end;
}
.voltage {
  fill: none;
  stroke: var(--text);
  stroke-width: 1.5;
  stroke-linejoin: round;
}
.point {
  fill: var(--ink);
}
.point text {
  font-weight: 600;
}
/* Behind a label, so that no line strikes through it. */
.point rect {
  fill: var(--surface);
}
.point circle {
  fill: var(--surface);
  stroke: var(--ink);
  stroke-width: 1.5;
}
.point.selected :is(circle, path) {
  stroke: var(--accent);
  stroke-width: 3;
}
.old {
  fill: var(--text-muted);
}
.old text {
  stroke: var(--surface);
  stroke-width: 4;
  paint-order: stroke;
}
.old path {
  fill: none;
  stroke: var(--text-muted);
}
</style>
