<script setup lang="ts">
import { computed } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import type { Comparison, PolicyResult } from '../../../shared/results/comparison.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { weakStretches } from '../../../shared/tables/weakness.ts';
import { trainName } from '../../../shared/wording/advice.ts';
import CorridorMap from '../../components/map/CorridorMap.vue';
import type { MapAdvisory, MapTrain } from '../../components/map/types.ts';
import PolicyLabel from '../../components/ui/PolicyLabel.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { useSelection } from '../../stores/selection.ts';
import { kmAt } from './timeline.ts';

const FEW_ADVISORIES = 6;

const props = defineProps<{ scenario: Scenario; comparison: Comparison; policy: PolicyResult; timeS: number }>();
const selection = useSelection();

const trains = computed<MapTrain[]>(() => {
  const { scenario, policy, timeS } = props;
  const second = timeS - policy.series.startS;
  return policy.paths.flatMap((path, index) => {
    const km = kmAt(path, timeS);
    if (km === null) return [];
    const id = path.train;
    return {
      id,
      km,
      label: trainName(scenario, id),
      track: scenario.timetable[index].track,
      direction: Math.sign(path.km[path.km.length - 1] - path.km[0]),
      // A comparison keeps the voltage of the lowest train only.
      voltageKv: policy.series.lowestTrain[second] === index ? policy.series.minKv[second] : undefined,
      advised: policy.advisories.some(({ train, fromKm, toKm }) => train === id && km >= fromKm && km <= toKm),
    };
  });
});

/** Of a long plan, only those of the trains on the map: a day's worth at once would be a thicket. */
const advisories = computed<MapAdvisory[]>(() => {
  const { scenario, policy } = props;
  const isShown = (train: string): boolean =>
    policy.advisories.length <= FEW_ADVISORIES || trains.value.some(({ id }) => id === train);
  return scenario.timetable
    .filter(({ id }) => isShown(id))
    .flatMap(({ id, track }) =>
      policy.advisories
        .filter(({ train }) => train === id)
        .map((advisory) => ({ ...advisory, label: trainName(scenario, id), track })),
    );
});
const weak = computed(() => weakStretches(props.scenario, props.comparison));
const subtitle = computed(() => {
  const shaded = weak.value.length > 0 ? ` Shaded: below ${props.scenario.supply.limits.minKv} kV without advice.` : '';
  return `At ${formatClock(props.timeS)}.${shaded}`;
});
</script>

<template>
  <UiPanel title="Corridor" :subtitle="subtitle" flush>
    <template #actions><PolicyLabel :policy="policy.id" /></template>
    <CorridorMap
      v-model:selected="selection.train"
      :scenario="scenario"
      :feeding="findFeeding(scenario, comparison.feeding)"
      :bands="weak"
      :trains="trains"
      :advisories="advisories"
    />
  </UiPanel>
</template>
