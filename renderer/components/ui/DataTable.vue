<script setup lang="ts" generic="Row">
import { computed, ref } from 'vue';
import { cellText, pageColumns, type Table } from '../../../shared/tables/table.ts';
import { formatNumber } from '../../../shared/wording/quantities.ts';
import UiButton from './UiButton.vue';
import { unbroken } from './unbroken.ts';

const PAGE_ROWS = 200;

/** A slot named after a column's key replaces its cells' content. Listening for `pick` makes rows selectable. */
const props = defineProps<{ table: Table<Row>; isSelected?: (row: Row) => boolean; onPick?: (row: Row) => void }>();
defineSlots<Record<string, (scope: { row: Row }) => unknown>>();
const columns = computed(() => pageColumns(props.table));
const shownRows = ref(PAGE_ROWS);
</script>

<template>
  <table v-if="table.rows.length > 0 || !table.note" class="table" :aria-label="table.title">
    <thead>
      <tr>
        <th v-for="column in columns" :key="column.key" scope="col" :class="{ number: column.decimals !== undefined }">
          {{ column.title }}
          <span v-if="column.unit" class="unit">{{ column.unit }}</span>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="(row, rowIndex) in table.rows.slice(0, shownRows)"
        :key="rowIndex"
        :class="{ clickable: onPick, selected: isSelected?.(row) }"
        @click="onPick?.(row)"
      >
        <td
          v-for="(column, index) in columns"
          :key="column.key"
          :class="{ number: column.decimals !== undefined, breach: column.breach?.(row) }"
        >
          <button v-if="onPick && index === 0" type="button" class="text-button" :aria-pressed="isSelected?.(row)">
            <slot :name="column.key" :row="row">{{ cellText(column, row) }}</slot>
          </button>
          <slot v-else :name="column.key" :row="row">{{ unbroken(cellText(column, row)) }}</slot>
        </td>
      </tr>
    </tbody>
  </table>
  <p v-if="table.rows.length > shownRows" class="note">
    <UiButton small @click="shownRows += PAGE_ROWS">
      Show more ({{ formatNumber(table.rows.length - shownRows) }} left)
    </UiButton>
  </p>
  <p v-if="table.note" class="note muted small">{{ unbroken(table.note) }}</p>
</template>

<style scoped>
.unit {
  display: block;
  font-weight: 400;
}

.table thead th {
  vertical-align: top;
}

.note {
  padding: var(--space-2) var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
