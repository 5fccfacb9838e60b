<script setup lang="ts">
import { computed } from 'vue';
import { demandChart, estimateLines, policyLine, voltageChart } from '../../../shared/charts/time-charts.ts';
import type { Comparison, PolicyResult } from '../../../shared/results/comparison.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { formatKv, formatMw } from '../../../shared/wording/quantities.ts';
import LineSample from '../../components/charts/LineSample.vue';
import TimeChart from '../../components/charts/TimeChart.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { usePreferences } from '../../stores/preferences.ts';
import type { Timeline } from './timeline.ts';

const props = defineProps<{ scenario: Scenario; comparison: Comparison; policy: PolicyResult; timeline: Timeline }>();
const preferences = usePreferences();

const panels = computed(() => {
  const { palette } = preferences;
  const { window } = props.timeline;
  const demand = props.comparison.policies.map((policy) => policyLine(policy, 'rms1MinMw', palette));
  const estimate = estimateLines(props.policy, palette);
  return [
    {
      title: 'One-minute RMS demand',
      subtitle: 'All trains together',
      lines: demand,
      option: demandChart(demand, window),
      format: formatMw,
    },
    {
      title: 'Estimate against solver',
      subtitle: `Lowest voltage: ${POLICY_NAMES[props.policy.id]}`,
      lines: estimate,
      option: voltageChart(estimate, props.scenario.supply.limits, { window, palette }),
      format: formatKv,
    },
  ];
});
</script>

<template>
  <div class="chart-pair">
    <UiPanel v-for="{ title, subtitle, lines, option, format } in panels" :key="title" v-bind="{ title, subtitle }">
      <TimeChart
        class="graph"
        :label="title"
        :option="option"
        :window="timeline.window"
        :cursor-s="timeline.cursorS"
        @seek="timeline.seek"
        @zoom="timeline.zoom"
      />
      <ul class="readings plain-list small">
        <li v-for="{ name, style, startS, values } in lines" :key="name" class="row">
          <LineSample :line="style" />
          <span class="spacer muted">{{ name }}</span>
          <span class="figures">{{ format(values[timeline.cursorS - startS]) }}</span>
        </li>
      </ul>
    </UiPanel>
  </div>
</template>

<style scoped>
.graph {
  height: 220px;
}

.readings {
  display: grid;
  grid-template-columns: repeat(auto-fill, 192px);
  gap: 2px var(--space-5);
  margin-top: var(--space-2);
  white-space: nowrap;
}
</style>
