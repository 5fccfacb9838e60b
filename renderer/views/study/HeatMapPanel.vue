<script setup lang="ts">
import { computed, reactive } from 'vue';
import { cornerOf, defaultLayout, heatMap } from '../../../shared/charts/heat-map.ts';
import type { Study, StudyAxis } from '../../../shared/results/study.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { AXES, variedAxes } from '../../../shared/wording/study.ts';
import SelectField from '../../components/ui/SelectField.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import HeatGrid from './HeatGrid.vue';

const props = defineProps<{ study: Study }>();
defineEmits<{ open: [variant: number] }>();

const layout = reactive(defaultLayout(props.study));
const map = computed(() => heatMap(props.study, layout));
const axes = computed(() => variedAxes(props.study));
const policies = computed(() => [
  { value: null, label: 'Best policy' },
  ...props.study.results[0].policies.map(({ id }) => ({ value: id, label: POLICY_NAMES[id] })),
]);

function chooseAxis(side: 'across' | 'down', axis: StudyAxis | null): void {
  const other = side === 'across' ? 'down' : 'across';
  Object.assign(layout, { [side]: axis, [other]: layout[other] === axis ? layout[side] : layout[other] });
}
</script>

<template>
  <UiPanel title="Variants" subtitle="A cell opens its comparison">
    <template #actions>
      <SelectField
        v-for="side in axes.length > 1 ? (['across', 'down'] as const) : []"
        :key="side"
        :label="`Axis ${side}`"
        hide-label
        :model-value="layout[side]"
        :options="axes.map((axis) => ({ value: axis, label: `${AXES[axis].name} ${side}` }))"
        @update:model-value="chooseAxis(side, $event)"
      />
      <SelectField v-model="layout.policy" label="Policy shown" hide-label :options="policies" />
    </template>
    <HeatGrid label="Heat map of the variants" :map="map" :corner="cornerOf(layout)" @open="$emit('open', $event)" />
  </UiPanel>
</template>
