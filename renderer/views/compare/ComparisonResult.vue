<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { useRoute } from 'vue-router';
import type { StoredComparison } from '../../../shared/api/comparisons.ts';
import type { Comparison } from '../../../shared/results/comparison.ts';
import { complianceOf } from '../../../shared/results/criteria.ts';
import { bestPolicy } from '../../../shared/tables/comparison.ts';
import { criteriaTable } from '../../../shared/tables/criteria.ts';
import { formatCount, formatList, formatStretch } from '../../../shared/wording/quantities.ts';
import ComplianceBadge from '../../components/runs/ComplianceBadge.vue';
import VerdictBanner from '../../components/runs/VerdictBanner.vue';
import DataTable from '../../components/ui/DataTable.vue';
import PolicyLabel from '../../components/ui/PolicyLabel.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import { usePreferences } from '../../stores/preferences.ts';
import AdvicePanel from './AdvicePanel.vue';
import DetailTabs from './DetailTabs.vue';
import HeadlinePanel from './HeadlinePanel.vue';
import MapPanel from './MapPanel.vue';
import MethodSection from './MethodSection.vue';
import { useTimeline } from './timeline.ts';
import VoltagePanel from './VoltagePanel.vue';
import WeaknessPanels from './WeaknessPanels.vue';

const props = defineProps<{ stored: StoredComparison; comparison: Comparison }>();
const preferences = usePreferences();
/** A cell of the outages opens its own policy and hour. */
const { query } = useRoute();
const timeline = useTimeline(props.comparison);
if (/^\d+$/.test(String(query.hour))) timeline.showHour(Number(query.hour));
/** The plan whose advice, trains and estimate are shown. */
const policy = shallowRef(
  props.comparison.policies.find(({ id }) => id === query.policy) ?? bestPolicy(props.comparison),
);

const scenario = computed(() => props.stored.scenario);
const facts = computed(() => {
  const { feeding, bands } = props.comparison;
  const stretches = formatList(bands.map((band) => formatStretch(band, preferences.distanceUnit)));
  return [
    `Feeding: ${feeding}`,
    formatCount(scenario.value.timetable.length, 'train'),
    props.stored.options.band ? `Band fixed at ${stretches}` : '',
  ];
});
</script>

<template>
  <VerdictBanner :run="stored.run" :facts="facts">{{ unbroken(comparison.verdict) }}</VerdictBanner>
  <MapPanel v-bind="{ scenario, comparison, policy }" :time-s="timeline.cursorS" />
  <div class="summary">
    <UiPanel title="Criteria" class="criteria" flush>
      <template #actions>
        <PolicyLabel :policy="policy.id" />
        <ComplianceBadge :compliance="complianceOf(policy)" />
      </template>
      <DataTable :table="criteriaTable(scenario, [policy], preferences.distanceUnit)" />
    </UiPanel>
    <div class="advice"><AdvicePanel :scenario="scenario" :policy="policy" @show="timeline.centreOn" /></div>
  </div>
  <HeadlinePanel v-model:policy="policy" :scenario="scenario" :comparison="comparison" />
  <VoltagePanel v-bind="{ scenario, comparison, timeline }" />
  <WeaknessPanels v-if="policy.weakness" v-bind="{ scenario, comparison, policy }" :weakness="policy.weakness" />
  <DetailTabs v-bind="{ scenario, comparison, policy }" />
  <MethodSection v-bind="{ scenario, comparison, policy, timeline }" />
</template>

<style scoped>
.summary {
  display: grid;
  grid-template-columns: minmax(min-content, 1.6fr) minmax(220px, 1fr);
  gap: var(--space-3);
}

.criteria :deep(:is(th, td)) {
  padding-block: 3px;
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
