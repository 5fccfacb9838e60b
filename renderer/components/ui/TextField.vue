<script setup lang="ts">
import type { FieldProps } from './field.ts';
import UiField from './UiField.vue';

defineProps<
  FieldProps & {
    unit?: string;
    placeholder?: string;
    type?: 'text' | 'search' | 'password' | 'date';
    maxlength?: number;
    /** Makes it a text area of this many lines. */
    rows?: number;
  }
>();
const text = defineModel<string>();
</script>

<template>
  <UiField v-slot="{ control }" v-bind="{ label, hideLabel, hint, error, disabled, unit }">
    <textarea v-if="rows" v-model="text" v-bind="{ ...control, rows, placeholder, maxlength }" />
    <input
      v-else
      v-model="text"
      v-bind="{ ...control, placeholder, maxlength }"
      :type="type ?? 'text'"
      autocomplete="off"
      spellcheck="false"
    />
  </UiField>
</template>
