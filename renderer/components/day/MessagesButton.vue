<script setup lang="ts">
import { MessagesSquare } from 'lucide-vue-next';
import { ref } from 'vue';
import MessageInspector from '../link/MessageInspector.vue';
import UiButton from '../ui/UiButton.vue';
import UiModal from '../ui/UiModal.vue';

defineProps<{ runId: string; live: boolean }>();
const open = ref(false);
</script>

<template>
  <UiButton :icon="MessagesSquare" @click="open = true">Messages</UiButton>
  <UiModal v-model:open="open" title="Messages on the link" wide>
    <div class="inspector"><MessageInspector :run-id :live /></div>
  </UiModal>
</template>

<style scoped>
.inspector {
  height: min(640px, 100vh - 160px);
}
</style>
