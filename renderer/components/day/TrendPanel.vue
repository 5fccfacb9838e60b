<script setup lang="ts">
import { computed, ref } from 'vue';
import type { DayTrend } from '../../../shared/operation/day.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { formatDuration, formatKv, formatNumber } from '../../../shared/wording/quantities.ts';
import { usePaced } from '../../composables/paced.ts';
import { usePreferences } from '../../stores/preferences.ts';
import BaseChart from '../charts/BaseChart.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import UiPanel from '../ui/UiPanel.vue';
import { useDay } from './context.ts';
import { voltageCue } from './frame.ts';
import LineKey from './LineKey.vue';
import { trendChart } from './trend.ts';

const REDRAW_MS = 500;
const SPANS = [
  { value: 900, label: '15 min' },
  { value: 3600, label: '1 h' },
];

const props = defineProps<{ frame: Frame; history: DayTrend }>();
const day = useDay();
const preferences = usePreferences();
const pastS = ref(SPANS[0].value);

const moment = computed(() => ({ frame: props.frame, history: props.history }));
const drawn = usePaced(() => moment.value, REDRAW_MS);
const option = computed(() => {
  const { frame, history } = drawn.value;
  return trendChart(history, frame.forecast, frame.timeS, pastS.value, day.limits, preferences.palette);
});
</script>

<template>
  <UiPanel title="Trend" subtitle="lowest on the corridor, kV" flush>
    <template #actions
      ><SegmentedControl v-model="pastS" class="span" label="History shown" :options="SPANS"
    /></template>
    <div class="trend">
      <BaseChart class="plot" :option label="Lowest voltage on the corridor, so far and in the forecast" />
      <p class="key row">
        <LineKey colour="var(--text)">So far</LineKey>
        <LineKey colour="var(--accent)">{{ frame.forecast.worstKv ? 'Forecast, to its worst' : 'Forecast' }}</LineKey>
        <LineKey colour="var(--text-muted)" dash="2 3">Without advice</LineKey>
      </p>
      <dl class="totals figures" aria-label="The day so far">
        <div>
          <dt>Below {{ day.limits.minKv }} kV</dt>
          <dd :class="{ breach: frame.totals.infeasibleS > 0 }">{{ formatDuration(frame.totals.infeasibleS) }}</dd>
        </div>
        <div>
          <dt>Lowest today</dt>
          <dd :class="voltageCue(frame.totals.minKv, day.limits).tone">{{ formatKv(frame.totals.minKv) }}</dd>
        </div>
        <div v-if="frame.totals.unseenS">
          <dt>Not seen</dt>
          <dd>{{ formatDuration(frame.totals.unseenS) }}</dd>
        </div>
        <div>
          <dt>Trains advised</dt>
          <dd>{{ formatNumber(frame.totals.trainsAdvised) }}</dd>
        </div>
        <div>
          <dt>Advice changes</dt>
          <dd>{{ formatNumber(frame.totals.adviceChanges) }}</dd>
        </div>
      </dl>
    </div>
  </UiPanel>
</template>

<style scoped>
.span {
  --control-height: 26px;
  font-size: var(--font-small);
}
.trend {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
  container-type: inline-size;
}
.plot {
  flex: 1;
  min-height: 0;
}
.key {
  justify-content: center;
  gap: var(--space-4);
  padding-bottom: 2px;
}
.totals {
  display: flex;
  justify-content: space-between;
  gap: var(--space-2);
  padding: 3px var(--space-3) var(--space-1);
  border-top: 1px solid var(--border);
  line-height: 1.3;
  white-space: nowrap;
}
dt {
  color: var(--text-muted);
  font-size: 11px;
}
dd {
  font-weight: 600;
}
@container (width < 380px) {
  .key,
  .totals > :nth-last-child(-n + 2) {
    display: none;
  }
}
</style>
