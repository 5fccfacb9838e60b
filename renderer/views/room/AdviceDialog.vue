<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { AdviceChange } from '../../../shared/operation/commands.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import type { Band } from '../../../shared/results/plan.ts';
import { formatLocation, formatPercent } from '../../../shared/wording/quantities.ts';
import { useDay } from '../../components/day/context.ts';
import { isOpen } from '../../components/day/frame.ts';
import EmptyState from '../../components/ui/EmptyState.vue';
import NumberField from '../../components/ui/NumberField.vue';
import SelectField from '../../components/ui/SelectField.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import { inTravelOrder, stretchAhead, trainsToAdvise } from './advice-form.ts';
import ChangePreview from './ChangePreview.vue';
import CommandDialog from './CommandDialog.vue';

const WORDS = {
  withdraw: { title: 'Withdraw the advisory', action: 'Withdraw' },
  override: { title: 'Override the advisory', action: 'Override' },
  advise: { title: 'Advise a train', action: 'Advise' },
};

/** New advice may come with its train, or with a whole limit that an alarm suggests. */
export type AdviceSubject =
  | { kind: 'withdraw' | 'override'; advisory: DayAdvisory }
  | { kind: 'advise'; train: string | null; limit?: Band & { cap: number } };

const props = defineProps<{ subject: AdviceSubject; frame: Frame }>();
const day = useDay();
const { scenario } = day;
const { lengthKm } = scenario.route;
const { kind } = props.subject;
const advisory = 'advisory' in props.subject ? props.subject.advisory : undefined;
const given =
  'advisory' in props.subject ? { ...props.subject.advisory, limit: props.subject.advisory } : props.subject;

const trains = [...new Set([given.train ?? [], trainsToAdvise(scenario, props.frame)].flat())].map((value) => ({
  value,
  label: day.wording.train(value),
}));
const caps = [...new Set([...scenario.control.capLevels, given.limit?.cap ?? 1])]
  .filter((level) => level < 1)
  .sort((a, b) => b - a)
  .map((value) => ({ value, label: formatPercent(value) }));

const train = ref(trains.at(0)?.value);
const cap = ref(given.limit?.cap ?? caps.at(0)?.value ?? 1);
const fromKm = ref<number>();
const toKm = ref<number>();
const previewed = ref(false);

watch(
  train,
  (id) => {
    if (id === undefined) return;
    const stretch = (id === given.train && given.limit) || stretchAhead(scenario, props.frame, id);
    [fromKm.value, toKm.value] = inTravelOrder(scenario, id, stretch);
  },
  { immediate: true },
);

const isOver = computed(() => advisory && !props.frame.advisories.some((now) => now.id === advisory.id && isOpen(now)));
const isOnRoute = (km?: number): km is number => km !== undefined && km >= 0 && km <= lengthKm;

/** The station, or the miles and chains, where that adds to the figure. */
function describePlace(km?: number): string | undefined {
  const place = isOnRoute(km) ? day.wording.place(km) : undefined;
  return place === formatLocation(km ?? 0) ? undefined : place;
}

const change = computed((): AdviceChange | null => {
  if (isOver.value || train.value === undefined) return null;
  if (advisory && kind === 'withdraw') return { kind, advisory: advisory.id };
  if (!isOnRoute(fromKm.value) || !isOnRoute(toKm.value) || fromKm.value === toKm.value) return null;
  const limit = { cap: cap.value, fromKm: fromKm.value, toKm: toKm.value };
  return advisory
    ? { kind: 'override', advisory: advisory.id, ...limit }
    : { kind: 'advise', train: train.value, ...limit };
});
</script>

<template>
  <CommandDialog wide v-bind="WORDS[kind]" :command="previewed ? change : null">
    <p v-if="advisory">
      {{ unbroken(day.wording.advisory(advisory)) }}<br />
      <span class="muted">{{ unbroken(day.wording.reason(advisory)) }}</span>
    </p>
    <div v-if="kind !== 'withdraw' && train !== undefined" class="form-grid">
      <SelectField v-if="!advisory" v-model="train" label="Train" :options="trains" />
      <SelectField v-model="cap" label="Limit power to" :options="caps" />
      <NumberField v-model="fromKm" label="From" unit="km" :hint="describePlace(fromKm)" />
      <NumberField v-model="toKm" label="To" unit="km" :hint="describePlace(toKm)" />
    </div>
    <ChangePreview :change :time-s="frame.timeS" @shown="previewed = $event">
      <EmptyState v-if="isOver" title="This advisory is over" text="It ended or was replaced while the day ran on." />
      <EmptyState v-else-if="train === undefined" title="No train to advise" text="None is running, or due soon." />
      <EmptyState
        v-else
        title="That is not a stretch of the route"
        :text="`From and To must differ, and both be between 0 and ${lengthKm} km.`"
      />
    </ChangePreview>
  </CommandDialog>
</template>
