<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { DayTrend } from '../../../shared/operation/day.ts';
import type { Alarm, DayAdvisory } from '../../../shared/operation/events.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { useElementSize } from '../../composables/elementSize.ts';
import { usePaced } from '../../composables/paced.ts';
import { useShortcuts } from '../../composables/shortcuts.ts';
import { useSelection } from '../../stores/selection.ts';
import CorridorMap from '../map/CorridorMap.vue';
import { layoutRows } from '../map/rows.ts';
import UiPanel from '../ui/UiPanel.vue';
import UiTabs from '../ui/UiTabs.vue';
import AdvisoryPanel from './AdvisoryPanel.vue';
import AlarmPanel from './AlarmPanel.vue';
import { useDay } from './context.ts';
import EventLog from './EventLog.vue';
import { mapAdvisories, mapTrains } from './frame.ts';
import type { LogLine } from './log.ts';
import ModelFit from './ModelFit.vue';
import SupplyPanel from './SupplyPanel.vue';
import TrainDetail from './TrainDetail.vue';
import TrainTable from './TrainTable.vue';
import TrendPanel from './TrendPanel.vue';

/** The map moves with every frame. Figures that changed any faster than this could not be read. */
const FIGURES_MS = 250;
/** From this width the event log has a panel of its own. */
const WIDE_PX = 1660;

const props = defineProps<{
  frame: Frame;
  history: DayTrend;
  lines: LogLine[];
  /** Shows the buttons that act on alarms and advisories. */
  operable?: boolean;
  stale?: boolean;
  onSeek?: (timeS: number) => void;
}>();
const emit = defineEmits<{
  acknowledge: [alarms: Alarm[]];
  shelve: [alarm: Alarm];
  unshelve: [alarm: Alarm];
  change: [advisory: DayAdvisory, kind: 'withdraw' | 'override'];
  advise: [train: string | null];
}>();
/** `main` takes the place of the map, gauges and trend. `link` adds a tab. */
const slots = defineSlots<{ main?: () => unknown; link?: () => unknown; sound?: () => unknown }>();

const day = useDay();
const selection = useSelection();
const size = useElementSize(useTemplateRef('screen'));

const moment = computed(() => ({ frame: props.frame, history: props.history, lines: props.lines }));
const calm = usePaced(() => moment.value, FIGURES_MS);
const trains = computed(() => mapTrains(props.frame));
const advisories = computed(() => mapAdvisories(props.frame, day.scenario));
const blind = computed(() => calm.value.frame.sight?.blind ?? false);
const leastMapPx = computed(() => layoutRows(day.scenario.route, true, 0).height + 2);

// Each frame brings its own copy of the feeding, which would redraw the supply strip every time.
const feeding = computed<Frame['feeding']>((before) =>
  before && JSON.stringify(before) === JSON.stringify(props.frame.feeding) ? before : props.frame.feeding,
);

const selected = computed(() => {
  const id = selection.train;
  const train = calm.value.frame.trains.find((running) => running.id === id);
  return id !== null && (train || day.scenario.timetable.some((service) => service.id === id)) ? { id, train } : null;
});

const logHasPanel = (): boolean => size.width >= WIDE_PX && !slots.main;
const chosenTab = ref(slots.link ? 'link' : 'trains');
const tabs = (): { value: string; label: string; count?: number }[] => [
  { value: 'trains', label: 'Trains', count: calm.value.frame.trains.length },
  ...(logHasPanel() ? [] : [{ value: 'log', label: 'Event log' }]),
  ...(calm.value.frame.fit ? [{ value: 'model', label: 'Model' }] : []),
  ...(slots.link ? [{ value: 'link', label: 'Link' }] : []),
];
const tab = (): string => (tabs().some(({ value }) => value === chosenTab.value) ? chosenTab.value : 'trains');

watch(
  () => selection.train,
  (train) => train !== null && (chosenTab.value = 'trains'),
);
useShortcuts({ Escape: () => (selection.train = null), l: () => (chosenTab.value = 'log') });
</script>

