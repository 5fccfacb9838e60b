<script setup lang="ts">
import { Grid3x3 } from 'lucide-vue-next';
import { computed, onBeforeUnmount, shallowRef, watch, watchEffect } from 'vue';
import type { StudySpec } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { api } from '../../api/index.ts';
import ExportButton from '../../components/reports/ExportButton.vue';
import PastRuns from '../../components/runs/PastRuns.vue';
import { findRunOf } from '../../components/runs/runs.ts';
import ScenarioPicker from '../../components/scenario/ScenarioPicker.vue';
import EmptyState from '../../components/ui/EmptyState.vue';
import FailedState from '../../components/ui/FailedState.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useRunQuery } from '../../composables/run-query.ts';
import { useTask } from '../../composables/task.ts';
import { showRunIn } from '../../router.ts';
import { useCurrentScenario } from '../../stores/scenario.ts';
import StudyForm from './StudyForm.vue';
import StudyResult from './StudyResult.vue';

const REFRESH_MS = 700;

const props = defineProps<{ runId?: string }>();
const current = useCurrentScenario();
const preparing = useTask();
const starting = useTask();
const blank = shallowRef<{ scenario: Scenario; spec: StudySpec } | null>(null);
let mounted = true;

const {
  value: stored,
  error,
  refresh,
} = useRunQuery(
  () => props.runId,
  async () => (props.runId ? api.studies.show({ runId: props.runId }) : null),
  { isFinal: ({ run }) => run.state !== 'running' },
);
const running = computed(() => stored.value?.run.state === 'running');
const setUp = computed(() => (stored.value ? { ...stored.value, spec: stored.value.study.spec } : blank.value));

/** The latest study of the current scenario or, where there is none, a form filled in for it. */
async function showCurrent(): Promise<void> {
  starting.error = null;
  blank.value = null;
  const found = await preparing.run(async () => {
    const scenario = await current.whenLoaded();
    const runId = await findRunOf(scenario, { kind: 'study' });
    return { scenario, runId, spec: await api.studies.suggest({ scenario }) };
  });
  if (!found) return;
  if (!found.runId) blank.value = found;
  await showRunIn('study', found.runId ?? '', true);
}

async function run(scenario: Scenario, spec: StudySpec): Promise<void> {
  // The view follows the stored run from the moment that there is one, so the study outlives the view.
  const runId = await starting.run(
    () =>
      new Promise<string>((resolve, reject) => {
        const onProgress = (progress: { runId?: string }): unknown => progress.runId && resolve(progress.runId);
        api.studies.run({ scenario, spec }, { onProgress }).then((result) => resolve(result.runId), reject);
      }),
  );
  if (runId && mounted) await showRunIn('study', runId, false);
}

watch(
  () => props.runId,
  (runId) => {
    starting.error = null;
    if (runId) blank.value = null;
    else if (!blank.value) void showCurrent();
  },
  { immediate: true },
);
watch(
  () => current.scenario,
  (_chosen, before) => before && showCurrent(),
);
watchEffect((onCleanup) => {
  const timer = running.value ? setInterval(refresh, REFRESH_MS) : undefined;
  onCleanup(() => clearInterval(timer));
});
onBeforeUnmount(() => {
  mounted = false;
  preparing.cancel();
});
</script>

<template>
  <ViewPage title="Study" fill>
    <template #context><ScenarioPicker :shown="setUp?.scenario.name" /></template>
    <template #actions>
      <PastRuns kind="study" />
      <ExportButton v-if="stored && stored.study.results.length > 0" :run-id="stored.run.id" />
    </template>

    <FailedState v-if="preparing.error" title="No study can be set up" :error="preparing.error" @retry="showCurrent" />
    <FailedState v-else-if="error && !stored" title="This study could not be opened" :error="error" @retry="refresh" />
    <WorkingState v-else-if="!setUp" title="Opening the study" />
    <div v-else class="layout">
      <StudyForm
        :key="stored?.run.id"
        :scenario="setUp.scenario"
        :spec="setUp.spec"
        :busy="running || starting.working"
        @run="run(setUp.scenario, $event)"
      />
      <WorkingState v-if="starting.working" title="Starting the study" />
      <FailedState v-else-if="starting.error" title="The study could not start" :error="starting.error" />
      <StudyResult v-else-if="stored" :key="stored.run.id" :stored="stored" />
      <EmptyState
        v-else
        :icon="Grid3x3"
        title="How far does the result hold?"
        text="A study runs every combination of the values on the left through the solver. It shows which are compliant as they stand, which can be restored and at what cost, and the shortest headway that the feeding carries."
      />
    </div>
  </ViewPage>
</template>

<style scoped>
.layout {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / clamp(312px, 19%, 360px) minmax(0, 1fr);
  gap: var(--space-3);
  min-height: 0;
}
</style>
