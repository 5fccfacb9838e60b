<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { onBeforeUnmount, useId, useTemplateRef, watchPostEffect } from 'vue';
import UiButton from './UiButton.vue';

/** Its content is a form: a `type="submit"` button in the `footer` slot, or Enter in a field, emits `submit`. */
defineProps<{ title: string; wide?: boolean }>();
const emit = defineEmits<{ submit: [] }>();
const open = defineModel<boolean>('open', { required: true });
const dialog = useTemplateRef('dialog');
const id = useId();

function submit(): void {
  const unreadable = [...(dialog.value?.querySelectorAll('input') ?? [])].find(({ validity }) => validity.customError);
  if (unreadable) unreadable.focus();
  else emit('submit');
}

watchPostEffect(() => {
  if (!open.value) dialog.value?.close();
  else if (!dialog.value?.open) dialog.value?.showModal();
});
// Only closing gives the focus back to the control that opened the dialog; removing it does not.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" :class="{ wide }" :aria-labelledby="id" @close="open = dialog?.open ?? false">
    <form v-if="open" novalidate @submit.prevent="submit">
      <h2 :id="id">{{ title }}</h2>
      <div class="content stack"><slot /></div>
      <div v-if="$slots.footer" class="footer row"><slot name="footer" /></div>
      <!-- Last, so that the dialog opens with the focus on its first field. -->
      <UiButton class="close" variant="quiet" :icon="X" label="Close" @click="open = false" />
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 480px;
  padding: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  color: inherit;
  box-shadow: var(--shadow);
}

dialog.wide {
  width: 860px;
}

dialog::backdrop {
  background: rgb(6 8 11 / 60%);
}

form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 64px);
}

h2 {
  padding: var(--space-4) 56px var(--space-2) 20px;
  font-size: var(--font-large);
  overflow-wrap: anywhere;
}

.close {
  position: absolute;
  top: var(--space-3);
  right: var(--space-3);
}

.content {
  padding: var(--space-1) 20px 20px;
  overflow: auto;
}

.content > :deep(*) {
  flex-shrink: 0;
}

.footer {
  justify-content: flex-end;
  padding: var(--space-3) 20px;
  border-top: 1px solid var(--border);
}
</style>
