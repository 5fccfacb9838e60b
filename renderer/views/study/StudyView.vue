<script setup lang="ts">
import { Grid3x3 } from 'lucide-vue-next';
import { watchEffect } from 'vue';
import type { StudySpec } from '../../../shared/results/study.ts';
import { api } from '../../api/index.ts';
import EmptyState from '../../components/ui/EmptyState.vue';
import { useQuestion } from './question.ts';
import QuestionPage from './QuestionPage.vue';
import StudyForm from './StudyForm.vue';
import StudyResult from './StudyResult.vue';

const REFRESH_MS = 700;

const props = defineProps<{ runId?: string }>();
const question = useQuestion('study', () => props.runId, {
  read: api.studies.show,
  optionsOf: ({ study }) => study.spec,
  suggest: (scenario) => api.studies.suggest({ scenario }),
});
const run = (spec: StudySpec): Promise<void> =>
  question.start((scenario, job) => api.studies.run({ scenario, spec }, job));

watchEffect((onCleanup) => {
  const timer = question.running ? setInterval(question.refresh, REFRESH_MS) : undefined;
  onCleanup(() => clearInterval(timer));
});
</script>

<template>
  <QuestionPage :question="question" :exportable="Boolean(question.stored?.study.results.length)">
    <template v-if="question.setUp" #form>
      <StudyForm
        :scenario="question.setUp.scenario"
        :spec="question.setUp.options"
        :busy="question.running || question.starting.working"
        @run="run"
      />
    </template>
    <StudyResult v-if="question.stored" :stored="question.stored" />
    <EmptyState
      v-else
      :icon="Grid3x3"
      title="How far does the result hold?"
      text="A study runs every combination of the values on the left through the solver. It shows which are compliant as they stand, which advice makes compliant and at what cost, and the shortest headway that the feeding carries."
    />
  </QuestionPage>
</template>