<template>
  <div ref="screen" class="day-screen">
    <div v-if="slots.main" class="replaced"><slot name="main" /></div>
    <div v-else class="main" :style="{ '--least-map': `${leastMapPx}px` }">
      <UiPanel :class="{ stale: stale || blind }" flush>
        <CorridorMap
          v-model:selected="selection.train"
          fill
          :scenario="day.scenario"
          :feeding
          :trains
          :advisories
          :profile="frame.profile"
        />
      </UiPanel>
      <div class="instruments">
        <SupplyPanel :class="{ stale: stale || blind }" :frame="calm.frame" :blind />
        <TrendPanel :class="{ stale: stale || blind }" :frame="calm.frame" :history="calm.history" />
        <UiPanel v-if="logHasPanel()" title="Event log" flush><EventLog :lines="calm.lines" :on-seek /></UiPanel>
      </div>
    </div>
    <div class="side">
      <AlarmPanel
        :class="['alarms', { stale }]"
        :alarms="calm.frame.alarms"
        :operable
        @acknowledge="emit('acknowledge', $event)"
        @shelve="emit('shelve', $event)"
        @unshelve="emit('unshelve', $event)"
      >
        <template #actions><slot name="sound" /></template>
      </AlarmPanel>
      <AdvisoryPanel
        :class="{ stale }"
        :advisories="calm.frame.advisories"
        :time-s="calm.frame.timeS"
        :shadow="calm.frame.shadow"
        :operable
        @change="(advisory, kind) => emit('change', advisory, kind)"
        @advise="emit('advise', selection.train)"
      />
      <UiPanel :class="{ stale }" flush>
        <UiTabs
          class="tabs"
          :model-value="tab()"
          label="Details"
          :tabs="tabs()"
          @update:model-value="chosenTab = $event"
        >
          <EventLog v-if="tab() === 'log'" :lines="calm.lines" :on-seek />
          <slot v-else-if="tab() === 'link'" name="link" />
          <ModelFit v-else-if="tab() === 'model' && calm.frame.fit" :fit="calm.frame.fit" :frame="calm.frame" />
          <TrainDetail
            v-else-if="selected"
            v-bind="selected"
            :advisories="calm.frame.advisories"
            :operable
            @advise="emit('advise', selection.train)"
            @close="selection.train = null"
          />
          <TrainTable v-else :trains="calm.frame.trains" :time-s="calm.frame.timeS" />
        </UiTabs>
      </UiPanel>
    </div>
  </div>
</template>

<style scoped>
.day-screen {
  --lower: clamp(220px, 40%, 380px);
  display: grid;
  flex: 1;
  grid-template: minmax(420px, 1fr) / minmax(600px, 1fr) clamp(min(370px, 33%), 24%, 460px);
  gap: var(--space-2);
  min-height: 0;
  padding: var(--space-2);
  overflow: auto;
}
.day-screen :deep(.panel) {
  border-radius: var(--radius);
  /* A change in one panel then lays out and paints no other. */
  contain: strict;
}
.day-screen :deep(.panel-header) {
  min-height: 34px;
}
.main {
  display: grid;
  grid-template-rows: minmax(min(var(--least-map), 100% - 188px), 1fr) minmax(180px, var(--lower));
  gap: var(--space-2);
}
.replaced {
  display: grid;
}
.instruments {
  display: grid;
  grid-template-columns: minmax(min(480px, 62%), 1.1fr);
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: var(--space-2);
}
.side {
  display: grid;
  grid-template-rows: fit-content(58%) minmax(64px, 1fr) minmax(100px, 1.5fr);
  gap: var(--space-2);
}
/* It takes the height that its alarms need. */
.side > .panel.alarms {
  min-height: 96px;
  contain: content;
}
@media (width >= 1800px) and (height >= 950px) {
  .day-screen {
    --font-small: 13px;
    font-size: 14px;
  }
}
.tabs {
  position: absolute;
  inset: 0;
}
</style>
