<script setup lang="ts">
import { ref, watch } from 'vue';
import { HEAT_MARKS, heatShade, type HeatMap } from '../../../shared/charts/heat-map.ts';

const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};

const props = defineProps<{ map: HeatMap; label: string; corner: string; narrow?: boolean }>();
defineEmits<{ open: [variant: number, column: number] }>();

/** The map is one stop for the Tab key, and the arrows move within it. */
const focused = ref('0/0');
watch(
  () => props.corner,
  () => (focused.value = '0/0'),
);

function move(event: KeyboardEvent, row: number, column: number): void {
  if (!(event.key in MOVES)) return;
  event.preventDefault();
  const [rows, columns] = MOVES[event.key];
  const table = (event.target as HTMLElement).closest('table');
  table?.querySelector<HTMLElement>(`[data-place="${row + rows}/${column + columns}"]`)?.focus();
}
</script>

<template>
  <div class="map" :class="{ narrow }">
    <table :style="{ '--column-width': `${100 / map.columns.length}%` }" :aria-label="label">
      <thead>
        <tr>
          <th scope="col" class="corner">{{ corner }}</th>
          <th v-for="(column, index) in map.columns" :key="index" scope="col">{{ column }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ label: heading, cells }, row) in map.rows" :key="row">
          <component :is="heading ? 'th' : 'td'" :scope="heading ? 'row' : undefined">{{ heading }}</component>
          <td v-for="(cell, column) in cells" :key="column">
            <button
              type="button"
              class="cell"
              :class="cell ? `is-${cell.level}` : 'is-missing'"
              :style="cell && { '--shade': heatShade(cell) }"
              :data-place="`${row}/${column}`"
              :tabindex="focused === `${row}/${column}` ? 0 : -1"
              :aria-disabled="!cell"
              :title="cell?.description ?? 'Not computed'"
              @focus="focused = `${row}/${column}`"
              @keydown="move($event, row, column)"
              @click="cell && $emit('open', cell.variant, column)"
            >
              {{ cell?.text }}<span class="visually-hidden">. {{ cell?.description ?? 'Not computed' }}</span>
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <ul class="key plain-list muted small">
    <li v-for="(meaning, level) in map.meanings" :key="level" class="row">
      <span class="cell" :class="`is-${level}`" :style="{ '--shade': heatShade({ level, intensity: 0.5 }) }">
        {{ HEAT_MARKS[level] }}
      </span>
      {{ meaning }}
    </li>
    <li v-if="map.note">{{ map.note }}</li>
  </ul>
</template>

<style scoped>
.map {
  max-height: 62vh;
  overflow: auto;
}

table {
  width: 100%;
  border-spacing: 2px;
  font-size: var(--font-small);
  font-variant-numeric: tabular-nums;
}

th {
  position: sticky;
  top: 0;
  z-index: 1;
  padding: 2px var(--space-1);
  background: var(--surface);
  color: var(--text-muted);
  font-weight: 400;
  vertical-align: bottom;
}

thead th:not(.corner) {
  width: var(--column-width);
}

tbody tr > th:first-child,
.corner {
  left: 0;
  padding-right: var(--space-2);
  text-align: right;
  vertical-align: middle;
  white-space: nowrap;
}

tbody th {
  top: auto;
}

.corner {
  z-index: 2;
  white-space: pre;
  font-weight: 500;
}

td {
  padding: 0;
}

.cell {
  position: relative;
  display: block;
  width: 100%;
  min-width: 44px;
  height: clamp(24px, 6vh - 22px, 44px);
  padding: 0 var(--space-1);
  border: 0;
  border-radius: 3px;
  background: color-mix(in srgb, var(--level) var(--shade), var(--surface));
  color: var(--text);
  text-align: center;
  white-space: nowrap;
  outline-offset: -2px;
}

.narrow .cell {
  min-width: 22px;
  padding: 0;
}

button.cell:not(.is-missing):hover {
  box-shadow: inset 0 0 0 1px var(--text);
  cursor: pointer;
}

.is-compliant {
  background: var(--good-soft);
  color: var(--good);
}

.is-restored {
  --level: var(--good);
}

.is-breach {
  --level: var(--red);

  font-weight: 600;
}

.is-idle {
  background: var(--raised);
}

.is-missing {
  border: 1px dashed var(--border);
}

.key {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1) var(--space-4);
  margin-top: var(--space-2);
}

.key .cell {
  width: 22px;
  min-width: 0;
  height: 17px;
}
</style>
