<script setup lang="ts">
import { Play } from 'lucide-vue-next';
import { computed, reactive } from 'vue';
import { OPERATING_POLICIES, whatIfSchema, type WhatIfChange } from '../../../shared/operation/commands.ts';
import type { Day } from '../../../shared/operation/day.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import ConditionsField from '../../components/day/ConditionsField.vue';
import NumberField from '../../components/ui/NumberField.vue';
import SelectField from '../../components/ui/SelectField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import { settingsOf } from './differences.ts';

const POLICIES = OPERATING_POLICIES.map((value) => ({ value, label: POLICY_NAMES[value] }));
/** The one setting, beside the feeding, on which a policy's plan depends. */
const ALLOWANCES = {
  'two-pass': { key: 'marginKv', label: 'Margin above the limit' },
  targeted: { key: 'reserveKv', label: 'Margin above the limit (reserve)' },
} as const;

const props = defineProps<{ original: Day; shown?: Day; disabled: boolean }>();
const emit = defineEmits<{ run: [change: WhatIfChange] }>();

const choice = reactive<WhatIfChange>(settingsOf(props.shown ?? props.original));
// The first question that people ask of a day is what the advice was worth.
if (!props.shown) choice.policy = choice.policy === 'targeted' ? 'uncontrolled' : 'targeted';

const feedings = props.original.scenario.supply.feedings.map(({ id }) => ({ value: id, label: id }));
const allowance = computed(
  () =>
    ALLOWANCES[choice.policy as keyof typeof ALLOWANCES] as (typeof ALLOWANCES)[keyof typeof ALLOWANCES] | undefined,
);
const change = computed(() => {
  const { policy, feeding, conditions } = choice;
  const key = allowance.value?.key;
  return whatIfSchema.safeParse({ policy, feeding, conditions, ...(key && { [key]: choice[key] }) }).data;
});
</script>

<template>
  <form novalidate @submit.prevent="change && emit('run', change)">
    <SelectField v-model="choice.policy" label="Policy" :options="POLICIES" />
    <SelectField v-model="choice.feeding" label="Feeding" :options="feedings" />
    <ConditionsField v-model="choice.conditions" />
    <NumberField
      v-if="allowance"
      v-model="choice[allowance.key]"
      :label="allowance.label"
      unit="kV"
      :error="change ? undefined : 'From 0 to 20 kV'"
    />
    <UiButton type="submit" variant="primary" :icon="Play" :disabled>Run the what-if</UiButton>
  </form>
</template>

<style scoped>
form {
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  gap: var(--space-3);
}
form > .field {
  width: 200px;
}
</style>
