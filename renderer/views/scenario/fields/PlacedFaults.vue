<script setup lang="ts">
import { CircleAlert } from 'lucide-vue-next';
import { computed, useTemplateRef } from 'vue';
import { startsWith, type Path } from '../../../../shared/validation/structure.ts';
import { useEditor } from '../editor-store.ts';
import { sentence } from './field-spec.ts';
import { focusWhenSought } from './sought.ts';

/** The faults of a list or an item as a whole, which no single field shows. `within` adds those of its parts. */
const props = defineProps<{ path: Path; within?: boolean }>();
const editor = useEditor();
const faults = computed(() =>
  props.within
    ? editor.faults.filter(({ path = [] }) => startsWith(path, props.path))
    : (editor.faultsByPath.get(props.path.join('.')) ?? []),
);
focusWhenSought(() => props.path, useTemplateRef('root'));
</script>

<template>
  <div v-if="faults.length > 0" ref="root" class="placed-faults small" role="alert" tabindex="-1">
    <p v-for="{ cause } in faults" :key="cause"><CircleAlert :size="14" aria-hidden="true" />{{ sentence(cause) }}</p>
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
