<script setup lang="ts">
import { Check, ChevronDown, FolderOpen, Route, TriangleAlert } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import type { ScenarioEntry } from '../../../shared/api/scenarios.ts';
import { api } from '../../api/index.ts';
import { useTask } from '../../composables/task.ts';
import { useOpening } from '../../stores/opening.ts';
import { useCurrentScenario } from '../../stores/scenario.ts';
import FailedState from '../ui/FailedState.vue';
import FaultList from '../ui/FaultList.vue';
import UiButton from '../ui/UiButton.vue';
import UiModal from '../ui/UiModal.vue';
import WorkingState from '../ui/WorkingState.vue';

/** Chooses the current scenario. A view of a stored run passes the name of that run's scenario as `shown`. */
const props = defineProps<{ shown?: string }>();
const current = useCurrentScenario();
const opening = useOpening();
const open = ref(false);
const entries = shallowRef<ScenarioEntry[]>([]);
const listing = useTask();

const name = computed(() => props.shown ?? current.scenario?.name ?? 'Choose a scenario');
const warnings = computed(() => (name.value === current.scenario?.name ? current.warnings : []));
const groups = computed(() =>
  [
    { title: 'Your scenarios', members: entries.value.filter(({ origin }) => origin === 'saved') },
    { title: 'Examples', members: entries.value.filter(({ origin }) => origin === 'example') },
  ].filter(({ members }) => members.length > 0),
);

async function show(): Promise<void> {
  open.value = true;
  entries.value = (await listing.run(() => api.scenarios.list())) ?? [];
}

async function choose(id?: string): Promise<void> {
  open.value = false;
  await (id ? opening.loadScenario(id) : opening.chooseScenario());
}
</script>

<template>
  <UiButton class="picker" :title="name" :icon="Route" aria-haspopup="dialog" @click="show">
    <span class="visually-hidden">Scenario: </span>
    <span class="truncate">{{ name }}</span>
    <TriangleAlert v-if="warnings.length > 0" :size="14" role="img" aria-label="has warnings" />
    <ChevronDown :size="14" class="muted" aria-hidden="true" />
  </UiButton>
  <UiModal v-model:open="open" title="Choose a scenario">
    <FailedState v-if="listing.error" title="The scenarios could not be listed" :error="listing.error" @retry="show" />
    <WorkingState v-else-if="groups.length === 0" title="Listing the scenarios" />
    <div v-for="{ title, members } in groups" :key="title">
      <h3 class="field-label">{{ title }}</h3>
      <ul class="plain-list">
        <li v-for="entry in members" :key="entry.id">
          <button type="button" class="entry row" :aria-current="entry.name === name" @click="choose(entry.id)">
            <span class="spacer">
              <strong>{{ entry.name }}</strong>
              <span class="muted small">{{ entry.summary }}</span>
            </span>
            <Check v-if="entry.name === name" :size="16" aria-hidden="true" />
          </button>
        </li>
      </ul>
    </div>
    <template v-if="warnings.length > 0">
      <h3 class="field-label">Warnings for {{ name }}</h3>
      <FaultList :faults="warnings" />
    </template>
    <template #footer>
      <span class="spacer muted small">Or drop a file on the window.</span>
      <UiButton :icon="FolderOpen" @click="choose()">Open a file…</UiButton>
    </template>
  </UiModal>
</template>

<style scoped>
.picker {
  position: relative;
  max-width: 340px;
}

.entry {
  width: 100%;
  margin-top: 2px;
  padding: 6px 10px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
}

.entry .small {
  display: block;
}

.entry:hover {
  background: var(--raised);
}

.entry[aria-current='true'] {
  background: var(--accent-soft);
}
</style>
