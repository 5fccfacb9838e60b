<script setup lang="ts">
import { ref, useTemplateRef, watch, watchEffect } from 'vue';
import type { FieldProps } from './field.ts';
import UiField from './UiField.vue';

defineProps<FieldProps & { unit?: string; placeholder?: string }>();
/** Set on Enter or on leaving the field; undefined when it is blank. Text that is no number leaves it as it was. */
const value = defineModel<number | undefined>();

const UNREADABLE = 'Enter a number, such as 1200 or 1.5';

const input = useTemplateRef('input');
const text = ref('');
const unreadable = ref(false);

watch(
  value,
  () => {
    text.value = String(value.value ?? '');
    unreadable.value = false;
  },
  { immediate: true },
);

// Stops the form from going ahead with the value from before. Enter submits it straight after the change.
watchEffect(() => input.value?.setCustomValidity(unreadable.value ? UNREADABLE : ''), { flush: 'sync' });

function commit(): void {
  const typed = text.value.trim().replace('−', '-');
  // 1,200 could be a thousand or a fraction, so only a comma that cannot group digits is a decimal mark.
  const number = Number(/^-?[1-9]\d{0,2},\d{3}$/.test(typed) ? NaN : typed.replace(',', '.'));
  unreadable.value = !Number.isFinite(number);
  if (!unreadable.value) value.value = typed === '' ? undefined : number;
}
</script>

<template>
  <UiField
    v-slot="{ control }"
    v-bind="{ label, hideLabel, hint, disabled, unit }"
    :error="unreadable ? UNREADABLE : error"
  >
    <input
      ref="input"
      v-model="text"
      v-bind="control"
      class="figures"
      inputmode="decimal"
      autocomplete="off"
      :placeholder="placeholder"
      @change="commit"
    />
  </UiField>
</template>
