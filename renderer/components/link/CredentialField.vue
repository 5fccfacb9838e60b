<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { FileHandle } from '../../../shared/api/files.ts';
import { openFile } from '../../api/files.ts';
import UiButton from '../ui/UiButton.vue';
import UiField from '../ui/UiField.vue';

const props = defineProps<{
  label: string;
  /** What the host holds now, and what to say if it holds nothing. */
  saved?: string;
  none: string;
  error?: string;
}>();

/** Undefined keeps what is saved, and null forgets it. */
const file = defineModel<FileHandle | null>();
const held = computed(() => (file.value === undefined ? props.saved : file.value?.name));

async function choose(): Promise<void> {
  const chosen = await openFile({ label: 'Certificates and keys', extensions: ['pem', 'crt', 'cer', 'key'] });
  if (chosen) file.value = chosen;
}
</script>

<template>
  <UiField v-slot="{ control }" v-bind="{ label, error }" :hint="held ?? none">
    <UiButton :id="control.id" :aria-describedby="control['aria-describedby']" @click="choose">
      {{ held ? 'Replace…' : 'Choose a file…' }}
    </UiButton>
    <UiButton v-if="held" variant="quiet" :icon="X" :label="`Remove the ${label.toLowerCase()}`" @click="file = null" />
  </UiField>
</template>
