<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue';
import type { StoredComparison } from '../../../shared/api/comparisons.ts';
import type { Comparison } from '../../../shared/results/comparison.ts';
import { bestPolicy } from '../../../shared/tables/comparison.ts';
import { formatCount, formatList, formatStretch } from '../../../shared/wording/quantities.ts';
import VerdictBanner from '../../components/runs/VerdictBanner.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import { usePreferences } from '../../stores/preferences.ts';
import AdvicePanel from './AdvicePanel.vue';
import DemandAndEstimate from './DemandAndEstimate.vue';
import DetailTabs from './DetailTabs.vue';
import HeadlinePanel from './HeadlinePanel.vue';
import MapPanel from './MapPanel.vue';
import { useTimeline } from './timeline.ts';
import VoltagePanel from './VoltagePanel.vue';

const props = defineProps<{ stored: StoredComparison; comparison: Comparison }>();
const preferences = usePreferences();
const voltagePanel = useTemplateRef('voltagePanel');
const timeline = useTimeline(props.comparison);
/** The plan whose advice, trains and estimate are shown. */
const policy = shallowRef(bestPolicy(props.comparison));

const scenario = computed(() => props.stored.scenario);
const facts = computed(() => {
  const { feeding, bands } = props.comparison;
  const stretches = formatList(bands.map((band) => formatStretch(band, preferences.distanceUnit)));
  return [
    `Feeding: ${feeding}`,
    formatCount(scenario.value.timetable.length, 'train'),
    bands.length > 0 ? `Binding band: ${stretches}` : 'No binding band',
  ];
});

function showMoment(timeS: number): void {
  timeline.centreOn(timeS);
  voltagePanel.value?.$el.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
}
</script>

<template>
  <VerdictBanner :run="stored.run" :facts="facts">{{ unbroken(comparison.verdict) }}</VerdictBanner>
  <div class="summary">
    <HeadlinePanel v-model:policy="policy" :scenario="scenario" :comparison="comparison" />
    <div class="advice"><AdvicePanel :scenario="scenario" :policy="policy" @show="showMoment" /></div>
  </div>
  <VoltagePanel ref="voltagePanel" v-bind="{ scenario, comparison, timeline }" />
  <MapPanel v-bind="{ scenario, comparison, policy }" :time-s="timeline.cursorS" />
  <DemandAndEstimate v-bind="{ scenario, comparison, policy, timeline }" />
  <DetailTabs v-bind="{ scenario, comparison, policy }" />
</template>

<style scoped>
.summary {
  display: grid;
  grid-template-columns: minmax(min-content, 2.3fr) minmax(220px, 1fr);
  gap: var(--space-3);
}

/* The table sets the height of the row, and a long list of advice scrolls within it. */
.advice {
  position: relative;
  min-height: 200px;
}

.advice > * {
  position: absolute;
  inset: 0;
}

@media (max-width: 1280px) {
  .summary {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
