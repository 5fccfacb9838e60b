<script setup lang="ts" generic="Value extends string | number | null | undefined">
import type { FieldProps } from './field.ts';
import UiField from './UiField.vue';

defineProps<FieldProps & { options: readonly { value: Value; label: string }[] }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <UiField v-slot="{ control }" v-bind="{ label, hideLabel, hint, error, disabled }">
    <select v-model="chosen" v-bind="control">
      <option v-for="option in options" :key="String(option.value)" :value="option.value">{{ option.label }}</option>
    </select>
  </UiField>
</template>
