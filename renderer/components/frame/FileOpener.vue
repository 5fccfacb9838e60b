<script setup lang="ts">
import { FileUp } from 'lucide-vue-next';
import { ref } from 'vue';
import { useOpening } from '../../stores/opening.ts';
import EmptyState from '../ui/EmptyState.vue';
import TaskDialog from '../ui/TaskDialog.vue';

const opening = useOpening();
/** A drag enters each element before it leaves the one before, so only a count tells when it has left the window. */
const elementsEntered = ref(0);

function onFileDrag(type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', handle?: (files: FileList) => void): void {
  window.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    handle?.(event.dataTransfer.files);
  });
}

onFileDrag('dragenter', () => elementsEntered.value++);
onFileDrag('dragleave', () => (elementsEntered.value = Math.max(0, elementsEntered.value - 1)));
onFileDrag('dragover');
onFileDrag('drop', ([file]) => {
  elementsEntered.value = 0;
  if (file) void opening.open(file);
});
</script>

<template>
  <div v-if="elementsEntered > 0" class="drop-target">
    <EmptyState :icon="FileUp" title="Drop the file to open it" />
  </div>
  <TaskDialog :task="opening.task" title="Open a file" failure="It could not be opened" />
</template>

<style scoped>
.drop-target {
  position: fixed;
  inset: var(--space-3);
  z-index: 30;
  display: flex;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: color-mix(in srgb, var(--ground) 88%, transparent);
  pointer-events: none;
}
</style>
