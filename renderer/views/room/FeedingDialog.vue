<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Feeding } from '../../../shared/scenario/schema.ts';
import { formatList } from '../../../shared/wording/quantities.ts';
import { useDay } from '../../components/day/context.ts';
import CorridorMap from '../../components/map/CorridorMap.vue';
import SelectField from '../../components/ui/SelectField.vue';
import CommandDialog from './CommandDialog.vue';

const props = defineProps<{ current: Feeding; live: boolean }>();
const { scenario } = useDay();
const { feedings } = scenario.supply;

const id = ref((feedings.find((other) => other.id !== props.current.id) ?? feedings[0]).id);
const chosen = computed(() => feedings.find((feeding) => feeding.id === id.value) ?? feedings[0]);
const options = computed(() =>
  feedings.map((feeding) => ({
    value: feeding.id,
    label: feeding.id === props.current.id ? `${feeding.id} (now)` : feeding.id,
  })),
);

const changes = computed(() => {
  const [from, to] = [props.current, chosen.value];
  const only = (these: string[], notThose: string[]): string[] => these.filter((item) => !notThose.includes(item));
  const groups = {
    'Taken out of service': only(to.outOfService, from.outOfService),
    'Back in service': only(from.outOfService, to.outOfService),
    Bridged: only(to.bridged, from.bridged),
    Opened: only(from.bridged, to.bridged),
  };
  const sentences = Object.entries(groups).flatMap(([what, ids]) => (ids.length ? `${what}: ${formatList(ids)}.` : []));
  return sentences.join(' ') || 'No equipment changes.';
});
</script>

<template>
  <CommandDialog
    wide
    title="Change the feeding"
    action="Change feeding"
    :command="id === current.id ? null : { kind: 'feeding', feeding: id }"
  >
    <SelectField
      v-model="id"
      label="Feeding"
      :options
      :hint="live ? 'This tells the centre how the supply is arranged. It switches nothing.' : undefined"
    />
    <p>{{ changes }}</p>
    <CorridorMap :scenario :feeding="chosen" />
  </CommandDialog>
</template>
