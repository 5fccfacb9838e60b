<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { messageOf } from '../../../shared/api/errors.ts';
import { formatClock, parseClock } from '../../../shared/clock.ts';
import { type Fault, InputError } from '../../../shared/faults.ts';
import type { LinkSettings } from '../../../shared/link/settings.ts';
import { timetableSpan } from '../../../shared/link/timetable-span.ts';
import { OPERATING_POLICIES, type OperatingPolicy } from '../../../shared/operation/commands.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { api } from '../../api/index.ts';
import { useTask } from '../../composables/task.ts';
import { useCurrentScenario } from '../../stores/scenario.ts';
import CheckField from '../ui/CheckField.vue';
import FaultList from '../ui/FaultList.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import UiButton from '../ui/UiButton.vue';
import UiModal from '../ui/UiModal.vue';

const POLICIES = OPERATING_POLICIES.map((value) => ({ value, label: POLICY_NAMES[value] }));

const open = defineModel<boolean>('open', { required: true });
const current = useCurrentScenario();
const task = useTask();

const settings = ref<LinkSettings>();
const policy = ref<OperatingPolicy>('targeted');
const feeding = ref('');
const shadow = ref(false);
const exercise = ref(false);
const exerciseFrom = ref('');
const timeError = ref<string>();

const feedings = computed(() => current.scenario?.supply.feedings.map(({ id }) => ({ value: id, label: id })) ?? []);
const broker = computed(() => {
  if (!settings.value) return 'the broker';
  return settings.value.broker === 'embedded' ? 'the embedded broker, on this machine' : settings.value.url;
});
const faults = computed<Fault[]>(() =>
  task.error instanceof InputError ? task.error.faults : [{ place: '', cause: messageOf(task.error) }],
);

watch(
  open,
  () =>
    open.value &&
    task.run(async () => {
      const scenario = await current.whenLoaded();
      feeding.value = scenario.control.feeding;
      exerciseFrom.value = formatClock(timetableSpan(scenario).fromS).slice(0, -3);
      settings.value = (await api.link.setup()).settings;
    }),
  { immediate: true },
);

async function goLive(): Promise<void> {
  const exerciseFromS = exercise.value ? parseClock(exerciseFrom.value.trim()) : undefined;
  timeError.value = Number.isNaN(exerciseFromS) ? 'Enter a time as HH:MM' : undefined;
  if (timeError.value || task.working) return;
  const options = { policy: policy.value, feeding: feeding.value, shadow: shadow.value };
  const started = await task.run(async () =>
    api.link.goLive({ scenario: await current.whenLoaded(), options, exerciseFromS }),
  );
  if (started) open.value = false;
}
</script>

<template>
  <UiModal v-model:open="open" title="Go live" @submit="goLive">
    <p>
      Nothing is simulated. Headroom follows the trains that report on <strong>{{ current.scenario?.name }}</strong>,
      and sends its advice to their cabs through {{ broker }}.
    </p>
    <div class="form-grid">
      <SelectField v-model="policy" label="Policy" :options="POLICIES" />
      <SelectField v-model="feeding" label="Feeding now" :options="feedings" />
    </div>
    <CheckField v-model="shadow" label="Shadow mode: compute advice, but send none" />
    <CheckField v-model="exercise" label="Exercise: move the timetable, so that it runs now" />
    <TextField
      v-if="exercise"
      v-model="exerciseFrom"
      label="Start the clock at"
      hint="For training with headroom fleet, which takes up the same clock"
      :error="timeError"
    />
    <div v-if="task.error" role="alert"><FaultList :faults="faults" /></div>
    <template #footer>
      <UiButton variant="quiet" to="/settings" @click="open = false">Link settings</UiButton>
      <span class="spacer" />
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton type="submit" variant="primary">{{ task.working && settings ? 'Connecting…' : 'Go live' }}</UiButton>
    </template>
  </UiModal>
</template>
