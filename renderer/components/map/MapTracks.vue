<script setup lang="ts">
import { computed } from 'vue';
import { findPlatforms, layoutStations, layoutTicks, STATION_PX } from './lineside.ts';
import { STATION_ROWS_Y, type Rows } from './rows.ts';
import type { MapScenario, Scale } from './types.ts';

const props = defineProps<{ scenario: MapScenario; rows: Rows; scale: Scale; inMiles: boolean }>();

const platforms = computed(() => findPlatforms(props.scenario));
const stations = computed(() => layoutStations(props.scenario, platforms.value, props.scale));
const ticks = computed(() => layoutTicks(props.scale, props.inMiles));

function arrowheads(direction: number): string {
  const { left, right } = props.scale;
  return (direction >= 0 ? `M${right + 4} -4l7 4l-7 4Z` : '') + (direction <= 0 ? `M${left - 4} -4l-7 4l7 4Z` : '');
}
</script>

<template>
  <g>
    <g v-for="(station, index) in stations" :key="index">
      <title>{{ station.name }}</title>
      <line class="guide" :x1="station.x" :x2="station.x" :y1="STATION_ROWS_Y[0] + 4" :y2="rows.axisY" />
      <template v-for="(track, row) in rows.tracks" :key="row">
        <rect
          v-if="station.platforms.includes(track.id)"
          class="platform"
          :x="station.x - 11"
          :y="track.y + track.platformSide * 13 - 2"
          width="22"
          height="4"
        />
      </template>
      <text
        v-if="station.label"
        :class="['middle', 'station', { junction: station.platforms.length === 0 }]"
        :x="station.label.x"
        :y="STATION_ROWS_Y[station.label.row]"
        :style="{ fontSize: `${STATION_PX}px` }"
      >
        {{ station.label.text }}
      </text>
    </g>
    <g v-for="(track, row) in rows.tracks" :key="row" :transform="`translate(0 ${track.y})`">
      <text class="caption name" x="8" y="4">{{ track.name }}</text>
      <line class="track" :x1="scale.left" :x2="scale.right" />
      <path class="arrow" :d="arrowheads(track.direction)" />
    </g>
    <g :transform="`translate(0 ${rows.axisY})`">
      <text class="caption" x="8" y="16">{{ inMiles ? 'miles' : 'km' }}</text>
      <line class="axis" :x1="scale.left" :x2="scale.right" />
      <template v-for="tick in ticks" :key="tick.text">
        <line class="axis" :x1="tick.x" :x2="tick.x" y2="4" />
        <text class="middle caption" :x="tick.x" y="16">{{ tick.text }}</text>
      </template>
    </g>
  </g>
</template>

<style scoped>
.track {
  stroke: var(--track);
  stroke-width: 4;
}
.name {
  font-variant-numeric: normal;
}
.arrow {
  fill: var(--track);
}
.platform {
  fill: var(--text-muted);
}
.guide,
.axis {
  stroke: var(--border);
  shape-rendering: crispEdges;
}
.station {
  fill: var(--text);
  font-weight: 550;
}
.junction {
  fill: var(--text-muted);
  font-weight: 400;
}
</style>
