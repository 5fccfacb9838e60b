<script setup lang="ts">
import { CONDITIONS, type Conditions } from '../../../shared/operation/commands.ts';
import { CONDITION_NAMES } from '../../../shared/operation/wording.ts';
import SelectField from '../ui/SelectField.vue';

const OPTIONS = CONDITIONS.map((value) => ({ value, label: CONDITION_NAMES[value] }));

const conditions = defineModel<Conditions | undefined>({ required: true });
</script>

<template>
  <SelectField v-model="conditions" label="Conditions" :options="OPTIONS" />
</template>
