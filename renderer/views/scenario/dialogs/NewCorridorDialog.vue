<script setup lang="ts">
import { Plus, Trash2 } from 'lucide-vue-next';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { DEFAULT_LOOP_OHM_PER_KM } from '../../../../shared/editing/defaults.ts';
import { newCorridor, type CorridorOutline } from '../../../../shared/editing/new-corridor.ts';
import { checkScenario } from '../../../../shared/scenario/check.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import NumberField from '../../../components/ui/NumberField.vue';
import SelectField from '../../../components/ui/SelectField.vue';
import TextField from '../../../components/ui/TextField.vue';
import UiButton from '../../../components/ui/UiButton.vue';
import UiModal from '../../../components/ui/UiModal.vue';
import { useDistanceEntry } from '../fields/distance-entry.ts';
import { sentence } from '../fields/field-spec.ts';

const TRACK_COUNTS = [
  { value: 1, label: 'One, both ways' },
  { value: 2, label: 'Two' },
  { value: 4, label: 'Four' },
] as const;

const emit = defineEmits<{ create: [scenario: Scenario] }>();
const open = defineModel<boolean>('open', { required: true });
const distances = useDistanceEntry();
const body = useTemplateRef('body');

/** Numbers that are not yet given are undefined, which the check reports like any other fault. */
const BLANK = undefined as unknown as number;
const blankOutline = (): CorridorOutline => ({
  name: '',
  lengthKm: BLANK,
  speedKmh: 160,
  trackCount: 2,
  stations: [
    { name: '', km: 0 },
    { name: '', km: BLANK },
  ],
  feedersKm: [0],
  loopOhmPerKm: { ...DEFAULT_LOOP_OHM_PER_KM },
});
const outline = ref(blankOutline());
const attempted = ref(false);
const checked = computed(() => checkScenario(newCorridor(outline.value)));

// The last station follows the end of the line, until it is put somewhere else.
watch(
  () => outline.value.lengthKm,
  (lengthKm, before) => {
    const last = outline.value.stations.at(-1);
    if (last && last.km === before) last.km = lengthKm;
  },
);

function errorAt(place: string): string | undefined {
  const cause = checked.value.faults.find(({ path = [] }) => attempted.value && path.join('.') === place)?.cause;
  return cause && (/^(is required|must not be blank)/.test(cause) ? 'Required' : sentence(cause));
}

async function focus(selector: string): Promise<void> {
  await nextTick();
  body.value?.querySelector<HTMLElement>(selector)?.focus();
}

async function addStation(): Promise<void> {
  outline.value.stations.splice(-1, 0, { name: '', km: BLANK });
  await focus('.stations .entry:nth-last-of-type(2) input');
}

async function addFeeder(): Promise<void> {
  const { feedersKm, lengthKm } = outline.value;
  feedersKm.push(feedersKm.includes(lengthKm) ? BLANK : lengthKm);
  await focus('.feeders .entry:last-of-type input');
}

async function create(): Promise<void> {
  attempted.value = true;
  const scenario = checked.value.value;
  if (!scenario) return focus('[aria-invalid="true"]');
  open.value = attempted.value = false;
  outline.value = blankOutline();
  emit('create', scenario);
}
</script>

<template>
  <UiModal v-model:open="open" title="New corridor" wide @submit="create">
    <div ref="body" class="outline">
      <TextField v-model="outline.name" class="double" label="Name" :error="errorAt('name')" />
      <NumberField v-model="outline.lengthKm" label="Length" v-bind="distances" :error="errorAt('route.lengthKm')" />
      <SelectField v-model="outline.trackCount" label="Tracks" :options="TRACK_COUNTS" />
      <NumberField
        v-model="outline.loopOhmPerKm.resistance"
        label="Loop resistance"
        unit="Ω/km"
        :error="errorAt('supply.line.loopOhmPerKm.resistance')"
      />
      <NumberField
        v-model="outline.loopOhmPerKm.reactance"
        label="Loop reactance"
        unit="Ω/km"
        :error="errorAt('supply.line.loopOhmPerKm.reactance')"
      />
      <NumberField
        v-model="outline.speedKmh"
        label="Line speed"
        unit="km/h"
        :error="errorAt('route.speedLimits.0.kmh')"
      />
      <fieldset class="stations double">
        <legend>Stations</legend>
        <div v-for="(station, index) in outline.stations" :key="index" class="entry">
          <TextField
            v-model="station.name"
            class="name"
            :label="`Station ${index + 1}: Name`"
            hide-label
            placeholder="Name"
            :error="errorAt(`route.stations.${index}.name`)"
          />
          <NumberField
            v-model="station.km"
            :label="`Station ${index + 1}: Position`"
            hide-label
            v-bind="distances"
            :error="errorAt(`route.stations.${index}.km`)"
          />
          <UiButton
            variant="quiet"
            :icon="Trash2"
            :label="`Remove station ${index + 1}`"
            :disabled="outline.stations.length <= 2"
            @click="outline.stations.splice(index, 1)"
          />
        </div>
        <UiButton small :icon="Plus" @click="addStation">Add station</UiButton>
      </fieldset>
      <fieldset class="feeders">
        <legend>Feeder stations</legend>
        <div v-for="index in outline.feedersKm.keys()" :key="index" class="entry">
          <NumberField
            v-model="outline.feedersKm[index]"
            :label="`Feeder ${index + 1}: Position`"
            hide-label
            v-bind="distances"
            :error="errorAt(`supply.feeders.${index}.km`)"
          />
          <UiButton
            variant="quiet"
            :icon="Trash2"
            :label="`Remove feeder ${index + 1}`"
            :disabled="outline.feedersKm.length <= 1"
            @click="outline.feedersKm.splice(index, 1)"
          />
        </div>
        <UiButton small :icon="Plus" @click="addFeeder">Add feeder</UiButton>
      </fieldset>
    </div>
    <p class="muted small">
      The rest starts with typical values for 25 kV at 50 Hz: a neutral section between feeders, a feeding for the loss
      of each, and two kinds of train. All of it can be changed.
    </p>
    <template #footer>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton type="submit" variant="primary">Create</UiButton>
    </template>
  </UiModal>
</template>

<style scoped>
.outline {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  align-items: start;
  gap: var(--space-3) var(--space-4);
}

.double {
  grid-column: 1 / span 2;
}

.entry {
  display: flex;
  align-items: start;
  gap: var(--space-2);
  margin-bottom: var(--space-1);
}

.entry > .field {
  flex: 1;
}

.entry > .name {
  flex: 2;
}
</style>
