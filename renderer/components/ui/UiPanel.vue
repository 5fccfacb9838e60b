<script setup lang="ts">
import { useId } from 'vue';

defineProps<{
  title?: string;
  subtitle?: string;
  /** No padding, for a table or a map that runs to the edges. */
  flush?: boolean;
  /** The body scrolls within the height that the panel is given. */
  scroll?: boolean;
}>();
const id = useId();
</script>

<template>
  <section class="panel" :aria-labelledby="title ? id : undefined">
    <header v-if="title || $slots.actions" class="panel-header">
      <h2 v-if="title" :id="id">{{ title }}</h2>
      <span class="spacer muted small truncate" :title="subtitle">{{ subtitle }}</span>
      <slot name="actions" />
    </header>
    <div class="panel-body" :class="{ flush, scroll }" :tabindex="scroll ? 0 : undefined"><slot /></div>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  overflow: clip;
}

.panel:has(> .scroll) {
  min-height: 0;
}

.panel-header {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-2);
  min-height: 38px;
  padding: var(--space-1) var(--space-3);
}

h2 {
  white-space: nowrap;
}

.panel-body {
  position: relative;
  flex: 1;
  min-height: 0;
  padding: var(--space-3);
}

.panel-header + .panel-body {
  padding-top: 0;
}

.panel-body.flush {
  padding: 0;
}

.scroll {
  overflow: auto;
  outline-offset: -2px;
}
</style>
