<script setup lang="ts">
import { pendingQuestion as question } from '../../composables/confirm.ts';
import UiButton from '../ui/UiButton.vue';
import UiModal from '../ui/UiModal.vue';
</script>

<template>
  <UiModal
    :open="question !== null"
    :title="question?.title ?? ''"
    @update:open="question?.answer(false)"
    @submit="question?.answer(true)"
  >
    <p>{{ question?.text }}</p>
    <template #footer>
      <UiButton @click="question?.answer(false)">Cancel</UiButton>
      <UiButton type="submit" variant="primary">{{ question?.action }}</UiButton>
    </template>
  </UiModal>
</template>
