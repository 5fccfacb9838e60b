<script setup lang="ts">
/** A view's heading and body. `context` follows the title, and `actions` sit at the right. */
defineProps<{
  title: string;
  /** The body fills the window and lays itself out, instead of scrolling. */
  fill?: boolean;
}>();
</script>

<template>
  <div class="view-page">
    <header class="view-header">
      <h1>{{ title }}</h1>
      <slot name="context" />
      <span class="spacer" />
      <slot name="actions" />
    </header>
    <div class="view-body" :class="{ fill }"><slot /></div>
  </div>
</template>

<style scoped>
.view-page {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.view-header {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-2);
  min-height: 52px;
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--border);
}

h1 {
  margin-right: var(--space-2);
  font-size: var(--font-large);
  white-space: nowrap;
}

.view-body {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-3);
  min-height: 0;
  padding: var(--space-3) var(--space-4);
  overflow: auto;
}

.view-body:not(.fill) > :deep(*) {
  flex-shrink: 0;
}

@media print {
  .view-header {
    display: none;
  }

  .view-page,
  .view-body {
    display: block;
    overflow: visible;
  }
}
</style>
