<script setup lang="ts">
import { Maximize2, ZoomIn, ZoomOut } from 'lucide-vue-next';
import { computed, useTemplateRef, watch } from 'vue';
import type { Band } from '../../../shared/results/plan.ts';
import type { Feeding } from '../../../shared/scenario/schema.ts';
import { formatStretch } from '../../../shared/wording/quantities.ts';
import { useElementSize } from '../../composables/elementSize.ts';
import { usePreferences } from '../../stores/preferences.ts';
import UiButton from '../ui/UiButton.vue';
import MapProfile from './MapProfile.vue';
import MapSupply from './MapSupply.vue';
import MapTracks from './MapTracks.vue';
import MapTraffic from './MapTraffic.vue';
import { layoutRows, magnification, STATION_ROWS_Y } from './rows.ts';
import { layoutBrackets, layoutTrains } from './traffic.ts';
import type { MapAdvisory, MapScenario, MapTrain, VoltageProfile } from './types.ts';
import { useViewport } from './useViewport.ts';
import { visibleSpan } from './viewport.ts';

/** Holds the zoom buttons, and whatever hangs past the end of the line. */
const RIGHT_MARGIN = 58;
const NARROWEST_LINE = 120;
const ALL_IN_SERVICE: Feeding = { id: '', outOfService: [], bridged: [] };

const props = defineProps<{
  scenario: MapScenario;
  /** Everything is in service unless given. */
  feeding?: Feeding;
  trains?: MapTrain[];
  advisories?: MapAdvisory[];
  bands?: Band[];
  profile?: VoltageProfile;
  /** Takes the height of its parent, and zooms on a plain turn of the wheel, since no page scrolls behind it. */
  fill?: boolean;
}>();
const selected = defineModel<string | null>('selected', { default: null });

const preferences = usePreferences();
const canvas = useTemplateRef('canvas');
const size = useElementSize(canvas);

const hasProfile = computed(() => props.profile !== undefined);
const magnified = computed(() => (props.fill ? magnification(props.scenario.route, hasProfile.value, size) : 1));
const width = computed(() => size.width / magnified.value);
const rows = computed(() =>
  layoutRows(
    props.scenario.route,
    hasProfile.value,
    props.fill ? Math.floor(size.height / magnified.value) : undefined,
  ),
);
const edges = computed(() => {
  const left = rows.value.gutter;
  return { left, right: Math.max(left + NARROWEST_LINE, width.value - RIGHT_MARGIN) };
});
// A route that is being typed in may have no length yet.
const lengthKm = computed(() => (props.scenario.route.lengthKm > 0 ? props.scenario.route.lengthKm : 1));
const selectedKm = (): number | undefined => props.trains?.find(({ id }) => id === selected.value)?.km;
const { scale, zoomed, dragged, ...viewport } = useViewport(lengthKm, edges, selectedKm);

const limits = computed(() => props.scenario.supply.limits);
const placedTrains = computed(() =>
  layoutTrains(props.trains ?? [], rows.value, scale.value, limits.value, selected.value),
);
const brackets = computed(() => layoutBrackets(props.advisories ?? [], rows.value, scale.value, selected.value));
const bandSpans = computed(() =>
  (props.bands ?? []).flatMap((band) => {
    const span = visibleSpan(scale.value, band);
    return span ? [{ ...span, title: `Binding band, ${formatStretch(band, preferences.distanceUnit)}` }] : [];
  }),
);
const bandTop = STATION_ROWS_Y[0] + 6;

watch(selected, () => {
  const km = selectedKm();
  if (km !== undefined) viewport.show(km);
});

function pick(train: string | null, event: Event): void {
  if (event.type === 'click' && dragged.value) return;
  selected.value = train === selected.value ? null : train;
}

function onWheel(event: WheelEvent): void {
  if (props.fill || event.ctrlKey || canvas.value?.matches(':focus-within')) viewport.onWheel(event);
}
</script>

<template>
  <div :class="['corridor-map', { fill, zoomed }]">
    <div
      ref="canvas"
      class="canvas"
      :style="fill ? undefined : { height: `${rows.height}px` }"
      role="group"
      aria-label="Corridor map. Arrow keys pan, plus and minus zoom, 0 shows the whole route."
      tabindex="0"
      @keydown="viewport.onKey"
    >
      <svg
        v-if="size.width > 0"
        :width="size.width"
        :height="Math.floor(rows.height * magnified)"
        :viewBox="`0 0 ${width} ${rows.height}`"
        @wheel="onWheel"
        @pointerdown="viewport.onPointerDown"
        @pointermove="viewport.onPointerMove"
        @click="pick(null, $event)"
      >
        <g v-for="(band, index) in bandSpans" :key="index" class="band">
          <title>{{ band.title }}</title>
          <rect :x="band.left" :y="bandTop" :width="band.right - band.left" :height="rows.axisY - bandTop" />
          <path :d="`M${band.left} ${bandTop}V${rows.axisY}M${band.right} ${bandTop}V${rows.axisY}`" />
        </g>
        <MapSupply :scenario :feeding="feeding ?? ALL_IN_SERVICE" :scale :tracks-bottom="rows.axisY" />
        <MapTracks :scenario :rows :scale :in-miles="preferences.distanceUnit !== 'km'" />
        <MapProfile
          v-if="profile && rows.profile"
          v-bind="rows.profile"
          :profile
          :limits
          :trains="placedTrains"
          :selected
          :scale
        />
        <MapTraffic :trains="placedTrains" :brackets :selected :unit="preferences.distanceUnit" @pick="pick" />
      </svg>
    </div>
    <div class="zoom">
      <UiButton small variant="quiet" :icon="ZoomIn" label="Zoom in (+)" @click="viewport.zoomIn" />
      <UiButton small variant="quiet" :icon="ZoomOut" label="Zoom out (−)" @click="viewport.zoomOut" />
      <UiButton v-if="zoomed" small variant="quiet" :icon="Maximize2" label="Whole route (0)" @click="viewport.reset" />
    </div>
  </div>
</template>

<style scoped>
.corridor-map {
  position: relative;
  min-width: 0;
  background: var(--surface);
}
.fill {
  height: 100%;
}
.canvas {
  position: relative;
  overflow: hidden;
  outline-offset: -2px;
}
.fill > .canvas {
  position: absolute;
  inset: 0;
  overflow-y: auto;
}
.canvas > svg {
  position: absolute;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  user-select: none;
  touch-action: pan-y;
}
.zoomed > .canvas > svg {
  cursor: grab;
}
.canvas :deep(.middle) {
  text-anchor: middle;
}
.canvas :deep(.caption) {
  fill: var(--text-muted);
}
.band rect {
  fill: var(--accent);
  opacity: 0.08;
}
.band path {
  stroke: var(--accent);
  stroke-dasharray: 2 3;
  opacity: 0.6;
}
.zoom {
  position: absolute;
  top: var(--space-1);
  right: var(--space-1);
  display: flex;
  flex-direction: column;
}
</style>
