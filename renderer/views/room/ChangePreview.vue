<script setup lang="ts">
import { onBeforeUnmount, shallowRef, watch } from 'vue';
import type { PreviewedChange } from '../../../shared/operation/commands.ts';
import type { AdvicePreview } from '../../../shared/operation/day.ts';
import { api } from '../../api/index.ts';
import FailedState from '../../components/ui/FailedState.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useTask } from '../../composables/task.ts';
import AdviceOutlook from './AdviceOutlook.vue';

/** The day runs on behind the dialog, so the preview is taken again this often. */
const REFRESH_MS = 3000;

/** While there is no change to preview, the slot says why. */
const props = defineProps<{ change: PreviewedChange | null; timeS: number }>();
const emit = defineEmits<{ shown: [isShown: boolean] }>();

const previewing = useTask();
const preview = shallowRef<AdvicePreview>();
let previewedAtS = 0;

async function takePreview(): Promise<void> {
  const asked = props.change;
  if (!asked) return;
  previewedAtS = props.timeS;
  const answer = await previewing.run(() => api.days.preview(asked));
  if (JSON.stringify(asked) === JSON.stringify(props.change)) preview.value = answer;
}

watch(
  () => JSON.stringify(props.change),
  () => {
    preview.value = undefined;
    void takePreview();
  },
  { immediate: true },
);
watch(preview, () => emit('shown', preview.value !== undefined), { flush: 'sync' });
const timer = setInterval(() => props.timeS !== previewedAtS && !previewing.working && takePreview(), REFRESH_MS);
onBeforeUnmount(() => clearInterval(timer));
</script>

<template>
  <div class="preview stack" role="status">
    <slot v-if="!change" />
    <AdviceOutlook v-else-if="preview" :preview :kind="change.kind" />
    <FailedState v-else-if="previewing.error" title="No preview" :error="previewing.error" @retry="takePreview" />
    <WorkingState v-else title="Working out what this would do" />
  </div>
</template>

<style scoped>
.preview {
  min-height: 228px;
  padding: var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
