<script setup lang="ts">
import { FileUp, Library, SearchX } from 'lucide-vue-next';
import { computed, reactive, ref, watch } from 'vue';
import { RouterLink, useRoute, useRouter } from 'vue-router';
import { RUN_KINDS, runFilterSchema, type RunKind } from '../../../shared/api/runs.ts';
import { COMPLIANCES, type Compliance } from '../../../shared/results/criteria.ts';
import { COMPLIANCE_WORDS } from '../../../shared/wording/criteria.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { api } from '../../api/index.ts';
import RunStatus from '../../components/runs/RunStatus.vue';
import { runDate, runKindName, runRoute, runTitle } from '../../components/runs/runs.ts';
import EmptyState from '../../components/ui/EmptyState.vue';
import FailedState from '../../components/ui/FailedState.vue';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import SelectField from '../../components/ui/SelectField.vue';
import TextField from '../../components/ui/TextField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useRunQuery } from '../../composables/run-query.ts';
import { useOpening } from '../../stores/opening.ts';
import RunDetails from './RunDetails.vue';

const PAGE_RUNS = 200;
const KINDS: { value: RunKind | ''; label: string }[] = [
  { value: '', label: 'All' },
  { value: 'day', label: 'Days' },
  { value: 'comparison', label: 'Comparisons' },
  { value: 'study', label: 'Studies' },
  { value: 'outages', label: 'Outages' },
  { value: 'sizing', label: 'Hardware' },
];
const VERDICTS = [
  { value: '' as const, label: 'Any' },
  ...COMPLIANCES.map((value) => ({ value, label: COMPLIANCE_WORDS[value].text })),
];
const NO_FILTER = {
  kind: '' as RunKind | '',
  text: '',
  scenario: '',
  compliance: '' as Compliance | '',
  from: '',
  to: '',
};

const route = useRoute();
const router = useRouter();
const opening = useOpening();
const search = reactive({ ...NO_FILTER });
const limit = ref(PAGE_RUNS);
const chosenId = ref<string>();
const clearSearch = (): unknown => Object.assign(search, NO_FILTER);

watch(
  () => route.query,
  ({ kind, run }) => {
    Object.assign(search, NO_FILTER, { kind: RUN_KINDS.find((known) => known === kind) ?? '' });
    chosenId.value = typeof run === 'string' ? run : undefined;
  },
  { immediate: true },
);

/** Blank fields, and a date that is still being typed, ask for nothing. */
const filter = computed(() =>
  Object.fromEntries(
    Object.entries(search).filter(([key, value]) => value && runFilterSchema.safeParse({ [key]: value }).success),
  ),
);
const isFiltered = computed(() => Object.keys(filter.value).length > 0);
const question = computed(() => ({ ...filter.value, limit: limit.value }));
const {
  value: runs,
  error,
  refresh,
} = useRunQuery(question, () => api.runs.list(question.value), { keepWhileReading: true });
const chosen = computed(() => runs.value?.find(({ id }) => id === chosenId.value) ?? runs.value?.[0]);

// A run that begins elsewhere must not take the place of the one whose notes are being typed.
watch(chosen, (run) => (chosenId.value ??= run?.id));
</script>

<template>
  <ViewPage title="Library" fill>
    <template #context><SegmentedControl v-model="search.kind" label="Kind of run" :options="KINDS" /></template>
    <template #actions><UiButton :icon="FileUp" @click="opening.chooseDay">Import a day…</UiButton></template>

    <div class="search" role="search">
      <TextField
        v-model="search.text"
        type="search"
        label="Search"
        placeholder="Name, notes or result"
        :maxlength="200"
      />
      <TextField v-model="search.scenario" type="search" label="Scenario" :maxlength="200" />
      <SelectField v-model="search.compliance" label="Verdict" :options="VERDICTS" />
      <TextField v-model="search.from" type="date" label="From" />
      <TextField v-model="search.to" type="date" label="To" />
    </div>

    <FailedState v-if="error && !runs" title="The library could not be read" :error="error" @retry="refresh" />
    <WorkingState v-else-if="!runs" title="Reading the library" />
    <EmptyState v-else-if="!chosen && isFiltered" :icon="SearchX" title="No run matches">
      <UiButton @click="clearSearch">Clear the search</UiButton>
    </EmptyState>
    <EmptyState
      v-else-if="!chosen"
      :icon="Library"
      title="Nothing logged yet"
      text="Every comparison, study and day is kept here, to open again, annotate and export."
    >
      <UiButton to="/compare">Compare the policies</UiButton>
      <UiButton to="/room">Run a day</UiButton>
    </EmptyState>
    <div v-else class="layout">
      <UiPanel flush scroll>
        <table class="table" :aria-label="formatCount(runs.length, 'run')">
          <thead>
            <tr>
              <th scope="col">Run</th>
              <th scope="col">Kind</th>
              <th scope="col">Started</th>
              <th scope="col">Verdict</th>
              <th scope="col"><span class="visually-hidden">Open</span></th>
            </tr>
          </thead>
          <tbody>
            <tr
              v-for="run in runs"
              :key="run.id"
              class="clickable"
              :class="{ selected: run === chosen }"
              @click="chosenId = run.id"
              @dblclick="router.push(runRoute(run))"
            >
              <td class="run">
                <button type="button" class="text-button truncate" :aria-pressed="run === chosen">
                  {{ runTitle(run) }}
                </button>
                <p class="muted small truncate">{{ run.headline }}</p>
              </td>
              <td>{{ runKindName(run) }}</td>
              <td class="figures">{{ runDate(run) }}</td>
              <td><RunStatus :run="run" /></td>
              <td>
                <RouterLink :to="runRoute(run)">{{ run.kind === 'day' ? 'Replay' : 'Open' }}</RouterLink>
              </td>
            </tr>
          </tbody>
        </table>
        <p v-if="runs.length >= limit" class="more"><UiButton @click="limit += PAGE_RUNS">Show older runs</UiButton></p>
      </UiPanel>
      <RunDetails :key="chosen.id" :run="chosen" @changed="refresh" />
    </div>
  </ViewPage>
</template>

<style scoped>
.search {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 1.3fr) repeat(3, 140px);
  gap: var(--space-3);
}

.layout {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(320px, 26%, 440px);
  gap: var(--space-3);
  min-height: 0;
}

td {
  white-space: nowrap;
}

.run {
  width: 100%;
  max-width: 0;
}

.run > button {
  display: block;
  max-width: 100%;
}

.more {
  padding: var(--space-3);
}
</style>
