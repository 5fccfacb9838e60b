<script setup lang="ts">
import { ChevronLeft, ChevronRight, ZoomIn, ZoomOut } from 'lucide-vue-next';
import { computed, reactive } from 'vue';
import { overviewChart, policyLine, voltageChart } from '../../../shared/charts/time-charts.ts';
import { formatClock } from '../../../shared/clock.ts';
import type { Comparison, PolicyResult } from '../../../shared/results/comparison.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { formatKv } from '../../../shared/wording/quantities.ts';
import TimeChart from '../../components/charts/TimeChart.vue';
import CheckField from '../../components/ui/CheckField.vue';
import PolicyLabel from '../../components/ui/PolicyLabel.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { usePreferences } from '../../stores/preferences.ts';
import type { Timeline } from './timeline.ts';

const props = defineProps<{ scenario: Scenario; comparison: Comparison; timeline: Timeline }>();
const preferences = usePreferences();
const hidden = reactive(new Set<PolicyId>());

const limits = computed(() => props.scenario.supply.limits);
const chart = computed(() => {
  const { palette } = preferences;
  const shown = props.comparison.policies.filter(({ id }) => !hidden.has(id));
  const lines = shown.map((policy) => policyLine(policy, 'minKv', palette));
  return voltageChart(lines, limits.value, { window: props.timeline.window, palette });
});
const overview = computed(() => {
  const { palette } = preferences;
  const line = policyLine(props.comparison.policies[0], 'minKv', palette);
  return overviewChart(line, limits.value, { window: props.timeline.whole, palette });
});

function reading({ series }: PolicyResult): { text: string; level: string } {
  const kv = series.minKv[props.timeline.cursorS - series.startS] ?? Infinity;
  const { minKv, derateBelowKv } = limits.value;
  return { text: formatKv(kv), level: kv < minKv ? 'breach' : kv < derateBelowKv ? 'marginal' : '' };
}
</script>

<template>
  <UiPanel title="Lowest pantograph voltage" subtitle="Drag to move the cursor. Ctrl and the wheel zoom.">
    <template #actions>
      <UiButton
        v-for="(way, index) in ['previous', 'next'] as const"
        :key="way"
        variant="quiet"
        small
        :icon="index ? ChevronRight : ChevronLeft"
        :label="index ? 'Next dip' : 'Previous dip'"
        :disabled="timeline.neighbouringDipsS[way] === undefined"
        @click="timeline.centreOn(timeline.neighbouringDipsS[way] ?? timeline.cursorS)"
      />
      <UiButton variant="quiet" small :icon="ZoomIn" label="Zoom in on the time" @click="timeline.zoom(0.5)" />
      <UiButton variant="quiet" small :icon="ZoomOut" label="Zoom out of the time" @click="timeline.zoom(2)" />
      <UiButton small @click="timeline.showBindingWindow">Worst dip</UiButton>
      <UiButton small @click="timeline.showAll">Whole run</UiButton>
    </template>
    <div class="layout">
      <TimeChart
        class="main"
        label="Lowest pantograph voltage against time, for each policy"
        :option="chart"
        :window="timeline.window"
        :cursor-s="timeline.cursorS"
        @seek="timeline.seek"
        @zoom="timeline.zoom"
      />
      <fieldset class="readings">
        <legend class="figures">At {{ formatClock(timeline.cursorS) }}</legend>
        <CheckField
          v-for="policy in comparison.policies"
          :key="policy.id"
          :model-value="!hidden.has(policy.id)"
          @update:model-value="$event ? hidden.delete(policy.id) : hidden.add(policy.id)"
        >
          <PolicyLabel :policy="policy.id" class="spacer" />
          <span class="figures" :class="reading(policy).level">{{ reading(policy).text }}</span>
        </CheckField>
      </fieldset>
      <TimeChart
        label="Overview of the whole run"
        :option="overview"
        :window="timeline.whole"
        :framed="timeline.window"
        :cursor-s="timeline.cursorS"
        @seek="timeline.centreOn"
        @zoom="timeline.zoom($event)"
      />
    </div>
  </UiPanel>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: clamp(220px, 25vh, 340px) 50px / minmax(0, 1fr) 236px;
  column-gap: var(--space-2);
  margin-bottom: calc(-1 * var(--space-2));
}

.readings {
  grid-row: span 2;
  margin-top: var(--space-4);
  white-space: nowrap;
}
</style>
