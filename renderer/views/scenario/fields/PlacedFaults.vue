<script setup lang="ts">
import { CircleAlert, TriangleAlert } from 'lucide-vue-next';
import { computed, useTemplateRef } from 'vue';
import type { Fault } from '../../../../shared/faults.ts';
import { startsWith, type Path } from '../../../../shared/validation/structure.ts';
import { useEditor } from '../editor-store.ts';
import { sentence } from './field-spec.ts';
import { focusWhenSought } from './sought.ts';

/** What is wrong with a list or an item as a whole, which no single field shows. `within` adds its parts. */
const props = defineProps<{ path: Path; within?: boolean }>();
const editor = useEditor();
const isHere = ({ path = [] }: Fault): boolean =>
  startsWith(path, props.path) && (props.within || path.length === props.path.length);
const notes = computed(() => [
  ...editor.faults.filter(isHere).map(({ cause }) => ({ cause, icon: CircleAlert })),
  ...editor.warnings.filter(isHere).map(({ cause }) => ({ cause: `Warning: ${cause}`, icon: TriangleAlert })),
]);
focusWhenSought(() => props.path, useTemplateRef('root'));
</script>

<template>
  <div v-if="notes.length > 0" ref="root" class="placed-faults small" role="alert" tabindex="-1">
    <p v-for="{ cause, icon } in notes" :key="cause">
      <component :is="icon" :size="14" aria-hidden="true" />{{ sentence(cause) }}
    </p>
  </div>
</template>

<style scoped>
.placed-faults {
  padding-block: var(--space-1);
  font-weight: 600;
}

p {
  display: flex;
  gap: var(--space-1);
}

svg {
  flex: none;
  margin-top: 2px;
}
</style>
