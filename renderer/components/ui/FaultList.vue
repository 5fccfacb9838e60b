<script setup lang="ts">
import { CircleAlert } from 'lucide-vue-next';
import type { Fault } from '../../../shared/faults.ts';

defineProps<{ faults: Fault[] }>();
</script>

<template>
  <ul class="faults plain-list" tabindex="0" aria-label="What is wrong">
    <li v-for="(fault, index) in faults" :key="index">
      <CircleAlert :size="15" class="muted" aria-hidden="true" />
      <span>
        <span v-if="fault.line" class="muted">Line {{ fault.line }} · </span>
        <strong v-if="fault.place">{{ fault.place }}: </strong>{{ fault.cause }}
      </span>
    </li>
  </ul>
</template>

<style scoped>
.faults {
  max-height: 280px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--raised);
  text-align: left;
  overflow: auto;
  overflow-wrap: anywhere;
}

li {
  display: flex;
  gap: var(--space-2);
  padding: 6px var(--space-3);
}

li + li {
  border-top: 1px solid var(--border);
}

svg {
  margin-top: 2px;
}
</style>
