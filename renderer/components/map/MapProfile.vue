<script setup lang="ts">
import { computed, useId } from 'vue';
import { round } from '../../../shared/numbers.ts';
import type { Supply } from '../../../shared/scenario/schema.ts';
import { LabelRows } from './labels.ts';
import { profilePath, toY, voltageAxis } from './profile.ts';
import { kvFigure, type PlacedTrain, type VoltageLevel } from './traffic.ts';
import type { Scale, VoltageProfile } from './types.ts';

const GRID_SPACING_PX = 18;
const DISAGREEMENT_KV = 0.5;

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

/** The selected train and the lowest one are named first; then any other that is short of voltage or measures another. */
const points = computed(() => {
  const labels = new LabelRows(props.scale.left, props.scale.right);
  const fed = props.trains.flatMap((box) => (box.train.voltageKv ? [{ ...box, kv: box.train.voltageKv }] : []));
  const lowestKv = Math.min(...fed.map(({ kv }) => kv));
  const rank = (point: (typeof fed)[number]): number => (point.train.id === props.selected ? 0 : point.kv);
  return fed
    .sort((a, b) => rank(a) - rank(b))
    .map(({ train, level, x, kv }) => {
      const { id, label, measuredKv } = train;
      const disagrees = measuredKv && Math.abs(measuredKv - kv) > DISAGREEMENT_KV;
      const named = id === props.selected || kv === lowestKv || level !== 'normal' || disagrees;
      const text = `${label} ${kvFigure(kv, props.limits)} kV${measuredKv ? ` ◇ ${measuredKv.toFixed(1)}` : ''}`;
      const y = toY(axis.value, kv);
      return {
        id,
        level,
        x,
        y,
        measuredY: measuredKv ? toY(axis.value, measuredKv) : null,
        label: named ? labels.place(text, x, [0]) : null,
        labelY: y - 20 < props.top ? y + 18 : y - 9,
      };
    });
});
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
    <g v-for="point in points" :key="point.id" :class="['point', point.level, { selected: point.id === selected }]">
      <path
        v-if="point.measuredY !== null"
        class="measured"
        :d="`M${point.x} ${point.measuredY - 6}l6 6l-6 6l-6 -6Z`"
      />
      <circle :cx="point.x" :cy="point.y" r="3.5" />
    </g>
    <g v-for="point in points" :key="point.id" :class="['point', point.level]">
      <text v-if="point.label" class="middle" :x="point.label.x" :y="point.labelY">{{ point.label.text }}</text>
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
  stroke: var(--surface);
  stroke-width: 3;
  paint-order: stroke;
}
.selected circle {
  stroke: var(--accent);
  stroke-width: 3;
}
.measured {
  fill: none;
  stroke: var(--ink);
}
</style>
