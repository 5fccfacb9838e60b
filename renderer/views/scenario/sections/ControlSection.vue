<script setup lang="ts">
import { computed } from 'vue';
import { round } from '../../../../shared/numbers.ts';
import { ENFORCEABLE, type Scenario } from '../../../../shared/scenario/schema.ts';
import { CRITERION_NAMES } from '../../../../shared/wording/criteria.ts';
import CheckField from '../../../components/ui/CheckField.vue';
import UiPanel from '../../../components/ui/UiPanel.vue';
import { useEditor } from '../editor-store.ts';
import EditTable from '../fields/EditTable.vue';
import { choice, choicesOf, distance, number, several } from '../fields/field-spec.ts';
import FieldGrid from '../fields/FieldGrid.vue';

const DRIVING = [
  { value: 'fastest', label: 'Fastest' },
  { value: 'timetable', label: 'To the timetable' },
];

const props = defineProps<{ scenario: Scenario }>();
const editor = useEditor();

const fields = computed(() => [
  choice('feeding', 'Feeding', choicesOf(props.scenario.supply.feedings), {
    hint: 'In force unless another is chosen.',
  }),
  number('staticCap', 'Static limit (0 to 1)', undefined, { hint: 'The share of power that every train keeps.' }),
  number('marginKv', 'Margin', 'kV', { hint: 'Above the limit, for policies that use the estimate.' }),
  number('reserveKv', 'Reserve', 'kV', { hint: 'Above the limit, for policies that use the solver.' }),
  number('maxDelayS', 'Longest delay', 's', { hint: 'That advice may cost one train.' }),
  number('advisoryCostS', 'Cost of an advisory', 's', { hint: 'Counted like delay, to keep advice sparse.' }),
  choice('driving', 'Driving', DRIVING, { placeholder: 'Not set: fastest', hint: 'Whether trains use their slack.' }),
  number('toleranceS', 'Tolerance', 's', { placeholder: '5', hint: 'Early or late, that targeted advice allows for.' }),
  several(
    'enforce',
    'Plans also keep',
    ENFORCEABLE.map((value) => ({ value, label: CRITERION_NAMES[value] })),
  ),
]);
const fixesBand = computed({
  get: () => props.scenario.control.band !== undefined,
  set: (fixes) =>
    editor.set(['control', 'band'], fixes ? { fromKm: 0, toKm: props.scenario.route.lengthKm } : undefined),
});
</script>

<template>
  <div class="editor-columns">
    <div class="stack">
      <UiPanel title="Policies"><FieldGrid :holder="['control']" :fields="fields" /></UiPanel>
      <UiPanel title="Binding band" subtitle="Located automatically, unless it is fixed.">
        <div class="stack">
          <CheckField v-model="fixesBand" label="Fix the band" />
          <FieldGrid
            v-if="fixesBand"
            :holder="['control', 'band']"
            :fields="[distance('fromKm', 'From'), distance('toKm', 'To')]"
          />
        </div>
      </UiPanel>
    </div>
    <EditTable
      title="Power levels"
      subtitle="What a train may be advised."
      noun="level"
      :path="['control', 'capLevels']"
      :columns="[number('', 'Share of full power', '0 to 1')]"
      :create="() => round(Math.min(1.25, ...scenario.control.capLevels) * 0.8, 2)"
      :rank="(level: number) => -level"
    />
  </div>
</template>
