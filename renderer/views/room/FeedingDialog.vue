<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Frame } from '../../../shared/operation/frame.ts';
import { formatList } from '../../../shared/wording/quantities.ts';
import { useDay } from '../../components/day/context.ts';
import CorridorMap from '../../components/map/CorridorMap.vue';
import EmptyState from '../../components/ui/EmptyState.vue';
import SelectField from '../../components/ui/SelectField.vue';
import ChangePreview from './ChangePreview.vue';
import CommandDialog from './CommandDialog.vue';

const props = defineProps<{ frame: Frame; live: boolean; suggested?: string }>();
const { scenario } = useDay();
const current = props.frame.feeding;
const { feedings: named } = scenario.supply;
const feedings = named.some((feeding) => feeding.id === current.id) ? named : [current, ...named];
/** The centre has worked the present feeding out from the measurements, and nobody has yet confirmed it. */
const isInferred = current.id !== (props.frame.fit?.toldFeeding ?? current.id);

const id = ref(props.suggested ?? (feedings.find((other) => other.id !== current.id) ?? current).id);
const chosen = computed(() => feedings.find((feeding) => feeding.id === id.value) ?? current);
const options = feedings.map((feeding) => ({
  value: feeding.id,
  label: feeding.id === current.id ? `${feeding.id} (${isInferred ? 'by the measurements' : 'now'})` : feeding.id,
}));
const change = computed(() =>
  id.value === current.id && !isInferred ? null : { kind: 'feeding' as const, feeding: id.value },
);

const changes = computed(() => {
  const [from, to] = [current, chosen.value];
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
    :action="isInferred && id === current.id ? 'Confirm feeding' : 'Change feeding'"
    :command="change"
  >
    <SelectField
      v-model="id"
      label="Feeding"
      :options
      :hint="
        live
          ? 'This tells the centre how the supply is arranged. It switches nothing.'
          : 'This switches the simulated supply too.'
      "
    />
    <p>{{ changes }}</p>
    <ChangePreview :change :time-s="frame.timeS"><EmptyState title="This is the feeding in force" /></ChangePreview>
    <details>
      <summary>On the map</summary>
      <CorridorMap :scenario :feeding="chosen" />
    </details>
  </CommandDialog>
</template>
