<script setup lang="ts">
import { computed, ref } from 'vue';
import { policyLineStyle } from '../../../shared/charts/palette.ts';
import { feederLoadChart, feederLoadLines, voltageByKmChart } from '../../../shared/charts/weakness-charts.ts';
import type { Comparison, PolicyResult, Weakness } from '../../../shared/results/comparison.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { describeWeakness, feedersByLoad } from '../../../shared/tables/weakness.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import KeyedChart from '../../components/charts/KeyedChart.vue';
import SelectField from '../../components/ui/SelectField.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import { usePreferences } from '../../stores/preferences.ts';

const props = defineProps<{ scenario: Scenario; comparison: Comparison; policy: PolicyResult; weakness: Weakness }>();
const preferences = usePreferences();

const lines = computed(() =>
  [...new Set([props.comparison.policies[0], props.policy])].flatMap(({ id, weakness }) =>
    weakness ? { name: POLICY_NAMES[id], style: policyLineStyle(id, preferences.palette), weakness } : [],
  ),
);
const feeders = computed(() => feedersByLoad(props.scenario, props.weakness));
const feederId = ref(feeders.value[0]?.id);
const load = computed(() => feeders.value.find(({ id }) => id === feederId.value));
</script>

<template>
  <div class="chart-pair">
    <UiPanel title="Where the line is weak" subtitle="The lowest voltage of the run at each place">
      <KeyedChart
        label="The lowest voltage of the run at each place"
        :lines="lines"
        :option="voltageByKmChart(scenario, lines, preferences.palette, preferences.distanceUnit)"
      />
      <p class="muted small">
        {{ unbroken(describeWeakness(scenario, comparison.policies[0], preferences.distanceUnit)) }}
      </p>
    </UiPanel>
    <UiPanel v-if="load" title="Feeder load" :subtitle="`${load.id} against its ratings: ${POLICY_NAMES[policy.id]}`">
      <template v-if="feeders.length > 1" #actions>
        <SelectField
          v-model="feederId"
          label="Feeder shown"
          hide-label
          :options="feeders.map(({ id }) => ({ value: id, label: id }))"
        />
      </template>
      <KeyedChart
        :label="`Load of ${load.id} over time`"
        :lines="feederLoadLines(preferences.palette)"
        :option="feederLoadChart(scenario, weakness, load, preferences.palette)"
      />
    </UiPanel>
  </div>
</template>
