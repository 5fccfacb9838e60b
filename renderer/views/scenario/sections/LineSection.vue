<script setup lang="ts">
import { computed } from 'vue';
import { DEFAULT_LOOP_OHM_PER_KM, newConductorLine } from '../../../../shared/editing/defaults.ts';
import { freeId } from '../../../../shared/editing/edits.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import SegmentedControl from '../../../components/ui/SegmentedControl.vue';
import UiPanel from '../../../components/ui/UiPanel.vue';
import { toast } from '../../../composables/toasts.ts';
import { useEditor } from '../editor-store.ts';
import EditTable from '../fields/EditTable.vue';
import { choice, choicesOf, ID, number } from '../fields/field-spec.ts';
import FieldGrid from '../fields/FieldGrid.vue';
import PlacedFaults from '../fields/PlacedFaults.vue';

const props = defineProps<{ scenario: Scenario }>();
const editor = useEditor();
const LINE = ['supply', 'line'];

const SYSTEM_FIELDS = [
  number('frequencyHz', 'Frequency', 'Hz'),
  number('limits.nominalKv', 'Nominal voltage', 'kV'),
  number('limits.minKv', 'Lowest allowed', 'kV'),
  number('limits.maxKv', 'Highest allowed', 'kV'),
  number('limits.derateBelowKv', 'Current falls below', 'kV'),
  number('limits.cutOffKv', 'No current below', 'kV'),
  number('limits.regenDerateAboveKv', 'Regeneration falls above', 'kV'),
  number('limits.lowSpellS', 'Longest low spell', 's', { placeholder: '120', hint: 'While the current falls.' }),
  number('limits.meanUsefulKv', 'Mean useful voltage', 'kV', { placeholder: '88 % of nominal', hint: 'A guide only.' }),
];
const FACTOR = number('impedanceFactor', 'Impedance factor', undefined, { placeholder: '1' });
const LOOP_FIELDS = [
  number('loopOhmPerKm.resistance', 'Loop resistance', 'Ω/km'),
  number('loopOhmPerKm.reactance', 'Loop reactance', 'Ω/km'),
  FACTOR,
];
const GEOMETRY_FIELDS = [
  number('earthResistivityOhmM', 'Earth resistivity', 'Ω·m'),
  number('bondEveryKm', 'Rails bonded every', 'km'),
  FACTOR,
];
const FORMS = [
  { value: 'loop', label: 'Loop impedance' },
  { value: 'conductors', label: 'Conductors' },
];
const ROLES = choicesOf(['contact', 'rail', 'return', 'feeder'].map((id) => ({ id })));

const conductorColumns = computed(() => [
  ID,
  choice('role', 'Role', ROLES),
  choice('track', 'Track', choicesOf(props.scenario.route.tracks)),
  number('xM', 'Across', 'm'),
  number('yM', 'Height', 'm'),
  number('resistanceOhmPerKm', 'Resistance', 'Ω/km'),
  number('gmrMm', 'GMR', 'mm'),
  number('leakageSPerKm', 'Leakage', 'S/km', { placeholder: '0' }),
  number('capacitanceNfPerKm', 'Capacitance', 'nF/km', { placeholder: '0' }),
]);

const form = computed({
  get: () => (props.scenario.supply.line.loopOhmPerKm ? 'loop' : 'conductors'),
  set(chosen) {
    const line =
      chosen === 'loop' ? { loopOhmPerKm: DEFAULT_LOOP_OHM_PER_KM } : newConductorLine(props.scenario.route.tracks);
    editor.set(LINE, line);
    toast('The line now has typical values. Undo brings back what it had.');
  },
});

function newConductor(): unknown {
  const { route, supply } = props.scenario;
  const id = freeId('conductor', supply.line.conductors ?? []);
  return { id, role: 'return', track: route.tracks[0]?.id, yM: 5, resistanceOhmPerKm: 0.18, gmrMm: 6.2 };
}
</script>

<template>
  <UiPanel title="System and voltage limits" subtitle="At the pantograph.">
    <FieldGrid :holder="['supply']" :fields="SYSTEM_FIELDS" />
  </UiPanel>
  <UiPanel
    title="Line"
    :subtitle="
      form === 'loop' ? 'Each track is one loop, not coupled to the others.' : 'Impedances follow from the geometry.'
    "
  >
    <template #actions><SegmentedControl v-model="form" label="The line is given by" :options="FORMS" /></template>
    <PlacedFaults :path="LINE" />
    <FieldGrid :holder="LINE" :fields="form === 'loop' ? LOOP_FIELDS : GEOMETRY_FIELDS" />
  </UiPanel>
  <EditTable
    v-if="form === 'conductors'"
    title="Conductors"
    subtitle="Those of one role and track are bonded along their length."
    noun="conductor"
    :path="[...LINE, 'conductors']"
    :columns="conductorColumns"
    :create="newConductor"
  />
</template>
