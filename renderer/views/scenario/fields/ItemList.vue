<script setup lang="ts">
import { CircleAlert } from 'lucide-vue-next';
import { computed, ref, watch, watchEffect } from 'vue';
import { clamp } from '../../../../shared/numbers.ts';
import TextField from '../../../components/ui/TextField.vue';
import UiPanel from '../../../components/ui/UiPanel.vue';
import { useEditor } from '../editor-store.ts';
import ListPager from './ListPager.vue';
import { onItemSought } from './sought.ts';

const PAGE_SIZE = 8;

/** Chooses the train or the stock whose details are shown beside it. */
const props = defineProps<{
  title: string;
  list: 'timetable' | 'rollingStock';
  items: { name: string; detail: string }[];
}>();
const chosen = defineModel<number>({ required: true });
const editor = useEditor();
const search = ref('');
const page = ref(0);

const matches = computed(() => {
  const words = search.value.trim().toLowerCase();
  return props.items
    .map((item, index) => ({ ...item, index }))
    .filter(({ name, detail }) => `${name} ${detail}`.toLowerCase().includes(words));
});
const shown = computed(() => matches.value.slice(page.value * PAGE_SIZE, (page.value + 1) * PAGE_SIZE));
const faulty = computed(() => new Set(editor.faults.map(({ path = [] }) => path[0] === props.list && path[1])));

// Counted in the scenario itself: `items` lags behind it, and would not yet hold an item that was just added.
const count = computed(() => editor.scenario?.[props.list].length ?? 0);
watchEffect(() => (chosen.value = clamp(chosen.value, 0, Math.max(0, count.value - 1))));
watch([chosen, () => matches.value.length], () => {
  page.value = Math.floor(
    Math.max(
      0,
      matches.value.findIndex(({ index }) => index === chosen.value),
    ) / PAGE_SIZE,
  );
});
onItemSought(
  () => [props.list],
  (index) => {
    search.value = '';
    chosen.value = index;
  },
);
</script>

<template>
  <UiPanel :title="title">
    <template #actions><slot name="actions" /></template>
    <div v-if="items.length > PAGE_SIZE" class="finder row">
      <TextField
        v-model="search"
        class="spacer"
        type="search"
        :label="`Search ${title.toLowerCase()}`"
        hide-label
        placeholder="Search"
      />
      <ListPager v-model="page" :count="matches.length" :page-size="PAGE_SIZE" :noun="title.toLowerCase()" />
    </div>
    <p v-if="shown.length === 0" class="muted">{{ items.length > 0 ? 'Nothing matches.' : 'None.' }}</p>
    <ul v-else class="plain-list">
      <li v-for="{ name, detail, index } in shown" :key="index">
        <button type="button" class="item row" :aria-current="index === chosen" @click="chosen = index">
          <strong class="name truncate">{{ name }}</strong>
          <span class="spacer muted small truncate figures">{{ detail }}</span>
          <CircleAlert v-if="faulty.has(index)" :size="14" role="img" aria-label="has a fault" />
        </button>
      </li>
    </ul>
  </UiPanel>
</template>

<style scoped>
.finder {
  margin-bottom: var(--space-2);
}

.item {
  width: 100%;
  height: var(--control-height);
  padding: 0 var(--space-2);
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: left;
  cursor: pointer;
}

.item:hover {
  background: var(--raised);
}

.item[aria-current='true'] {
  background: var(--accent-soft);
  box-shadow: inset 2px 0 var(--accent);
}

.name {
  flex: none;
  min-width: 44px;
  max-width: 50%;
}
</style>
