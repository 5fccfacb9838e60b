<script setup lang="ts">
import { FlaskConical, Play, RadioTower } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import { DEFAULT_SCENARIO_ID } from '../../../shared/api/scenarios.ts';
import { parseClock } from '../../../shared/clock.ts';
import {
  dayOptionKeys,
  OPERATING_POLICIES,
  usualLateS,
  type Conditions,
  type OperatingPolicy,
} from '../../../shared/operation/commands.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { api } from '../../api/index.ts';
import ConditionsField from '../../components/day/ConditionsField.vue';
import GoLiveDialog from '../../components/link/GoLiveDialog.vue';
import CorridorMap from '../../components/map/CorridorMap.vue';
import ScenarioPicker from '../../components/scenario/ScenarioPicker.vue';
import CheckField from '../../components/ui/CheckField.vue';
import FailedState from '../../components/ui/FailedState.vue';
import NumberField from '../../components/ui/NumberField.vue';
import SelectField from '../../components/ui/SelectField.vue';
import TextField from '../../components/ui/TextField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import { useTask } from '../../composables/task.ts';
import { useCurrentScenario } from '../../stores/scenario.ts';
import RecentDays from './RecentDays.vue';

/** Fast enough to reach the example's dip within a minute, and slow enough to follow it. */
const EXAMPLE_SPEED = 5;
const POLICIES = OPERATING_POLICIES.map((value) => ({ value, label: POLICY_NAMES[value] }));
const OPENINGS = [
  { value: 'start' as const, label: 'The first train' },
  { value: 'dip' as const, label: 'Just before a dip' },
  { value: 'time' as const, label: 'A time of day' },
];

const current = useCurrentScenario();
const starting = useTask();
const goingLive = ref(false);

const policy = ref<OperatingPolicy>('targeted');
const feeding = ref<string>();
const opening = ref<(typeof OPENINGS)[number]['value']>('start');
const time = ref('08:00');
const conditions = ref<Conditions>('ideal');
const lateS = ref<number | undefined>(0);
const seed = ref<number | undefined>(1);
const shadow = ref(false);

const feedings = computed(() => current.scenario?.supply.feedings ?? []);
watch(
  () => current.scenario,
  (scenario) => (feeding.value = scenario?.control.feeding),
  { immediate: true },
);

// A lateness that the user typed is kept.
watch(conditions, (now, before) => lateS.value === usualLateS(before) && (lateS.value = usualLateS(now)));

const faults = computed(() => ({
  time: opening.value === 'time' && Number.isNaN(parseClock(time.value.trim())) ? 'A time, such as 08:30' : undefined,
  lateS: dayOptionKeys.shape.lateS.safeParse(lateS.value).success ? undefined : 'From 0 to 86,400',
  seed: dayOptionKeys.shape.seed.safeParse(seed.value).success ? undefined : 'A whole number, from 0',
}));

function runExample(): void {
  void starting.run(async () => {
    const { scenario } = await api.scenarios.load({ id: DEFAULT_SCENARIO_ID });
    await api.days.start({ scenario, openAt: 'dip', speed: EXAMPLE_SPEED });
  });
}

function simulate(): void {
  const { scenario } = current;
  if (!scenario || Object.values(faults.value).some(Boolean)) return;
  const options = {
    policy: policy.value,
    feeding: feeding.value,
    conditions: conditions.value,
    lateS: lateS.value,
    seed: seed.value,
    shadow: shadow.value,
  };
  const openAt = opening.value === 'time' ? parseClock(time.value.trim()) : opening.value;
  void starting.run(() => api.days.start({ scenario, options, openAt }));
}
</script>

<template>
  <ViewPage title="Control room">
    <template #context><ScenarioPicker /></template>
    <div class="start stack">
      <UiPanel>
        <div class="example">
          <div class="spacer">
            <h2>No day is running</h2>
            <p class="muted">
              In the example a feeder station is out, and six trains are heading for a dip. Watch Headroom forecast it,
              and advise only those that cause it.
            </p>
          </div>
          <UiButton variant="primary" :icon="Play" :disabled="starting.working" @click="runExample">
            Run the outage example
          </UiButton>
        </div>
      </UiPanel>
      <UiPanel v-if="starting.error"><FailedState title="The day did not start" :error="starting.error" /></UiPanel>
      <template v-if="current.scenario">
        <div class="ways">
          <UiPanel title="Simulate a day">
            <form class="stack" novalidate @submit.prevent="simulate">
              <div class="form-grid">
                <SelectField v-model="policy" label="Policy" :options="POLICIES" />
                <SelectField
                  v-model="feeding"
                  label="Feeding"
                  :options="feedings.map(({ id }) => ({ value: id, label: id }))"
                />
                <ConditionsField v-model="conditions" />
                <SelectField v-model="opening" label="Open at" :options="OPENINGS" />
                <TextField v-if="opening === 'time'" v-model="time" label="Time" :error="faults.time" />
                <NumberField v-model="lateS" label="Trains late by up to" unit="s" :error="faults.lateS" />
                <NumberField v-model="seed" label="Seed" :error="faults.seed" />
              </div>
              <p v-if="conditions === 'typical'" class="small muted">
                The supply, trains, drivers and meters differ from the file, by the seed. The centre is told none of it.
              </p>
              <div class="row">
                <CheckField v-model="shadow" class="spacer" label="Shadow mode: compute advice, but send none" />
                <UiButton type="submit" :icon="FlaskConical" :disabled="starting.working">Start simulation</UiButton>
              </div>
            </form>
          </UiPanel>
          <UiPanel title="Live">
            <div class="live stack">
              <p class="muted">Follow real trains from their reports, and send them advice over the SFERA link.</p>
              <UiButton :icon="RadioTower" @click="goingLive = true">Go live</UiButton>
            </div>
          </UiPanel>
        </div>
        <UiPanel :title="current.scenario.name" flush>
          <CorridorMap :scenario="current.scenario" :feeding="feedings.find(({ id }) => id === feeding)" />
        </UiPanel>
      </template>
      <RecentDays />
    </div>
    <GoLiveDialog v-model:open="goingLive" />
  </ViewPage>
</template>

<style scoped>
.start {
  width: min(100%, 1400px);
  margin-inline: auto;
}
.example {
  --control-height: 38px;
  display: flex;
  align-items: center;
  gap: var(--space-5);
  padding: var(--space-1);
}
.example h2 {
  font-size: var(--font-large);
}
.ways {
  display: grid;
  grid-template-columns: 1fr 280px;
  gap: var(--space-3);
}
.form-grid {
  grid-template-columns: repeat(auto-fit, minmax(180px, 1fr));
}
.live {
  align-items: end;
  justify-content: space-between;
  height: 100%;
}
</style>
