<script setup lang="ts">
import { computed } from 'vue';
import type { PreviewedChange } from '../../../shared/operation/commands.ts';
import type { AdvicePreview, Outlook } from '../../../shared/operation/day.ts';
import { formatDuration, formatKv, formatPercent, formatQuantity } from '../../../shared/wording/quantities.ts';
import BaseChart from '../../components/charts/BaseChart.vue';
import { useDay } from '../../components/day/context.ts';
import { voltageCue } from '../../components/day/frame.ts';
import LineKey from '../../components/day/LineKey.vue';
import { trendPoints, voltageChart } from '../../components/day/trend.ts';
import { usePreferences } from '../../stores/preferences.ts';

const props = defineProps<{ preview: AdvicePreview; kind: PreviewedChange['kind'] }>();
const day = useDay();
const preferences = usePreferences();

const cases = computed(() => {
  const { before, after, replanned } = props.preview;
  const { textMuted, text, accent } = preferences.palette;
  return [
    { name: 'As it stands', outlook: before, colour: textMuted, dash: [2, 3] },
    // A policy changes nothing until it has planned.
    ...(props.kind === 'policy'
      ? []
      : [{ name: 'With this change alone', outlook: after, colour: text, dash: [6, 3] }]),
    { name: 'Once the centre re-plans', outlook: replanned, colour: accent, dash: undefined },
  ];
});

/** For a change of feeding: each feeder that is in service before or after it. */
const feeders = computed(() =>
  props.kind === 'feeding'
    ? [...new Set(cases.value.flatMap(({ outlook }) => outlook.feeders?.map(({ id }) => id) ?? []))]
    : [],
);

function peakLoad({ feeders: loads }: Outlook, feeder: string): { text: string; tone?: string } {
  const load = loads?.find(({ id }) => id === feeder);
  if (!load) return { text: 'Out of service', tone: 'muted' };
  const { peakRms1MinMva: mva, shortRatingMva } = load;
  const share = shortRatingMva ? `, ${formatPercent(mva / shortRatingMva)} of ${shortRatingMva}` : '';
  return {
    text: formatQuantity(mva, 'MVA', 1) + share,
    tone: mva > (shortRatingMva ?? Infinity) ? 'breach' : undefined,
  };
}

const option = computed(() => {
  const { startS, stepS, before } = props.preview;
  const window = { fromS: startS, toS: startS + Math.max(1, before.minKv.length - 1) * stepS };
  const lines = cases.value.map(({ name, outlook, colour, dash }) => ({
    name,
    points: trendPoints({ startS, stepS, minKv: outlook.minKv }, window),
    style: { color: colour, width: 1.5, type: dash ?? ('solid' as const) },
  }));
  return voltageChart(lines, window, day.limits, preferences.palette);
});
</script>

<template>
  <p>
    <strong>{{ preview.sentence }}</strong>
  </p>
  <div class="outlook">
    <table class="table small">
      <thead>
        <tr>
          <th scope="col">Forecast</th>
          <th scope="col" class="number">Lowest</th>
          <th scope="col" class="number">Below {{ day.limits.minKv }} kV</th>
          <th scope="col" class="number">Delay</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, outlook, colour, dash } in cases" :key="name">
          <th scope="row">
            <LineKey :colour :dash="dash?.join(' ')">{{ name }}</LineKey>
          </th>
          <td :class="['number', voltageCue(outlook.lowest?.kv, day.limits).tone]">
            {{ formatKv(outlook.lowest?.kv) }}
          </td>
          <td :class="['number', { breach: outlook.infeasibleS > 0 }]">{{ formatDuration(outlook.infeasibleS) }}</td>
          <td class="number">{{ formatDuration(outlook.delayS) }}</td>
        </tr>
      </tbody>
    </table>
    <BaseChart :option label="Forecast of the lowest voltage, with and without the change" />
  </div>
  <table v-if="feeders.length > 0" class="table small">
    <thead>
      <tr>
        <th scope="col">Peak load over a minute</th>
        <th v-for="{ name } in cases" :key="name" scope="col" class="number">{{ name }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="feeder in feeders" :key="feeder">
        <th scope="row">{{ feeder }}</th>
        <td v-for="{ name, outlook } in cases" :key="name" :class="['number', peakLoad(outlook, feeder).tone]">
          {{ peakLoad(outlook, feeder).text }}
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.outlook {
  display: grid;
  grid-template: 150px / 1fr 1fr;
  align-items: center;
  gap: var(--space-3);
}
.table :is(th, td) {
  padding-inline: 6px;
}
</style>
