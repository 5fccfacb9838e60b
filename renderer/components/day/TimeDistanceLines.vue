<script setup lang="ts">
import { computed, useId } from 'vue';
import { clockAxis } from '../../../shared/charts/series.ts';
import type { DayPath } from '../../../shared/operation/day.ts';
import { formatPercent } from '../../../shared/wording/quantities.ts';
import { useSelection } from '../../stores/selection.ts';
import { keepApart, shorten } from '../map/labels.ts';
import { useDay } from './context.ts';
import { colourPaths, kmY, timeX, voltageClasses, type AdvisoryWindow, type Plot } from './time-distance.ts';

const LINE_PX = 13;
/** Among more advisories than this, only the selected train's are outlined and named. */
const MOST_OUTLINED = 12;

const props = defineProps<{ paths: DayPath[]; windows: AdvisoryWindow[]; plot: Plot }>();
const day = useDay();
const selection = useSelection();
const clipId = useId();

const classes = computed(() => voltageClasses(day.limits));
const lines = computed(() => colourPaths(props.paths, classes.value, props.plot));
const highlight = computed(() => {
  const chosen = props.paths.filter(({ train }) => train === selection.train);
  return colourPaths(chosen, [{ fromKv: -Infinity }], props.plot)[0];
});

const ticks = computed(() => {
  const { customValues, formatter } = clockAxis(props.plot, (props.plot.right - props.plot.left) / 70).axisLabel;
  return customValues.map((timeS) => ({ x: timeX(props.plot, timeS), text: formatter(timeS) }));
});

const stations = computed(() => {
  let namedY = -Infinity;
  return day.scenario.route.stations
    .toSorted((a, b) => a.km - b.km)
    .map(({ id, name = id, km }) => {
      const y = kmY(props.plot, km);
      // A name may stand a little below its line, to clear the one above.
      const textY = Math.max(y, namedY + LINE_PX);
      if (textY - y > LINE_PX * 0.7) return { id, y };
      namedY = textY;
      return { id, y, textY, text: shorten(name.replace(/\bJunction\b/, 'Jn'), 15) };
    });
});

const boxes = computed(() => {
  const { plot } = props;
  return props.windows
    .filter(({ fromS, toS }) => toS >= plot.fromS && fromS <= plot.toS)
    .map(({ advisory, applied, fromS, toS }) => {
      const [x, y] = [timeX(plot, fromS), kmY(plot, advisory.fromKm)];
      const [width, height] = [timeX(plot, toS) - x, kmY(plot, advisory.toKm) - y];
      return { advisory, applied, shape: { x, y, width: Math.max(4, width), height: Math.max(4, height) } };
    });
});

const outlined = computed(() =>
  boxes.value.filter(({ advisory }) => boxes.value.length <= MOST_OUTLINED || advisory.train === selection.train),
);
/** One shape for them all, so that it is no darker where they overlap. */
const shading = computed(() =>
  boxes.value.map(({ shape: { x, y, width, height } }) => `M${x} ${y}h${width}v${height}h${-width}Z`).join(''),
);

/** Advisories are named first; then each train where it comes into view, the selected one before the rest. */
const names = computed(() => {
  const { plot } = props;
  const advice = outlined.value.map(({ advisory, shape }) => ({
    text: `${day.wording.train(advisory.train)} ${formatPercent(advisory.cap)}`,
    x: shape.x + shape.width / 2,
    y: shape.y - 5,
    isAdvice: true,
  }));
  const trains = props.paths
    .filter(({ timeS }) => timeS[timeS.length - 1] >= plot.fromS && timeS[0] <= plot.toS)
    .sort((a, b) => Number(b.train === selection.train) - Number(a.train === selection.train))
    .map(({ label, timeS, km }) => {
      const first = timeS.findIndex((atS) => atS >= plot.fromS);
      const runsDown = km[0] <= km[km.length - 1];
      const y = kmY(plot, km[first]) + (runsDown ? -4 : 12);
      return { text: shorten(label, 8), x: timeX(plot, timeS[first]), y, isAdvice: false };
    });
  return keepApart([...advice, ...trains], plot.left, plot.right + 16);
});
</script>

<template>
  <g>
    <clipPath :id="clipId">
      <rect :x="plot.left" :y="plot.top - 3" :width="plot.right - plot.left" :height="plot.bottom - plot.top + 6" />
    </clipPath>
    <template v-for="tick in ticks" :key="tick.text">
      <line class="grid" :x1="tick.x" :x2="tick.x" :y1="plot.top" :y2="plot.bottom" />
      <text class="axis" :x="tick.x" :y="plot.bottom + 28">{{ tick.text }}</text>
    </template>
    <template v-for="station in stations" :key="station.id">
      <line class="grid" :x1="plot.left" :x2="plot.right" :y1="station.y" :y2="station.y" />
      <text v-if="station.textY" class="axis station" :x="plot.left - 8" :y="station.textY + 4">{{
        station.text
      }}</text>
    </template>
    <g :clip-path="`url(#${clipId})`">
      <path class="shading" :d="shading" />
      <path class="highlight" :d="highlight" />
      <path
        v-for="({ colour, width }, index) in classes"
        :key="index"
        :d="lines[index]"
        :style="{ stroke: colour }"
        :stroke-width="width"
      />
      <rect
        v-for="box in outlined"
        :key="box.advisory.id"
        v-bind="box.shape"
        :class="['window', { shadow: !box.applied }]"
      />
    </g>
    <text
      v-for="({ text, x, y, isAdvice }, index) in names"
      :key="index"
      :class="['name', { advice: isAdvice }]"
      :x
      :y
      >{{ text }}</text
    >
  </g>
</template>

<style scoped>
path {
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
}
text {
  font-size: 11px;
  text-anchor: middle;
}
.grid {
  stroke: var(--border);
  shape-rendering: crispEdges;
}
.axis {
  fill: var(--text-muted);
}
.station {
  text-anchor: end;
}
.shading {
  fill: var(--amber);
  fill-opacity: 0.09;
}
.window {
  fill: none;
  stroke: var(--amber);
}
.shadow {
  stroke-dasharray: 4 3;
}
.highlight {
  stroke: var(--accent);
  stroke-width: 11;
  opacity: 0.3;
}
.name {
  fill: var(--text);
  stroke: var(--surface);
  stroke-width: 3;
  paint-order: stroke;
  font-weight: 600;
}
.advice {
  fill: var(--amber);
}
</style>
