<script setup lang="ts">
import { Play } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { StudySpec } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { AXES } from '../../../shared/wording/study.ts';
import PolicyChoice from '../../components/runs/PolicyChoice.vue';
import CheckField from '../../components/ui/CheckField.vue';
import NumberField from '../../components/ui/NumberField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import { formOf, RANGE_AXES, RANGE_AXIS_NAMES, readForm, type RangeAxis } from './spec-form.ts';

const RANGE_PARTS = { from: 'From', to: 'To', step: 'Step' };

/** `spec` only fills the form in: give the component a new key to start again. */
const props = defineProps<{ scenario: Scenario; spec: StudySpec; busy: boolean }>();
const emit = defineEmits<{ run: [spec: StudySpec] }>();

const form = ref(formOf(props.spec, props.scenario));
const reading = computed(() => readForm(form.value));

function edit(axis: RangeAxis, part: keyof typeof RANGE_PARTS, value: number | undefined): void {
  Object.assign(form.value.ranges[axis], { [part]: value, values: undefined });
}

function chooseFeeding(feeding: string, wanted: boolean): void {
  const ids = props.scenario.supply.feedings.map(({ id }) => id);
  form.value.feedings = ids.filter((id) => (id === feeding ? wanted : form.value.feedings.includes(id)));
}

function submit(): void {
  if (reading.value.spec && !props.busy) emit('run', reading.value.spec);
}
</script>

<template>
  <form class="study-form" aria-label="What to vary" @submit.prevent="submit">
    <div class="fields stack">
      <div class="axes">
        <h2>What to vary</h2>
        <fieldset v-for="axis in RANGE_AXIS_NAMES" :key="axis" :aria-label="AXES[axis].name">
          <CheckField v-model="form.ranges[axis].varied">
            {{ AXES[axis].name }}
            <span v-if="RANGE_AXES[axis].unit" class="muted small">{{ RANGE_AXES[axis].unit }}</span>
          </CheckField>
          <div v-if="form.ranges[axis].varied" class="range">
            <p class="muted small">{{ RANGE_AXES[axis].hint }}</p>
            <NumberField
              v-for="(label, part) in RANGE_PARTS"
              :key="part"
              :label="label"
              :model-value="form.ranges[axis][part]"
              @update:model-value="edit(axis, part, $event)"
            />
            <p v-if="reading.errors[axis]" class="small" role="alert">
              <strong>{{ reading.errors[axis] }}</strong>
            </p>
          </div>
        </fieldset>
      </div>
      <fieldset>
        <legend>Feedings</legend>
        <CheckField
          v-for="{ id } in scenario.supply.feedings"
          :key="id"
          :label="id"
          :model-value="form.feedings.includes(id)"
          :disabled="form.feedings.length === 1 && form.feedings.includes(id)"
          @update:model-value="chooseFeeding(id, $event)"
        />
      </fieldset>
      <PolicyChoice v-model="form.policies" />
    </div>
    <div class="submit">
      <p v-if="reading.errors.variants" class="small" role="alert">
        <strong>{{ reading.errors.variants }}</strong>
      </p>
      <UiButton type="submit" variant="primary" :icon="Play" :disabled="!reading.spec || busy">
        Run {{ formatCount(reading.variants, 'variant') }}
      </UiButton>
    </div>
  </form>
</template>

<style scoped>
.study-form {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
}

.fields {
  position: relative;
  flex: 1;
  padding: 10px var(--space-3);
  overflow-y: auto;
  overflow-wrap: anywhere;
}

h2 {
  margin-bottom: 6px;
}

.range {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 2px var(--space-2);
  margin: 0 0 var(--space-2) 23px;
}

.range > p {
  grid-column: 1 / -1;
}

.submit {
  display: grid;
  gap: var(--space-2);
  padding: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
