<script setup lang="ts">
import { computed, ref } from 'vue';
import type { StudySpec } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { AXES } from '../../../shared/wording/study.ts';
import PolicyChoice from '../../components/runs/PolicyChoice.vue';
import CheckField from '../../components/ui/CheckField.vue';
import TextField from '../../components/ui/TextField.vue';
import QuestionForm from './QuestionForm.vue';
import { formOf, NUMBER_AXES, NUMBER_AXIS_NAMES, readForm } from './spec-form.ts';

/** `spec` only fills the form in: give the component a new key to start again. */
const props = defineProps<{ scenario: Scenario; spec: StudySpec; busy: boolean }>();
const emit = defineEmits<{ run: [spec: StudySpec] }>();

const form = ref(formOf(props.spec, props.scenario));
const reading = computed(() => readForm(form.value));

function chooseFeeding(feeding: string, wanted: boolean): void {
  const ids = props.scenario.supply.feedings.map(({ id }) => id);
  form.value.feedings = ids.filter((id) => (id === feeding ? wanted : form.value.feedings.includes(id)));
}

function submit(): void {
  if (reading.value.spec) emit('run', reading.value.spec);
}
</script>

<template>
  <QuestionForm
    label="What to vary"
    :action="`Run ${formatCount(reading.variants, 'variant')}`"
    :disabled="!reading.spec || busy"
    :error="reading.errors.form"
    @run="submit"
  >
    <div class="axes">
      <h2>What to vary</h2>
      <p class="muted small">As a list, 3, 4, 6, or a range, 2 to 10 by 2.</p>
      <template v-for="axis in NUMBER_AXIS_NAMES" :key="axis">
        <CheckField v-model="form.axes[axis].varied" :label="AXES[axis].name" />
        <TextField
          v-if="form.axes[axis].varied"
          v-model="form.axes[axis].text"
          class="values"
          :label="`Values of ${AXES[axis].name.toLowerCase()}`"
          hide-label
          :unit="NUMBER_AXES[axis].unit"
          :hint="NUMBER_AXES[axis].hint"
          :error="reading.errors[axis]"
        />
      </template>
    </div>
    <fieldset>
      <legend>Feedings</legend>
      <CheckField
        v-for="{ id } in scenario.supply.feedings"
        :key="id"
        :label="id"
        :model-value="form.feedings.includes(id)"
        @update:model-value="chooseFeeding(id, $event)"
      />
    </fieldset>
    <PolicyChoice v-model="form.policies" />
  </QuestionForm>
</template>

<style scoped>
.axes > p {
  margin-bottom: 6px;
}

.values {
  margin: 2px 0 6px 23px;
}
</style>
