<script setup lang="ts">
import type { FileHandle } from '../../../../shared/api/files.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { saveFile } from '../../../api/files.ts';
import { api } from '../../../api/index.ts';
import UiButton from '../../../components/ui/UiButton.vue';
import UiModal from '../../../components/ui/UiModal.vue';

/** `scenario` is null while it has faults. */
defineProps<{ scenario: Scenario | null }>();
const open = defineModel<boolean>('open', { required: true });

async function download(file: Promise<FileHandle>): Promise<void> {
  open.value = false;
  await saveFile(await file);
}
</script>

<template>
  <UiModal v-model:open="open" title="Export">
    <div class="row">
      <p class="spacer">
        <strong>Scenario file</strong><br />
        <span class="muted small">{{
          scenario ? 'For the command line, or another workstation.' : 'Mend the faults first.'
        }}</span>
      </p>
      <template v-if="scenario">
        <UiButton @click="download(api.scenarios.export({ scenario, syntax: 'yaml' }))">YAML</UiButton>
        <UiButton @click="download(api.scenarios.export({ scenario, syntax: 'json' }))">JSON</UiButton>
      </template>
    </div>
    <div class="row">
      <p class="spacer">
        <strong>The format of scenario files</strong><br />
        <span class="muted small">For a text editor, or a program that writes them.</span>
      </p>
      <UiButton @click="download(api.scenarios.exportSchema())">JSON Schema</UiButton>
    </div>
  </UiModal>
</template>
