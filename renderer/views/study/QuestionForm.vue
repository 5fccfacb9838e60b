<script setup lang="ts">
import { Play } from 'lucide-vue-next';
import UiButton from '../../components/ui/UiButton.vue';

defineProps<{ label: string; action: string; disabled: boolean; error?: string; narrow?: boolean }>();
defineEmits<{ run: [] }>();
</script>

<template>
  <form class="question-form" :class="{ narrow }" :aria-label="label" @submit.prevent="disabled || $emit('run')">
    <div class="fields stack"><slot /></div>
    <div class="submit">
      <p v-if="error" class="small" role="alert">
        <strong>{{ error }}</strong>
      </p>
      <UiButton type="submit" variant="primary" :icon="Play" :disabled="disabled">{{ action }}</UiButton>
    </div>
  </form>
</template>

<style scoped>
.question-form {
  display: flex;
  flex-direction: column;
  width: clamp(312px, 18vw, 360px);
  min-height: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
}

.narrow {
  width: 210px;
}

.narrow :deep(.brief) {
  grid-template-columns: auto;
}

.fields {
  position: relative;
  flex: 1;
  padding: 10px var(--space-3);
  overflow-y: auto;
  overflow-wrap: anywhere;
}

.submit {
  display: grid;
  gap: var(--space-2);
  padding: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
