<script setup lang="ts">
import { CalendarClock } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import { useRouter } from 'vue-router';
import { outageStrip } from '../../../shared/charts/outage-strip.ts';
import { DEFAULT_OUTAGE_POLICIES, type OutageRow } from '../../../shared/results/questions.ts';
import { complianceOf } from '../../../shared/results/criteria.ts';
import { outagesTable } from '../../../shared/tables/questions.ts';
import { describeOutages } from '../../../shared/wording/questions.ts';
import { api } from '../../api/index.ts';
import ComplianceBadge from '../../components/runs/ComplianceBadge.vue';
import PolicyChoice from '../../components/runs/PolicyChoice.vue';
import DataTable from '../../components/ui/DataTable.vue';
import EmptyState from '../../components/ui/EmptyState.vue';
import TaskDialog from '../../components/ui/TaskDialog.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { useTask } from '../../composables/task.ts';
import AnswerPane from './AnswerPane.vue';
import HeatGrid from './HeatGrid.vue';
import { useQuestion } from './question.ts';
import QuestionForm from './QuestionForm.vue';
import QuestionPage from './QuestionPage.vue';

const props = defineProps<{ runId?: string }>();
const router = useRouter();
const opening = useTask();
const question = useQuestion('outages', () => props.runId, {
  read: api.questions.showOutages,
  optionsOf: ({ options }) => options.policies ?? DEFAULT_OUTAGE_POLICIES,
  suggest: () => DEFAULT_OUTAGE_POLICIES,
});
const answer = computed(() => question.stored?.answer);
const policies = ref(DEFAULT_OUTAGE_POLICIES);
watch(
  () => question.setUp,
  (setUp) => setUp && (policies.value = [...setUp.options]),
);

const run = (): Promise<void> =>
  question.start((scenario, job) => api.questions.outages({ scenario, options: { policies: policies.value } }, job));

async function openHour({ feeding, policy }: OutageRow, hour: number): Promise<void> {
  const opened = await opening.run((job) => api.questions.openOutage({ runId: props.runId ?? '', feeding }, job));
  if (opened) await router.push({ name: 'compare', params: opened, query: { policy, hour } });
}
</script>

<template>
  <QuestionPage :question="question" :exportable="Boolean(answer)">
    <template #form>
      <QuestionForm
        label="Outages"
        action="Run every feeding"
        narrow
        :disabled="question.running || question.starting.working"
        @run="run"
      >
        <PolicyChoice v-model="policies" />
      </QuestionForm>
    </template>
    <AnswerPane
      v-if="question.stored"
      :run="question.stored.run"
      :progress="question.progress"
      working="Running the day on each feeding"
      :verdict="answer ? describeOutages(answer) : []"
      :facts="[]"
    >
      <template v-if="answer">
        <UiPanel title="By hour of the day" subtitle="A cell opens its comparison">
          <HeatGrid
            label="Each feeding by hour of the day"
            :map="outageStrip(answer)"
            corner="Hour →"
            narrow
            @open="(row, hour) => answer && openHour(answer.rows[row], hour)"
          />
        </UiPanel>
        <UiPanel title="The whole day" flush>
          <DataTable :table="outagesTable(answer)">
            <template #compliance="{ row }"><ComplianceBadge :compliance="complianceOf(row)" /></template>
          </DataTable>
        </UiPanel>
      </template>
      <TaskDialog :task="opening" title="Opening the comparison" failure="The comparison failed" />
    </AnswerPane>
    <EmptyState
      v-else
      :icon="CalendarClock"
      title="When can a feeder be out?"
      text="This runs the day on every feeding, and on the loss of each feeder. It shows the hours in which every criterion is met, without advice and with it."
    />
  </QuestionPage>
</template>
