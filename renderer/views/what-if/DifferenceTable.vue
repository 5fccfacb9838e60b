<script setup lang="ts">
import type { Difference } from './differences.ts';

defineProps<{ heading: string; rows: Difference[]; selected?: string | null }>();
</script>

<template>
  <table class="table">
    <thead>
      <tr>
        <th scope="col">{{ heading }}</th>
        <th scope="col" class="number">As it ran</th>
        <th scope="col" class="number">What if</th>
        <th scope="col" class="number">Difference</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="row.name" :class="{ selected: row.name === selected }">
        <th scope="row">
          <slot :row>{{ row.name }}</slot>
        </th>
        <td class="number">{{ row.before }}</td>
        <td class="number">{{ row.after }}</td>
        <td :class="['number', row.verdict || 'muted']">
          {{ row.change }} <span class="verdict small">{{ row.verdict }}</span>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.table :is(th, td) {
  padding-block: 3px;
}
.better {
  color: var(--good);
}
.better,
.worse {
  font-weight: 600;
}
.verdict {
  display: inline-block;
  width: 3.2em;
  font-weight: 400;
}
</style>
