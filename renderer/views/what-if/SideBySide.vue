<script setup lang="ts">
import { ChevronLeft, ChevronRight, History } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { policyLineStyle } from '../../../shared/charts/palette.ts';
import { formatClock } from '../../../shared/clock.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import BaseChart from '../../components/charts/BaseChart.vue';
import { provideDay } from '../../components/day/context.ts';
import LineKey from '../../components/day/LineKey.vue';
import { lowestSecond, type DrawnDay } from '../../components/day/logged-day.ts';
import { windowAround, windowChoices } from '../../components/day/time-distance.ts';
import TimeDistanceGraph from '../../components/day/TimeDistanceGraph.vue';
import { trendPoints, voltageChart } from '../../components/day/trend.ts';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { useSelection } from '../../stores/selection.ts';
import { describeOutcome, describeSettings, listDifferences, listTrainDifferences, settingsOf } from './differences.ts';
import DifferenceTable from './DifferenceTable.vue';

const { original, whatIf } = defineProps<{ original: DrawnDay; whatIf: DrawnDay }>();

const day = provideDay(() => original.scenario);
const { limits } = day;
const preferences = usePreferences();
const selection = useSelection();

const span = {
  fromS: Math.min(original.span.fromS, whatIf.span.fromS),
  toS: Math.max(original.span.toS, whatIf.span.toS),
};
const choices = windowChoices(span);
const lengthS = ref(choices[0].value);
const worse = (original.summary.minKv ?? Infinity) <= (whatIf.summary.minKv ?? Infinity) ? original : whatIf;
const middleS = ref(lowestSecond(worse.trend));
const cursorS = ref(middleS.value);
const window = computed(() => windowAround(span, middleS.value, lengthS.value));

function turnPage(direction: number): void {
  middleS.value = (window.value.fromS + window.value.toS + direction * lengthS.value) / 2;
}

function show({ train, expectedFromS }: DayAdvisory): void {
  selection.train = train;
  cursorS.value = middleS.value = expectedFromS;
}

const sides = computed(() => {
  const { palette } = preferences;
  const [ran, asked] = [settingsOf(original), settingsOf(whatIf)];
  // Two days under one policy would otherwise share a line.
  const askedStyle =
    asked.policy === ran.policy
      ? { color: palette.text, width: 1.5, type: [4, 3] }
      : policyLineStyle(asked.policy, palette);
  return [
    {
      name: 'As it ran',
      logged: original,
      settings: describeSettings(original, whatIf),
      style: policyLineStyle(ran.policy, palette),
    },
    { name: 'What if', logged: whatIf, settings: describeSettings(whatIf, original), style: askedStyle },
  ];
});

const option = computed(() => {
  const lines = sides.value.map(({ name, logged, style }) => ({
    name,
    style,
    points: trendPoints(logged.trend, window.value, 600),
  }));
  return voltageChart(lines, window.value, limits, preferences.palette);
});

const trainRows = listTrainDifferences(original.summary, whatIf.summary);
</script>

<template>
  <div class="pair">
    <UiPanel :title="describeOutcome(original.summary, whatIf.summary, limits.minKv)" flush>
      <p v-if="original.summary.delayS === null" class="note small">
        <template v-if="original.span.toS === whatIf.span.toS">
          The original ended early, so both days are compared up to {{ formatClock(span.toS) }}.
        </template>
        <template v-else>
          The original’s figures run to {{ formatClock(original.span.toS) }}, and the what-if’s to
          {{ formatClock(whatIf.span.toS) }}.
        </template>
      </p>
      <DifferenceTable heading="Figure" :rows="listDifferences(original.summary, whatIf.summary, limits.minKv)" />
    </UiPanel>
    <UiPanel title="Lowest voltage, kV" flush>
      <template v-if="choices.length > 1" #actions>
        <UiButton :icon="ChevronLeft" label="Earlier" :disabled="window.fromS <= span.fromS" @click="turnPage(-1)" />
        <SegmentedControl v-model="lengthS" label="Time shown" :options="choices" />
        <UiButton :icon="ChevronRight" label="Later" :disabled="window.toS >= span.toS" @click="turnPage(1)" />
      </template>
      <div class="voltage">
        <BaseChart :option label="Lowest voltage on the corridor, as it ran and in the what-if" />
        <p class="row">
          <LineKey
            v-for="{ name, style } in sides"
            :key="name"
            :colour="style.color"
            :width="style.width"
            :dash="style.type === 'solid' ? undefined : style.type.join(' ')"
          >
            {{ name }}
          </LineKey>
        </p>
      </div>
    </UiPanel>
    <UiPanel
      v-for="{ name, logged, settings } in sides"
      :key="name"
      class="graph"
      :title="name"
      :subtitle="settings"
      flush
    >
      <template #actions>
        <UiButton small :icon="History" :to="{ path: `/replay/${logged.runId}`, query: { at: formatClock(cursorS) } }">
          Replay from {{ formatClock(cursorS) }}
        </UiButton>
      </template>
      <TimeDistanceGraph
        :paths="logged.paths"
        :advisories="logged.advisories"
        :window
        :end-s="logged.span.toS"
        :cursor-s
        @seek="cursorS = middleS = $event"
      />
    </UiPanel>
    <UiPanel v-for="{ name, logged } in sides" :key="name" :title="`${name}: advisories`" class="list" scroll>
      <p v-for="advisory in logged.advisories" :key="advisory.id" class="advisory">
        <time class="muted">{{ formatClock(advisory.expectedFromS) }}</time>
        <button class="text-button" :title="day.wording.reason(advisory)" @click="show(advisory)">
          {{ unbroken(day.wording.advisory(advisory)) }}
        </button>
      </p>
      <p v-if="logged.advisories.length === 0" class="muted">None</p>
    </UiPanel>
    <UiPanel v-if="trainRows.length > 0" class="list" title="Trains whose delay differs" flush scroll>
      <DifferenceTable v-slot="{ row }" heading="Train" :rows="trainRows" :selected="selection.train">
        <button class="text-button" @click="selection.toggle(row.name)">{{ day.wording.train(row.name) }}</button>
      </DifferenceTable>
    </UiPanel>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-3);
}
.note {
  padding: 0 var(--space-3) var(--space-1);
}
.voltage {
  display: grid;
  grid-template-rows: 1fr auto;
  height: 100%;
}
.voltage .row {
  justify-content: center;
  gap: var(--space-4);
  padding-bottom: var(--space-1);
}
.list {
  max-height: 320px;
}
.advisory {
  display: flex;
  gap: var(--space-2);
}
.advisory .text-button {
  font-weight: 400;
}
.graph {
  height: max(340px, 100vh - 432px);
}
</style>
