<script setup lang="ts">
import { computed, ref } from 'vue';
import { repeatService } from '../../../../shared/editing/edits.ts';
import type { Service } from '../../../../shared/scenario/schema.ts';
import NumberField from '../../../components/ui/NumberField.vue';
import UiButton from '../../../components/ui/UiButton.vue';
import UiModal from '../../../components/ui/UiModal.vue';
import { useEditor } from '../editor-store.ts';

const MAX_COPIES = 200;

const props = defineProps<{ timetable: Service[]; index: number }>();
const open = defineModel<boolean>('open', { required: true });
const editor = useEditor();
const copies = ref<number | undefined>(1);
const everyMin = ref<number | undefined>(10);

const countIsValid = computed(
  () => Number.isInteger(copies.value) && Number(copies.value) >= 1 && Number(copies.value) <= MAX_COPIES,
);
const intervalIsValid = computed(() => Number(everyMin.value) > 0);

function repeat(): void {
  if (!countIsValid.value || !intervalIsValid.value) return;
  const { timetable, index } = props;
  const added = repeatService(
    timetable,
    timetable[index],
    Number(copies.value),
    Math.round(Number(everyMin.value) * 60),
  );
  editor.set(['timetable'], timetable.toSpliced(index + 1, 0, ...added));
  open.value = false;
}
</script>

<template>
  <UiModal v-model:open="open" title="Repeat the train" @submit="repeat">
    <div class="form-grid">
      <NumberField
        v-model="copies"
        label="Further trains"
        :error="countIsValid ? undefined : `A whole number from 1 to ${MAX_COPIES}`"
      />
      <NumberField
        v-model="everyMin"
        label="Every"
        unit="min"
        :error="intervalIsValid ? undefined : 'Must be more than 0'"
      />
    </div>
    <template #footer>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton type="submit" variant="primary">Add the trains</UiButton>
    </template>
  </UiModal>
</template>
