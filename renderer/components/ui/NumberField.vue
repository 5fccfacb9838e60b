<script setup lang="ts">
import { ref, useTemplateRef, watch, watchEffect } from 'vue';
import type { FieldProps } from './field.ts';
import UiField from './UiField.vue';

/** Another way to write the number, which shows its own unit. `read` gives the reason where the text is not one. */
export interface Notation {
  write(value: number): string;
  read(text: string): number | string;
}

const props = defineProps<FieldProps & { unit?: string; placeholder?: string; notation?: Notation }>();
/** Set on Enter or on leaving the field; undefined when it is blank. Text that is no number leaves it as it was. */
const value = defineModel<number | undefined>();

const UNREADABLE = 'Enter a number, such as 1200 or 1.5';

const input = useTemplateRef('input');
const text = ref('');
/** Why the text is no number; blank if it is one. */
const unreadable = ref('');

watch(
  [value, () => props.notation],
  () => {
    text.value =
      value.value === undefined || value.value === null ? '' : (props.notation?.write ?? String)(value.value);
    unreadable.value = '';
  },
  { immediate: true },
);

// Stops the form from going ahead with the value from before. Enter submits it straight after the change.
watchEffect(() => input.value?.setCustomValidity(unreadable.value), { flush: 'sync' });

function readPlain(typed: string): number | string {
  // 1,200 could be a thousand or a fraction, so only a comma that cannot group digits is a decimal mark.
  const number = Number(/^-?[1-9]\d{0,2},\d{3}$/.test(typed) ? NaN : typed.replace(',', '.'));
  return Number.isFinite(number) ? number : UNREADABLE;
}

function commit(): void {
  const typed = text.value.trim().replace('−', '-');
  const reading = typed === '' ? undefined : (props.notation?.read ?? readPlain)(typed);
  unreadable.value = typeof reading === 'string' ? reading : '';
  if (typeof reading !== 'string') value.value = reading;
}
</script>

<template>
  <UiField
    v-slot="{ control }"
    v-bind="{ label, hideLabel, hint, disabled, unit: notation ? undefined : unit }"
    :error="unreadable || error"
  >
    <input
      ref="input"
      v-model="text"
      v-bind="control"
      class="figures"
      :inputmode="notation ? 'text' : 'decimal'"
      autocomplete="off"
      :placeholder="placeholder ?? (notation && unit)"
      @change="commit"
    />
  </UiField>
</template>
