<script setup lang="ts">
import { useRouter } from 'vue-router';
import type { RunSummary } from '../../../shared/api/runs.ts';
import ExportButton from '../../components/reports/ExportButton.vue';
import PastRuns from '../../components/runs/PastRuns.vue';
import ScenarioPicker from '../../components/scenario/ScenarioPicker.vue';
import FailedState from '../../components/ui/FailedState.vue';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import type { Question, StudyKind } from './question.ts';

const KINDS: { value: StudyKind; label: string }[] = [
  { value: 'study', label: 'Variants' },
  { value: 'outages', label: 'Outages' },
  { value: 'sizing', label: 'Hardware' },
];

/** The `form` slot asks the question, and the default slot shows its answer. */
defineProps<{ question: Question<{ run: RunSummary }, unknown>; exportable: boolean }>();
const router = useRouter();
</script>

<template>
  <ViewPage title="Study" fill>
    <template #context>
      <ScenarioPicker :shown="question.setUp?.scenario.name" />
      <SegmentedControl
        :model-value="question.kind"
        label="Question"
        :options="KINDS"
        @update:model-value="router.push({ name: $event })"
      />
    </template>
    <template #actions>
      <PastRuns :kind="question.kind" />
      <ExportButton v-if="question.stored && exportable" :run-id="question.stored.run.id" />
    </template>

    <FailedState
      v-if="question.preparing.error"
      title="No study can be set up"
      :error="question.preparing.error"
      @retry="question.showCurrent"
    />
    <FailedState
      v-else-if="question.error && !question.stored"
      title="This study could not be opened"
      :error="question.error"
      @retry="question.refresh"
    />
    <WorkingState v-else-if="!question.setUp" title="Opening the study" />
    <div v-else :key="question.stored?.run.id" class="layout">
      <slot name="form" />
      <WorkingState v-if="question.starting.working" title="Starting the study" />
      <FailedState
        v-else-if="question.starting.error"
        title="The study could not start"
        :error="question.starting.error"
      />
      <slot v-else />
    </div>
  </ViewPage>
</template>

<style scoped>
.layout {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / auto minmax(0, 1fr);
  gap: var(--space-3);
  min-height: 0;
}
</style>
