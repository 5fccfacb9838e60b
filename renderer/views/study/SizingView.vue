<script setup lang="ts">
import { BatteryCharging } from 'lucide-vue-next';
import { computed, reactive, watch } from 'vue';
import type { SizingOptions } from '../../../shared/results/questions.ts';
import { findFeeding, openNeutralSections } from '../../../shared/scenario/feeding.ts';
import { sizingTable } from '../../../shared/tables/questions.ts';
import { describeSizing, feedingName } from '../../../shared/wording/questions.ts';
import { api } from '../../api/index.ts';
import CorridorMap from '../../components/map/CorridorMap.vue';
import DataTable from '../../components/ui/DataTable.vue';
import EmptyState from '../../components/ui/EmptyState.vue';
import NumberField from '../../components/ui/NumberField.vue';
import SelectField from '../../components/ui/SelectField.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { usePreferences } from '../../stores/preferences.ts';
import AnswerPane from './AnswerPane.vue';
import { useQuestion } from './question.ts';
import QuestionForm from './QuestionForm.vue';
import QuestionPage from './QuestionPage.vue';

/** The share of the route that marks a site on the map. */
const SITE_SHARE = 0.004;

const props = defineProps<{ runId?: string }>();
const preferences = usePreferences();
const question = useQuestion('sizing', () => props.runId, {
  read: api.questions.showSizing,
  optionsOf: ({ options }) => options,
  suggest: (): SizingOptions => ({}),
});
const form = reactive<SizingOptions>({});
watch(
  () => question.setUp,
  (setUp) => setUp && Object.assign(form, { feeding: setUp.scenario.control.feeding, atKm: undefined }, setUp.options),
);

const feedings = computed(
  () => question.setUp?.scenario.supply.feedings.map((own) => ({ value: own.id, label: feedingName(own) })) ?? [],
);
const siteError = computed(() => {
  const { atKm, feeding } = form;
  const scenario = question.setUp?.scenario;
  if (atKm === undefined || !scenario) return undefined;
  if (atKm < 0 || atKm > scenario.route.lengthKm) return `The route runs from 0 to ${scenario.route.lengthKm} km`;
  const open = scenario.supply.feedings
    .filter(({ id }) => id === feeding)
    .flatMap((own) => openNeutralSections(scenario, own));
  return open.some(({ km, lengthM }) => Math.abs(km - atKm) * 2e3 <= lengthM)
    ? 'That is in a neutral section'
    : undefined;
});
const sites = computed(() => {
  const { answer, scenario } = question.stored ?? {};
  const halfKm = SITE_SHARE * (scenario?.route.lengthKm ?? 0);
  const plant = answer?.shortS ? [answer.storage, answer.compensator] : [];
  return plant.flatMap((own) => (own ? { fromKm: own.km - halfKm, toKm: own.km + halfKm } : []));
});

const run = (): Promise<void> =>
  question.start((scenario, job) => api.questions.sizing({ scenario, options: { ...form } }, job));
</script>

<template>
  <QuestionPage :question="question" :exportable="Boolean(question.stored?.answer)">
    <template #form>
      <QuestionForm
        label="Hardware"
        action="Size the plant"
        narrow
        :disabled="question.running || question.starting.working || Boolean(siteError)"
        @run="run"
      >
        <SelectField v-model="form.feeding" label="Feeding" :options="feedings" />
        <NumberField v-model="form.atKm" label="Site" unit="km" placeholder="The best" :error="siteError" />
      </QuestionForm>
    </template>
    <AnswerPane
      v-if="question.stored"
      :run="question.stored.run"
      :progress="question.progress"
      working="Sizing the plant"
      :verdict="
        question.stored.answer
          ? describeSizing(question.stored.scenario, question.stored.answer, preferences.distanceUnit)
          : []
      "
      :facts="[`Feeding: ${question.stored.answer?.feeding}`]"
    >
      <template v-if="question.stored.answer">
        <UiPanel title="Plant beside advice" flush>
          <DataTable :table="sizingTable(question.stored.scenario, question.stored.answer, preferences.distanceUnit)" />
        </UiPanel>
        <UiPanel v-if="sites.length > 0" title="Corridor" subtitle="The sites are shaded." flush>
          <CorridorMap
            :scenario="question.stored.scenario"
            :feeding="findFeeding(question.stored.scenario, question.stored.answer.feeding)"
            :bands="sites"
          />
        </UiPanel>
      </template>
    </AnswerPane>
    <EmptyState
      v-else
      :icon="BatteryCharging"
      title="What would hardware have to be?"
      text="This finds the least storage, or reactive compensation, that holds the voltage with no advice, and where it should stand."
    />
  </QuestionPage>
</template>
