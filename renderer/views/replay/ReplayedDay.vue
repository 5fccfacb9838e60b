<script setup lang="ts">
import { GitCompareArrows, Package } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { saveFile } from '../../api/files.ts';
import { api } from '../../api/index.ts';
import { provideDay } from '../../components/day/context.ts';
import DayHeader from '../../components/day/DayHeader.vue';
import DayScreen from '../../components/day/DayScreen.vue';
import FittedSupplyButton from '../../components/day/FittedSupplyButton.vue';
import { toLogLine } from '../../components/day/log.ts';
import { lowestSecond, type SpannedDay } from '../../components/day/logged-day.ts';
import MessagesButton from '../../components/day/MessagesButton.vue';
import StatusLine from '../../components/day/StatusLine.vue';
import ExportButton from '../../components/reports/ExportButton.vue';
import ComplianceBadge from '../../components/runs/ComplianceBadge.vue';
import { runDate, runKindName, runTitle } from '../../components/runs/runs.ts';
import FailedState from '../../components/ui/FailedState.vue';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import UiButton from '../../components/ui/UiButton.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useShortcuts } from '../../composables/shortcuts.ts';
import { findMarks } from './marks.ts';
import { usePlayback } from './playback.ts';
import ReplayBar from './ReplayBar.vue';
import ReplayGraph from './ReplayGraph.vue';
import TwoAccounts from './TwoAccounts.vue';

const PICTURES = [
  { value: 'map', label: 'Map' },
  { value: 'graph', label: 'Time–distance' },
];
const STATES = { running: 'still running', cancelled: 'ended early', failed: 'failed', interrupted: 'interrupted' };

const { day, openAtS } = defineProps<{ day: SpannedDay; openAtS?: number }>();

provideDay(() => day.scenario);
const playback = usePlayback(day.runId, day.span, openAtS ?? lowestSecond(day.trend));
const marks = findMarks(day.events);
const allLines = day.events.map(toLogLine);
const linesSoFar = computed(() => allLines.findLastIndex(({ atS }) => atS <= (playback.frame?.timeS ?? 0)) + 1);
const lines = computed(() => allLines.slice(0, linesSoFar.value));

const picture = ref('map');
useShortcuts({ t: () => (picture.value = picture.value === 'map' ? 'graph' : 'map') });

const detail = computed(() =>
  [
    `${runKindName(day.run)} of ${runDate(day.run)}`,
    day.run.state !== 'finished' && STATES[day.run.state],
    playback.frame && `${POLICY_NAMES[playback.frame.policy]} · feeding ${playback.frame.feeding.id}`,
    day.options.conditions === 'typical' && 'typical conditions',
    playback.frame?.shadow && 'shadow mode',
  ]
    .filter(Boolean)
    .join(' · '),
);

const saving = ref(false);
async function saveDay(): Promise<void> {
  saving.value = true;
  try {
    await saveFile(await api.days.export({ runId: day.runId }));
  } finally {
    saving.value = false;
  }
}
</script>

<template>
  <DayHeader mode="replay" :time-s="playback.frame?.timeS ?? playback.timeS" :name="runTitle(day.run)" :detail>
    <ComplianceBadge v-if="day.run.compliance" :compliance="day.run.compliance" :title="day.run.headline" />
    <SegmentedControl v-model="picture" label="Picture (T)" :options="PICTURES" />
    <UiButton v-if="day.mode === 'simulation'" :icon="GitCompareArrows" :to="`/what-if/${day.runId}`">What if</UiButton>
    <MessagesButton v-else :run-id="day.runId" :live="false" />
    <FittedSupplyButton v-if="day.summary.fitted" :run-id="day.runId" />
    <ExportButton :run-id="day.runId" />
    <UiButton :icon="Package" :disabled="saving" title="One file, for another workstation" @click="saveDay">
      Save day
    </UiButton>
  </DayHeader>
  <StatusLine v-if="playback.frame?.status" :status="playback.frame.status">
    <TwoAccounts v-if="playback.frame.railway" :frame="playback.frame" :railway="playback.frame.railway" />
  </StatusLine>
  <FailedState
    v-if="playback.error"
    title="This second cannot be read"
    :error="playback.error"
    @retry="playback.retry"
  />
  <DayScreen v-else-if="playback.frame" :frame="playback.frame" :history="day.trend" :lines @seek="playback.seek">
    <template v-if="picture === 'graph'" #main>
      <ReplayGraph :day :time-s="playback.timeS" @seek="playback.seek" />
    </template>
  </DayScreen>
  <WorkingState v-else title="Reading the log" />
  <ReplayBar v-model:speed="playback.speed" :playback :marks :span="day.span" />
</template>
