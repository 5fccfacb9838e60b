<script setup lang="ts">
import { newFeeder, roomiestKm } from '../../../../shared/editing/defaults.ts';
import { freeId } from '../../../../shared/editing/edits.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import EditTable from '../fields/EditTable.vue';
import { ID, number, POSITION } from '../fields/field-spec.ts';

interface Placed {
  id: string;
  km: number;
}

const props = defineProps<{ scenario: Scenario }>();

const IMPEDANCE = [number('resistanceOhm', 'Resistance', 'Ω'), number('reactanceOhm', 'Reactance', 'Ω')];
const FEEDER_COLUMNS = [
  ID,
  POSITION,
  number('noLoadKv', 'No-load voltage', 'kV'),
  number('phaseDeg', 'Phase', '°', { placeholder: '0' }),
  ...IMPEDANCE,
  number('earthOhm', 'Rail to earth', 'Ω', { placeholder: '1' }),
  number('ratingMva', 'Rating', 'MVA'),
  number('shortRatingMva', 'One-minute rating', 'MVA', { placeholder: '2 × rating' }),
];
const rank = ({ km }: Placed): number => km;

function place(prefix: string, siblings: Placed[]): Placed {
  const km = roomiestKm(props.scenario.route.lengthKm, siblings);
  return { id: freeId(`${prefix}-${Math.round(km)}`, siblings), km };
}
</script>

<template>
  <EditTable
    title="Feeder stations"
    noun="feeder"
    :path="['supply', 'feeders']"
    :columns="FEEDER_COLUMNS"
    :create="() => newFeeder(place('FS', scenario.supply.feeders))"
    :rank="rank"
  />
  <div class="editor-columns">
    <div class="stack">
      <EditTable
        title="Neutral sections"
        noun="neutral section"
        :path="['supply', 'neutralSections']"
        :columns="[ID, POSITION, number('lengthM', 'Length', 'm')]"
        :create="() => ({ ...place('NS', scenario.supply.neutralSections), lengthM: 10 })"
        :rank="rank"
      />
      <EditTable
        title="Autotransformers"
        subtitle="With their leakage impedance."
        noun="autotransformer"
        :path="['supply', 'autotransformers']"
        :columns="[ID, POSITION, ...IMPEDANCE]"
        :create="() => ({ ...place('AT', scenario.supply.autotransformers), resistanceOhm: 0.1, reactanceOhm: 0.45 })"
        :rank="rank"
      />
    </div>
    <div class="stack">
      <EditTable
        title="Paralleling posts"
        noun="post"
        :path="['supply', 'parallelingPosts']"
        :columns="[ID, POSITION]"
        :create="() => place('TSC', scenario.supply.parallelingPosts)"
        :rank="rank"
      />
      <EditTable
        title="Other loads"
        subtitle="Depots and branches."
        noun="load"
        :path="['supply', 'otherLoads']"
        :columns="[ID, POSITION, number('powerKw', 'Power', 'kW'), number('powerFactor', 'Power factor')]"
        :create="() => ({ ...place('LOAD', scenario.supply.otherLoads ?? []), powerKw: 500, powerFactor: 0.95 })"
        :rank="rank"
      />
    </div>
  </div>
</template>
