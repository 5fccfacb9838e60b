<script setup lang="ts">
import { ArrowDownUp, Plus, Trash2 } from 'lucide-vue-next';
import { computed, nextTick, ref, useTemplateRef, watchEffect } from 'vue';
import type { Path } from '../../../../shared/validation/structure.ts';
import UiButton from '../../../components/ui/UiButton.vue';
import UiPanel from '../../../components/ui/UiPanel.vue';
import { useEditor } from '../editor-store.ts';
import { useDistanceEntry } from './distance-entry.ts';
import EditField from './EditField.vue';
import { pathTo, sentence, type FieldSpec } from './field-spec.ts';
import ListPager from './ListPager.vue';
import PlacedFaults from './PlacedFaults.vue';
import { onItemSought } from './sought.ts';

const PAGE_SIZE = 25;

const props = defineProps<{
  title: string;
  subtitle?: string;
  /** One row, in lower case: "station". */
  noun: string;
  path: Path;
  columns: FieldSpec[];
  create: () => unknown;
  /** Where a row belongs. Rows that are out of this order can be sorted. */
  rank?: (row: never) => number;
}>();
const editor = useEditor();
const distances = useDistanceEntry();
const actions = useTemplateRef('actions');
const rows = computed(() => (editor.get(props.path) ?? []) as never[]);
const page = ref(0);
watchEffect(() => (page.value = Math.min(page.value, Math.max(0, Math.ceil(rows.value.length / PAGE_SIZE) - 1))));
const indices = computed(() => [...rows.value.keys()].slice(page.value * PAGE_SIZE, (page.value + 1) * PAGE_SIZE));
onItemSought(
  () => props.path,
  (index) => (page.value = Math.floor(index / PAGE_SIZE)),
);

const order = (a: never, b: never): number => (props.rank ? props.rank(a) - props.rank(b) : 0);
const unsorted = computed(() => rows.value.some((row, index) => index > 0 && order(rows.value[index - 1], row) > 0));

function add(): void {
  const row = [...props.path, rows.value.length];
  editor.set(row, props.create());
  editor.sought = pathTo(row, props.columns[0]);
}

async function remove(index: number): Promise<void> {
  editor.set([...props.path, index], undefined);
  await nextTick();
  // The last row takes the focused button with it.
  if (document.activeElement === document.body) actions.value?.querySelector<HTMLElement>('.add')?.focus();
}
</script>

<template>
  <UiPanel :title="title" :subtitle="subtitle">
    <template #actions>
      <div ref="actions" class="row">
        <ListPager v-model="page" :count="rows.length" :page-size="PAGE_SIZE" :noun="noun" />
        <UiButton v-if="unsorted" small :icon="ArrowDownUp" @click="editor.set(path, rows.toSorted(order))"
          >Sort</UiButton
        >
        <slot name="actions" />
        <UiButton class="add" small :icon="Plus" @click="add">Add {{ noun }}</UiButton>
      </div>
    </template>
    <PlacedFaults :path="path" />
    <p v-if="rows.length === 0" class="muted">None.</p>
    <table v-else>
      <thead>
        <tr>
          <th
            v-for="{ key, label, unit, kind, isDistance } in columns"
            :key="key"
            scope="col"
            class="field-label"
            :class="kind"
          >
            {{ label }}<template v-if="unit"> ({{ isDistance ? distances.unit : unit }})</template>
          </th>
          <th scope="col" class="remove"><span class="visually-hidden">Remove</span></th>
        </tr>
      </thead>
      <tbody v-for="index in indices" :key="index">
        <tr>
          <td v-for="spec in columns" :key="spec.key">
            <EditField :holder="[...path, index]" :spec="spec" :row="`${sentence(noun)} ${index + 1}`" />
          </td>
          <td>
            <UiButton variant="quiet" :icon="Trash2" :label="`Remove ${noun} ${index + 1}`" @click="remove(index)" />
          </td>
        </tr>
        <tr v-if="columns[0].key && editor.faultsByPath.has([...path, index].join('.'))">
          <td :colspan="columns.length + 1"><PlacedFaults :path="[...path, index]" /></td>
        </tr>
      </tbody>
    </table>
  </UiPanel>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}

th {
  padding-right: var(--space-2);
  text-align: left;
  vertical-align: bottom;
}

th.choices {
  width: 38%;
}

th.remove {
  position: relative;
  width: var(--control-height);
}

td {
  padding: 2px var(--space-2) 2px 0;
  vertical-align: top;
}
</style>
