<script setup lang="ts">
import { computed } from 'vue';
import type { Path } from '../../../../shared/validation/structure.ts';
import UiModal from '../../../components/ui/UiModal.vue';
import { useEditor } from '../editor-store.ts';
import { sentence } from '../fields/field-spec.ts';
import { SECTIONS, sectionOf } from '../sections/index.ts';

const emit = defineEmits<{ go: [path: Path] }>();
const open = defineModel<boolean>('open', { required: true });
const editor = useEditor();

const groups = computed(() =>
  [
    { title: 'Faults: the scenario cannot be saved or run until they are mended', members: editor.faults },
    { title: 'Warnings', members: editor.warnings },
  ].filter(({ members }) => members.length > 0),
);
const sectionLabel = (path?: Path): string | undefined =>
  SECTIONS.find(({ value }) => value === sectionOf(path))?.label;

function go(path: Path = []): void {
  open.value = false;
  emit('go', path);
}
</script>

<template>
  <UiModal v-model:open="open" title="Faults and warnings" wide>
    <p v-if="groups.length === 0" class="muted">There are none.</p>
    <section v-for="{ title, members } in groups" :key="title">
      <h3 class="field-label">{{ title }}</h3>
      <ul class="plain-list">
        <li v-for="({ place, cause, path }, index) in members" :key="index">
          <button type="button" @click="go(path)">
            {{ sentence(cause) }}
            <span class="muted small">{{ sectionLabel(path) }} · {{ place }}</span>
          </button>
        </li>
      </ul>
    </section>
  </UiModal>
</template>

<style scoped>
button {
  display: flex;
  flex-direction: column;
  width: 100%;
  padding: var(--space-1) var(--space-2);
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
}

button:hover {
  background: var(--raised);
}
</style>
