<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import { useSelection } from '../../stores/selection.ts';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import UiButton from '../ui/UiButton.vue';
import { unbroken } from '../ui/unbroken.ts';
import { LOG_KIND_NAMES, LOG_KINDS, searchLines, type LogKind, type LogLine } from './log.ts';

const PAGE = 50;
const KINDS = [
  { value: 'all' as const, label: 'Everything' },
  ...LOG_KINDS.map((value) => ({ value, label: LOG_KIND_NAMES[value] })),
];

const props = defineProps<{
  lines: LogLine[];
  /** Listening for `seek` makes each time a link. */
  onSeek?: (timeS: number) => void;
}>();
const selection = useSelection();

const kind = ref<LogKind | 'all'>('all');
const text = ref('');
const shown = ref(PAGE);
const found = computed(() => searchLines(props.lines, kind.value, text.value));
watch([kind, text], () => (shown.value = PAGE));
</script>

<template>
  <div class="event-log">
    <div class="filters small">
      <TextField v-model="text" type="search" label="Search the log" hide-label placeholder="Search" />
      <SelectField v-model="kind" label="Kind of event" hide-label :options="KINDS" />
    </div>
    <div class="lines small" role="group" aria-label="Logged events" tabindex="0">
      <ol class="plain-list">
        <li
          v-for="(line, index) in found.slice(0, shown)"
          :key="found.length - index"
          :class="[line.kind, { selected: line.train !== null && line.train === selection.train }]"
        >
          <button v-if="onSeek" class="text-button figures" title="Go to this second" @click="onSeek(line.atS)">
            {{ formatClock(line.atS) }}
          </button>
          <time v-else class="muted">{{ formatClock(line.atS) }}</time>
          <span :class="{ breach: line.kind === 'dip' }">{{ unbroken(line.text) }}</span>
        </li>
      </ol>
      <p v-if="found.length === 0" class="end muted">
        {{ lines.length > 0 ? 'Nothing matches' : 'Nothing has happened yet' }}
      </p>
      <p v-else-if="found.length > shown" class="end">
        <UiButton small @click="shown += PAGE">Show earlier ({{ found.length - shown }} more)</UiButton>
      </p>
    </div>
  </div>
</template>

<style scoped>
.event-log {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
}
.filters {
  --control-height: 26px;
  display: grid;
  grid-template-columns: 1fr 112px;
  gap: var(--space-2);
  padding: 6px var(--space-3);
}
.lines {
  flex: 1;
  overflow: auto;
  outline-offset: -2px;
}
li {
  display: grid;
  grid-template-columns: 4.7em 1fr;
  align-items: start;
  gap: 6px;
  padding: 3px var(--space-3);
  border-top: 1px solid var(--border);
  overflow-wrap: anywhere;
}
.text-button {
  color: var(--accent);
  font-weight: 400;
}
.selected {
  box-shadow: inset 2px 0 var(--accent);
}
.end {
  padding: var(--space-2) var(--space-3);
}
</style>
