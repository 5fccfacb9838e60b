<script setup lang="ts">
import type { Path } from '../../../../shared/validation/structure.ts';
import EditField from './EditField.vue';
import type { FieldSpec } from './field-spec.ts';

defineProps<{ holder: Path; fields: FieldSpec[] }>();
</script>

<template>
  <div class="form-grid">
    <EditField v-for="spec in fields" :key="`${holder.join('.')}.${spec.key}`" :holder="holder" :spec="spec" />
  </div>
</template>
