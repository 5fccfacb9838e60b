<script setup lang="ts">
import type { Frame } from '../../../shared/operation/frame.ts';
import UiPanel from '../ui/UiPanel.vue';
import FeederLoad from './FeederLoad.vue';
import SectionGauge from './SectionGauge.vue';

defineProps<{ frame: Frame; blind: boolean }>();
</script>

<template>
  <UiPanel title="Lowest voltage" subtitle="in each feeding section" flush>
    <template #actions><h2 class="feeders-title">Feeder load</h2></template>
    <div class="columns">
      <div class="gauges" role="group" aria-label="Feeding sections" tabindex="0">
        <SectionGauge v-for="section in frame.sections" :key="section.fromKm" :section :blind />
      </div>
      <ul class="feeders plain-list" aria-label="Feeder load" tabindex="0">
        <FeederLoad v-for="feeder in frame.feeders" :key="feeder.id" :feeder :blind />
      </ul>
    </div>
  </UiPanel>
</template>

<style scoped>
.feeders-title {
  width: min(128px, 26%);
}
.columns {
  position: absolute;
  inset: 0 0 var(--space-1);
  display: grid;
  grid-template: 100% / minmax(0, 1fr) min(153px, 26% + 19px);
}
.gauges,
.feeders {
  display: flex;
  flex-direction: column;
  padding: 0 var(--space-3);
  overflow: hidden auto;
  outline-offset: -2px;
}
.gauges > * + * {
  border-top: 1px solid var(--border);
}
.feeders {
  justify-content: space-evenly;
  gap: var(--space-2);
  border-left: 1px solid var(--border);
}
</style>
