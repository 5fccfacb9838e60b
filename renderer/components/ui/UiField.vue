<script setup lang="ts">
import { CircleAlert } from 'lucide-vue-next';
import { computed, useId } from 'vue';
import type { FieldProps } from './field.ts';

const props = defineProps<FieldProps & { unit?: string }>();
const id = useId();
const control = computed(() => ({
  id,
  class: 'input',
  disabled: props.disabled,
  'aria-invalid': Boolean(props.error),
  'aria-describedby': props.error || props.hint ? `${id}-note` : undefined,
}));
</script>

<template>
  <div class="field">
    <label :for="id" :class="hideLabel ? 'visually-hidden' : 'field-label'">
      {{ label }}<span v-if="unit" class="visually-hidden"> ({{ unit }})</span>
    </label>
    <div class="row">
      <slot :control="control" />
      <span v-if="unit" class="unit muted small" aria-hidden="true">{{ unit }}</span>
    </div>
    <p v-if="error" :id="`${id}-note`" class="error small" role="alert">
      <CircleAlert :size="14" aria-hidden="true" />{{ error }}
    </p>
    <p v-else-if="hint" :id="`${id}-note`" class="muted small">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}

.unit {
  white-space: nowrap;
}

.error {
  display: flex;
  gap: var(--space-1);
  font-weight: 600;
}

.error svg {
  margin-top: 2px;
}
</style>
