<script setup lang="ts">
import { computed } from 'vue';
import type { Feeding } from '../../../shared/scenario/schema.ts';
import { layoutEquipment, layoutSections } from './lineside.ts';
import { STATION_ROWS_Y, SUPPLY_Y } from './rows.ts';
import type { MapScenario, Scale } from './types.ts';

const KIND_NAMES = {
  feeder: 'Feeder station',
  neutral: 'Neutral section',
  autotransformer: 'Autotransformer',
  post: 'Paralleling post',
};

const props = defineProps<{ scenario: MapScenario; feeding: Feeding; scale: Scale; tracksBottom: number }>();

const sections = computed(() => layoutSections(props.scenario, props.feeding, props.scale));
// Drawn least important first, so that a feeder is never hidden by a post beside it.
const equipment = computed(() => layoutEquipment(props.scenario, props.feeding, props.scale).reverse());
</script>

<template>
  <g :transform="`translate(0 ${SUPPLY_Y})`">
    <text class="caption" x="8" y="4">Supply</text>
    <line
      v-for="section in sections"
      :key="section.left"
      :class="['contact', { dead: section.dead }]"
      :x1="section.left"
      :x2="section.right"
    >
      <title>{{ section.dead ? 'Dead: no feeder in service' : 'Live' }}</title>
    </line>
    <g v-for="item in equipment" :key="item.id" :class="{ abnormal: item.abnormal }" :data-equipment="item.id">
      <title>{{ KIND_NAMES[item.kind] }} {{ item.id }}: {{ item.state }}</title>
      <g :transform="`translate(${item.x} 0)`" class="symbol">
        <template v-if="item.kind === 'feeder'">
          <circle cy="-16" r="4.5" />
          <circle cy="-10.5" r="4.5" class="hollow" />
          <path v-if="item.abnormal" d="M-9 -6L9 -21" class="hollow" />
          <path v-else d="M0 -6V0" />
        </template>
        <template v-else-if="item.kind === 'neutral'">
          <line
            v-if="!item.abnormal"
            class="boundary"
            :y1="STATION_ROWS_Y[0] + 6 - SUPPLY_Y"
            :y2="tracksBottom - SUPPLY_Y"
          />
          <rect x="-4" y="-3" width="8" height="6" class="gap" />
          <path d="M-4 -6V6M4 -6V6" />
          <path v-if="item.abnormal" d="M-8 0C-8 -18 8 -18 8 0" class="hollow" />
        </template>
        <template v-else>
          <circle v-if="item.kind === 'autotransformer'" r="4.5" />
          <rect v-else x="-2.5" y="-2.5" width="5" height="5" :class="{ solid: !item.abnormal }" />
          <path v-if="item.abnormal" d="M-6 -6L6 6M6 -6L-6 6" />
        </template>
      </g>
      <text v-if="item.label" :x="item.label.x" y="-26" :class="['middle', item.kind]">{{ item.label.text }}</text>
    </g>
  </g>
</template>

<style scoped>
.contact {
  stroke: var(--text-muted);
  stroke-width: 1.5;
}
.dead {
  stroke-dasharray: 2 5;
}
.symbol {
  fill: var(--surface);
  stroke: var(--text-muted);
  stroke-width: 1.5;
}
.hollow {
  fill: none;
}
.solid {
  fill: var(--text-muted);
}
.gap {
  stroke: none;
}
.boundary {
  stroke: var(--track);
  stroke-width: 1;
  stroke-dasharray: 5 4;
}
text {
  font-variant-numeric: normal;
  fill: var(--text-muted);
}
text.feeder {
  fill: var(--text);
}
.abnormal .symbol {
  stroke: var(--text);
}
.abnormal text {
  fill: var(--text);
  font-weight: 650;
}
</style>
