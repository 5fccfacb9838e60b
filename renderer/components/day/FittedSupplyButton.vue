<script setup lang="ts">
import { SlidersHorizontal } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import { fittedScenario, type Day } from '../../../shared/operation/day.ts';
import { formatCorrection } from '../../../shared/operation/wording.ts';
import { formatKv } from '../../../shared/wording/quantities.ts';
import { saveFile } from '../../api/files.ts';
import { api } from '../../api/index.ts';
import { useTask } from '../../composables/task.ts';
import { toast } from '../../composables/toasts.ts';
import EmptyState from '../ui/EmptyState.vue';
import FailedState from '../ui/FailedState.vue';
import UiButton from '../ui/UiButton.vue';
import UiModal from '../ui/UiModal.vue';
import WorkingState from '../ui/WorkingState.vue';

/** Offers a day's scenario with its supply corrected by that day's measurements. */
const props = defineProps<{ runId: string }>();
const open = ref(false);
const task = useTask();
const day = shallowRef<Day>();

const fitted = computed(() => day.value?.summary.fitted);
const corrected = computed(() => day.value && fitted.value && fittedScenario(day.value.scenario, fitted.value));

async function show(): Promise<void> {
  open.value = true;
  day.value = await task.run(() => api.days.show({ runId: props.runId }));
}

function describeSource(index: number): string {
  const feeder = day.value?.scenario.supply.feeders[index];
  const source = fitted.value?.sources.find((own) => own.feeder === feeder?.id);
  if (!source) return 'Not measured, so left as it is';
  const nowKv = corrected.value?.supply.feeders[index].noLoadKv;
  return `${formatKv(feeder?.noLoadKv)} to ${formatKv(nowKv)} (${formatCorrection(source.factor)})`;
}

async function save(asFile: boolean): Promise<void> {
  const scenario = corrected.value;
  if (!scenario) return;
  await task.run(async () => {
    if (asFile) await saveFile(await api.scenarios.export({ scenario, syntax: 'yaml' }));
    else toast(`Added ${(await api.scenarios.save({ scenario })).name} to your scenarios`);
    open.value = false;
  });
}
</script>

<template>
  <UiButton :icon="SlidersHorizontal" @click="show">Fitted supply</UiButton>
  <UiModal v-model:open="open" title="The supply, as this day measured it">
    <FailedState v-if="task.error" title="That did not work" :error="task.error" @retry="show" />
    <WorkingState v-else-if="!day" title="Reading the log" />
    <EmptyState v-else-if="!fitted" title="No fit" text="Too few voltages were measured to correct the scenario." />
    <template v-else>
      <dl class="fact-list figures">
        <template v-for="({ id }, index) in day.scenario.supply.feeders" :key="id">
          <dt>{{ id }}, no-load voltage</dt>
          <dd>{{ describeSource(index) }}</dd>
        </template>
        <dt>All impedances</dt>
        <dd>{{ formatCorrection(fitted.impedanceFactor) }}</dd>
      </dl>
      <p class="muted">
        {{
          day.mode === 'live'
            ? 'The grid’s voltage varies, so compare several days.'
            : 'This fits a simulated railway, and says nothing of the real one.'
        }}
        The day’s own scenario is not changed.
      </p>
    </template>
    <template v-if="corrected" #footer>
      <UiButton :disabled="task.working" @click="save(true)">Save as a file</UiButton>
      <UiButton variant="primary" :disabled="task.working" @click="save(false)">Add to my scenarios</UiButton>
    </template>
  </UiModal>
</template>
