<script setup lang="ts">
import { ChartSpline, SlidersHorizontal } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import { RUN_STATE_NAMES } from '../../../shared/wording/runs.ts';
import { api } from '../../api/index.ts';
import ExportButton from '../../components/reports/ExportButton.vue';
import PastRuns from '../../components/runs/PastRuns.vue';
import { sameScenario } from '../../components/runs/runs.ts';
import ScenarioPicker from '../../components/scenario/ScenarioPicker.vue';
import EmptyState from '../../components/ui/EmptyState.vue';
import FailedState from '../../components/ui/FailedState.vue';
import UiButton from '../../components/ui/UiButton.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useRunQuery } from '../../composables/run-query.ts';
import { useComparing } from '../../stores/comparing.ts';
import { useCurrentScenario } from '../../stores/scenario.ts';
import ComparisonResult from './ComparisonResult.vue';
import OptionsDialog from './OptionsDialog.vue';
import WatchButton from './WatchButton.vue';

const props = defineProps<{ runId?: string }>();
const current = useCurrentScenario();
const comparing = useComparing();
const { task } = comparing;
const optionsOpen = ref(false);

const {
  value: stored,
  error,
  refresh,
} = useRunQuery(
  () => props.runId,
  async () => (props.runId ? api.comparisons.show({ runId: props.runId }) : null),
  { isFinal: ({ run }) => run.state !== 'running' },
);
const busy = computed(() => task.working || Boolean(task.error));
const scenario = computed(() => (busy.value ? comparing.scenario : stored.value?.scenario) ?? current.scenario);

// Going to a stored run abandons the work under way; coming back from another view picks it up.
watch(
  () => props.runId,
  (runId) => {
    if (runId) task.cancel();
    else if (!task.working || !sameScenario(comparing.scenario, current.scenario)) void comparing.showCurrent();
  },
  { immediate: true },
);
watch(
  () => current.scenario,
  (_chosen, before) => before && comparing.showCurrent(),
);
</script>

<template>
  <ViewPage title="Compare">
    <template #context>
      <ScenarioPicker :shown="scenario?.name" />
      <UiButton :icon="SlidersHorizontal" :disabled="!scenario" aria-haspopup="dialog" @click="optionsOpen = true">
        Options
      </UiButton>
    </template>
    <template #actions>
      <PastRuns kind="comparison" />
      <PastRuns v-if="stored?.comparison && !busy" kind="comparison" :beside="stored.run" />
      <ExportButton v-if="stored?.comparison && !busy" :run-id="stored.run.id" />
      <WatchButton :scenario="scenario" :feeding="busy ? undefined : stored?.options.feeding" />
    </template>

    <WorkingState
      v-if="task.working"
      title="Comparing the policies"
      :text="task.progress?.label"
      :fraction="task.progress?.fraction ?? undefined"
      @cancel="task.cancel"
    />
    <FailedState v-else-if="task.error" title="The comparison failed" :error="task.error" @retry="comparing.retry" />
    <FailedState v-else-if="error && !stored" title="This run could not be opened" :error="error" @retry="refresh" />
    <EmptyState
      v-else-if="!runId"
      :icon="ChartSpline"
      title="No comparison yet"
      text="A comparison runs the timetable under each policy, and checks every second with the full power flow."
    >
      <UiButton variant="primary" @click="comparing.showCurrent">Compare the policies</UiButton>
    </EmptyState>
    <WorkingState v-else-if="!stored" title="Opening the comparison" />
    <EmptyState
      v-else-if="stored.scenario.timetable.length === 0"
      :icon="ChartSpline"
      title="The timetable is empty"
      text="Add or import some trains, and there will be something to compare."
    >
      <UiButton to="/scenario/timetable">Open the timetable</UiButton>
    </EmptyState>
    <ComparisonResult v-else-if="stored.comparison" :key="runId" :stored="stored" :comparison="stored.comparison" />
    <WorkingState
      v-else-if="stored.run.state === 'running'"
      title="This comparison is still being computed"
      @cancel="api.runs.cancel({ runId })"
    />
    <EmptyState v-else :title="`${RUN_STATE_NAMES[stored.run.state]}, with no result`" :text="stored.run.headline">
      <UiButton @click="comparing.compare(stored.scenario, stored.options)">Run it again</UiButton>
    </EmptyState>

    <OptionsDialog
      v-if="scenario"
      v-model:open="optionsOpen"
      :scenario="scenario"
      :options="stored?.scenario === scenario ? stored.options : {}"
      @compare="comparing.compare(scenario, $event)"
    />
  </ViewPage>
</template>
