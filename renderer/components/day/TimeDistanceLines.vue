<script setup lang="ts">
import { computed, useId } from 'vue';
import { clockAxis } from '../../../shared/charts/series.ts';
import type { DayPath } from '../../../shared/operation/day.ts';
import { formatPercent } from '../../../shared/wording/quantities.ts';
import { useSelection } from '../../stores/selection.ts';
import { LabelRows, shorten } from '../map/labels.ts';
import { useDay } from './context.ts';
import { colourPaths, kmY, timeX, voltageClasses, type AdvisoryWindow, type Plot } from './time-distance.ts';

const LINE_PX = 13;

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
  const labels = new LabelRows(plot.left, plot.right);
  return props.windows
    .filter(({ fromS, toS }) => toS >= plot.fromS && fromS <= plot.toS)
    .map(({ advisory, applied, fromS, toS }) => {
      const [x, y] = [timeX(plot, fromS), kmY(plot, advisory.fromKm)];
      const width = Math.max(2, timeX(plot, toS) - x);
      const text = `${day.wording.train(advisory.train)} ${formatPercent(advisory.cap)}`;
      const label = labels.place(text, x + width / 2, [Math.max(0, Math.floor((y - plot.top) / LINE_PX) - 1)]);
      return { id: advisory.id, applied, label, shape: { x, y, width, height: kmY(plot, advisory.toKm) - y } };
    });
});

/** Each train is named where it comes into view, if that is at an end of the route or its name has room elsewhere. */
const names = computed(() => {
  const { plot } = props;
  const labels = new LabelRows(plot.left - 12, plot.right + 12);
  return props.paths
    .filter(({ timeS }) => timeS[0] >= plot.fromS && timeS[0] <= plot.toS)
    .sort((a, b) => Number(b.train === selection.train) - Number(a.train === selection.train))
    .flatMap(({ train, label, timeS, km }) => {
      const runsDown = km[0] <= km[km.length - 1];
      const row = Math.round((kmY(plot, km[0]) - plot.top) / LINE_PX) + (runsDown ? -1 : 0);
      const placed = labels.place(shorten(label, 8), timeX(plot, timeS[0]), [row]);
      return placed ? [{ train, ...placed, y: kmY(plot, km[0]) + (runsDown ? -4 : 12) }] : [];
    });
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
      <rect v-for="box in boxes" :key="box.id" v-bind="box.shape" :class="['window', { shadow: !box.applied }]" />
      <path class="highlight" :d="highlight" />
      <path
        v-for="({ colour, width }, index) in classes"
        :key="index"
        :d="lines[index]"
        :style="{ stroke: colour }"
        :stroke-width="width"
      />
    </g>
    <text v-for="name in names" :key="name.train" class="name" :x="name.x" :y="name.y">{{ name.text }}</text>
    <template v-for="{ id, label } in boxes" :key="id">
      <text v-if="label" class="name advice" :x="label.x" :y="plot.top + label.row * LINE_PX + 10">{{
        label.text
      }}</text>
    </template>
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
.window {
  fill: var(--amber);
  fill-opacity: 0.1;
  stroke: var(--amber);
}
.shadow {
  fill: none;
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
