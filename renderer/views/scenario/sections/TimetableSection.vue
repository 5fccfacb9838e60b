<script setup lang="ts">
import { ArrowLeft, ArrowRight, FileInput, Repeat, Trash2 } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { newService } from '../../../../shared/editing/defaults.ts';
import type { Call, Scenario, Service } from '../../../../shared/scenario/schema.ts';
import EmptyState from '../../../components/ui/EmptyState.vue';
import UiButton from '../../../components/ui/UiButton.vue';
import UiPanel from '../../../components/ui/UiPanel.vue';
import RepeatDialog from '../dialogs/RepeatDialog.vue';
import { useEditor } from '../editor-store.ts';
import EditTable from '../fields/EditTable.vue';
import { choice, choicesOf, ID, number, several, text, time } from '../fields/field-spec.ts';
import FieldGrid from '../fields/FieldGrid.vue';
import ItemList from '../fields/ItemList.vue';
import PlacedFaults from '../fields/PlacedFaults.vue';

const props = defineProps<{ scenario: Scenario }>();
defineEmits<{ import: [] }>();
const editor = useEditor();
const chosen = ref(0);
const repeating = ref(false);

const service = computed((): Service | undefined => props.scenario.timetable[chosen.value]);
const path = computed(() => ['timetable', chosen.value]);
const items = computed(() =>
  props.scenario.timetable.map(({ id = '', headcode, calls }) => ({
    name: headcode || id,
    detail: `${calls[0]?.depart ?? calls[0]?.pass ?? ''} ${calls[0]?.at ?? ''} to ${calls.at(-1)?.at ?? ''}${headcode ? ` · ${id}` : ''}`,
  })),
);
const stock = computed(() => choice('stock', 'Stock', choicesOf(props.scenario.rollingStock)));
const tracks = computed(() => choicesOf(props.scenario.route.tracks));
const serviceFields = computed(() => [
  ID,
  text('headcode', 'Headcode'),
  stock.value,
  choice('track', 'Track', tracks.value),
  number('maxSpeedKmh', 'Top speed', 'km/h', { placeholder: "The stock's" }),
]);
const callColumns = computed(() => [
  choice('at', 'Station', choicesOf(props.scenario.route.stations)),
  time('arrive', 'Arrive'),
  time('depart', 'Depart'),
  time('pass', 'Pass'),
  number('dwellS', 'Dwell', 's'),
  choice('track', 'Track from here', tracks.value, { placeholder: 'The same' }),
]);

const kmOf = (call?: Call): number => props.scenario.route.stations.find(({ id }) => id === call?.at)?.km ?? NaN;
const direction = computed(() => {
  const track = props.scenario.route.tracks.find(({ id }) => id === service.value?.track);
  const [first, second] = service.value?.calls ?? [];
  if (track?.direction === 'both') return kmOf(second) < kmOf(first) ? -1 : 1;
  return track?.direction === 'decreasing' ? -1 : 1;
});
const progressKm = (call?: Call): number => direction.value * kmOf(call);

/** The next station along, or else one that the train has no call at. */
function newCall(): Call {
  const calls = service.value?.calls ?? [];
  const unused = props.scenario.route.stations
    .map(({ id }) => ({ at: id }))
    .filter(({ at }) => !calls.some((call) => call.at === at))
    .sort((a, b) => progressKm(a) - progressKm(b));
  return unused.find((call) => progressKm(call) > progressKm(calls.at(-1))) ?? unused[0] ?? { at: '' };
}

const additions = computed(() => [
  { icon: ArrowRight, label: 'Add a train towards higher km', train: newService(props.scenario, 'increasing') },
  { icon: ArrowLeft, label: 'Add a train towards lower km', train: newService(props.scenario, 'decreasing') },
]);

function addTrain(train?: Service): void {
  const index = props.scenario.timetable.length;
  editor.set(['timetable', index], train);
  editor.sought = ['timetable', index, 'id'];
}
</script>

<template>
  <div class="editor-columns with-list">
    <ItemList v-model="chosen" title="Trains" list="timetable" :items="items">
      <template #actions>
        <UiButton
          v-for="{ icon, label, train } in additions"
          :key="label"
          small
          :icon="icon"
          :label="label"
          :disabled="!train"
          @click="addTrain(train)"
          >Add</UiButton
        >
      </template>
    </ItemList>
    <div v-if="service" class="stack">
      <UiPanel :title="`Train ${items[chosen].name}`">
        <template #actions>
          <UiButton small :icon="Repeat" @click="repeating = true">Repeat…</UiButton>
          <UiButton small :icon="Trash2" @click="editor.set(path, undefined)">Remove</UiButton>
        </template>
        <PlacedFaults :path="path" />
        <FieldGrid :holder="path" :fields="serviceFields" />
      </UiPanel>
      <EditTable
        :key="chosen"
        title="Calls"
        subtitle="A call without a pass time is a stop, of 30 s unless given."
        noun="call"
        :path="[...path, 'calls']"
        :columns="callColumns"
        :create="newCall"
        :rank="progressKm"
      />
      <RepeatDialog v-model:open="repeating" :timetable="scenario.timetable" :index="chosen" />
    </div>
    <EmptyState
      v-else
      title="No trains yet"
      text="Add one, or import a timetable from CIF, GTFS, Darwin, CSV or Excel."
    >
      <UiButton :icon="FileInput" @click="$emit('import')">Import a timetable…</UiButton>
    </EmptyState>
  </div>
  <EditTable
    title="Timing loads"
    subtitle="For CIF: the first row that matches a train gives its stock and track."
    noun="timing load"
    :path="['timingLoads']"
    :columns="[
      text('power', 'Power type'),
      text('load', 'Load', { placeholder: 'any' }),
      stock,
      several('tracks', 'Tracks', tracks),
    ]"
    :create="() => ({ power: 'EMU', stock: scenario.rollingStock[0]?.id, tracks: tracks.map(({ value }) => value) })"
  />
</template>
