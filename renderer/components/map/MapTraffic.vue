<script setup lang="ts">
import { useId } from 'vue';
import { formatLocation, formatPercent, type DistanceUnit } from '../../../shared/wording/quantities.ts';
import { boxOutline, HEADCODE_PX, type PlacedBracket, type PlacedTrain } from './traffic.ts';

defineProps<{
  trains: PlacedTrain[];
  brackets: PlacedBracket[];
  selected: string | null;
  unit: DistanceUnit;
}>();
const emit = defineEmits<{ pick: [train: string, event: Event] }>();

const hatchId = useId();

function describeState({ train, level }: PlacedTrain): string {
  return [
    typeof train.voltageKv === 'number' && `${train.voltageKv.toFixed(1)} kV${train.measured ? ' measured' : ''}`,
    { normal: '', marginal: 'marginal', low: 'below the limit' }[level],
    train.advised && 'advised',
    train.expected && 'expected, and never heard',
    train.staleS && `no report for ${Math.round(train.staleS)} s`,
  ]
    .filter(Boolean)
    .map((part) => `, ${part}`)
    .join('');
}
</script>

<template>
  <g>
    <pattern :id="hatchId" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
      <rect width="2" height="6" class="hatch" />
    </pattern>
    <g
      v-for="bracket in brackets"
      :key="bracket.key"
      :class="['bracket', { pending: bracket.pending, selected: bracket.selected }]"
      @click.stop="emit('pick', bracket.advisories[0].train, $event)"
    >
      <title>{{ bracket.advisories.map(({ label, cap }) => `${label} ${formatPercent(cap)}`).join(', ') }}</title>
      <path :d="bracket.path" />
    </g>
    <template v-for="{ key, label, y } in brackets" :key="key">
      <g v-if="label" class="bracket-label">
        <rect :x="label.x - label.width / 2 - 2" :y="y - 6" :width="label.width + 4" height="12" />
        <text class="middle" :x="label.x" :y="y + 4">{{ label.text }}</text>
      </g>
    </template>
    <g
      v-for="box in trains"
      :key="box.train.id"
      :class="['train', box.level, { advised: box.train.advised, silent: box.train.staleS || box.train.expected }]"
      :transform="`translate(${box.boxX.toFixed(1)} ${box.y})`"
      :data-train="box.train.id"
      role="button"
      :tabindex="box.text ? 0 : -1"
      :aria-pressed="box.train.id === selected"
      @click.stop="emit('pick', box.train.id, $event)"
      @keydown.enter.prevent.stop="emit('pick', box.train.id, $event)"
    >
      <title>{{ box.train.label }}, {{ formatLocation(box.train.km, unit) }}{{ describeState(box) }}</title>
      <rect class="ring" :x="-box.width / 2 - 3" y="-13" :width="box.width + 6" height="26" rx="3" />
      <path v-if="Math.abs(box.x - box.boxX) > box.width / 4" class="leader" :d="`M0 -10V-14H${box.x - box.boxX}v4`" />
      <path class="box" :d="boxOutline(box.width, box.direction)" />
      <path v-if="box.train.staleS" :fill="`url(#${hatchId})`" :d="boxOutline(box.width, box.direction)" />
      <text class="middle" :x="-3 * box.direction" y="4.5" :style="{ fontSize: `${HEADCODE_PX}px` }">
        {{ box.text }}
      </text>
    </g>
  </g>
</template>

<style scoped>
.bracket {
  fill: none;
  stroke: var(--amber);
  stroke-width: 2;
  cursor: pointer;
}
.bracket.pending {
  stroke-width: 1.5;
  stroke-dasharray: 5 3;
}
.bracket.selected {
  stroke-width: 3;
}
.bracket-label {
  fill: var(--surface);
  pointer-events: none;
}
.bracket-label text {
  fill: var(--amber);
  font-weight: 600;
}
.train {
  --fill: var(--raised);
  --edge: var(--text-muted);
  --ink: var(--text);
  cursor: pointer;
  outline: none;
}
.marginal {
  --edge: var(--amber);
  --ink: var(--amber);
}
.advised {
  --fill: var(--amber-fill);
  --edge: var(--amber);
  --ink: var(--on-amber-fill);
}
.low {
  --fill: var(--red);
  --edge: var(--red);
  --ink: var(--surface);
}
.silent {
  --fill: var(--surface);
  --ink: var(--text);
}
.box {
  fill: var(--fill);
  stroke: var(--edge);
  stroke-width: 1.25;
}
.silent .box {
  stroke-dasharray: 3 2;
}
.hatch {
  fill: var(--track);
}
.train text {
  fill: var(--ink);
  font-weight: 650;
}
.silent text {
  stroke: var(--surface);
  stroke-width: 3;
  paint-order: stroke;
}
.leader {
  fill: none;
  stroke: var(--text-muted);
}
.ring {
  fill: none;
  stroke-width: 2;
}
.train[aria-pressed='true'] .ring {
  stroke: var(--accent);
}
.train:focus-visible .ring {
  stroke: var(--text);
  stroke-dasharray: 3 2;
}
</style>
