<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue';

/** The default slot is the panel of the chosen tab. */
const props = defineProps<{ label: string; tabs: readonly { value: Value; label: string; count?: number }[] }>();
const chosen = defineModel<Value>({ required: true });
const id = useId();

function onKey(event: KeyboardEvent, index: number): void {
  const count = props.tabs.length;
  const targets: Record<string, number> = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 };
  if (!(event.key in targets)) return;
  event.preventDefault();
  const { value } = props.tabs[(targets[event.key] + count) % count];
  chosen.value = value;
  document.getElementById(`${id}-${value}`)?.focus();
}
</script>

<template>
  <div class="tabs">
    <div class="bar">
      <div class="list" role="tablist" :aria-label="label">
        <button
          v-for="(tab, index) in tabs"
          :id="`${id}-${tab.value}`"
          :key="tab.value"
          type="button"
          role="tab"
          :aria-selected="tab.value === chosen"
          :aria-controls="`${id}-panel`"
          :tabindex="tab.value === chosen ? 0 : -1"
          @click="chosen = tab.value"
          @keydown="onKey($event, index)"
        >
          {{ tab.label }}
          <span v-if="tab.count" class="count figures">{{ tab.count }}</span>
        </button>
      </div>
      <slot name="actions" />
    </div>
    <div :id="`${id}-panel`" class="tab-panel" role="tabpanel" :aria-labelledby="`${id}-${chosen}`" tabindex="0">
      <slot />
    </div>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-2);
  padding-right: var(--space-2);
  box-shadow: inset 0 -1px var(--border);
}

.list {
  display: flex;
  flex: 1;
  overflow-x: auto;
}

[role='tab'] {
  height: 36px;
  padding: 0 var(--space-3);
  border: 0;
  background: none;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
  outline-offset: -2px;
  cursor: pointer;
}

[role='tab']:hover,
[aria-selected='true'] {
  color: var(--text);
}

[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
}

.count {
  margin-left: 2px;
  padding: 1px 6px;
  border-radius: 9px;
  background: var(--raised);
  font-size: 11px;
}

.tab-panel {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
  outline-offset: -2px;
}
</style>
