<script setup lang="ts">
import { round } from '../../../../shared/numbers.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import EditTable from '../fields/EditTable.vue';
import { distance, number } from '../fields/field-spec.ts';

interface ProfileRow {
  fromKm: number;
}

const props = defineProps<{ scenario: Scenario }>();
const FROM = distance('fromKm', 'From');
const rank = ({ fromKm }: ProfileRow): number => fromKm;

/** Halfway from the last row to the end of the route. */
function nextKm(rows: ProfileRow[]): number {
  return round(((rows.at(-1)?.fromKm ?? NaN) + props.scenario.route.lengthKm) / 2, 2) || 0;
}
</script>

<template>
  <div class="editor-columns">
    <EditTable
      title="Speed limits"
      subtitle="Each holds until the next."
      noun="speed limit"
      :path="['route', 'speedLimits']"
      :columns="[FROM, number('kmh', 'Limit', 'km/h')]"
      :create="() => ({ fromKm: nextKm(scenario.route.speedLimits), kmh: scenario.route.speedLimits.at(-1)?.kmh })"
      :rank="rank"
    />
    <EditTable
      title="Gradients"
      subtitle="Positive where the line rises with km."
      noun="gradient"
      :path="['route', 'gradients']"
      :columns="[FROM, number('permille', 'Gradient', '‰')]"
      :create="() => ({ fromKm: nextKm(scenario.route.gradients), permille: 0 })"
      :rank="rank"
    />
  </div>
</template>
