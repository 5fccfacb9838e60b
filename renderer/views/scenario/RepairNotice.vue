<script setup lang="ts">
import { formatCount } from '../../../shared/wording/quantities.ts';
import FaultList from '../../components/ui/FaultList.vue';
import UiButton from '../../components/ui/UiButton.vue';
import { useEditor } from './editor-store.ts';

defineEmits<{ faults: [] }>();
const editor = useEditor();
</script>

<template>
  <div v-if="editor.repairing" role="alert">
    <div class="row">
      <span class="spacer">
        <strong>{{ editor.repairing.file }}</strong> is open for repair.
        <template v-if="editor.faults.length > 0">It cannot be run until its faults are mended.</template>
        <template v-else>No faults are left: save or export it to keep the repair.</template>
        <template v-if="editor.repairing.changes.length > 0"> Check what was changed to open it:</template>
      </span>
      <UiButton v-if="editor.faults.length > 0" small @click="$emit('faults')">
        Show {{ formatCount(editor.faults.length, 'fault') }}
      </UiButton>
      <UiButton small @click="editor.repairing = null">Dismiss</UiButton>
    </div>
    <FaultList v-if="editor.repairing.changes.length > 0" class="changes small" :faults="editor.repairing.changes" />
  </div>
</template>

<style scoped>
.changes.changes {
  max-height: 84px;
  margin-top: var(--space-1);
}
</style>
