<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { PolicyResult } from '../../../shared/results/comparison.ts';
import type { Dip } from '../../../shared/results/plan.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { describeRule, ruleWords } from '../../../shared/tables/rules.ts';
import { describeAdvisory, describeDip, describeReason } from '../../../shared/wording/advice.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import PolicyLabel from '../../components/ui/PolicyLabel.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { useSelection } from '../../stores/selection.ts';

const PAGE_ITEMS = 200;

const props = defineProps<{ scenario: Scenario; policy: PolicyResult }>();
const emit = defineEmits<{ show: [timeS: number] }>();
const preferences = usePreferences();
const selection = useSelection();
const shownItems = ref(PAGE_ITEMS);
watch(
  () => props.policy,
  () => (shownItems.value = PAGE_ITEMS),
);

/** What is still wrong comes first, and then the advice that has a dip behind it. */
const items = computed(() => {
  const { scenario, policy } = props;
  const unit = preferences.distanceUnit;
  const dips = policy.remaining.map((dip) => {
    const breach = dip.minKv < scenario.supply.limits.minKv;
    const title = breach ? 'Remains below the limit' : 'Remains below the aim';
    const train = dip.causes[0]?.train ?? dip.train;
    return { kind: breach ? 'below' : 'short', title, text: describeDip(scenario, dip, unit), train, dip };
  });
  const advisories = policy.advisories
    .toSorted((a, b) => (a.reason?.dip.atS ?? Number.MAX_VALUE) - (b.reason?.dip.atS ?? Number.MAX_VALUE))
    .map((advisory) => ({
      kind: 'advised',
      title: describeAdvisory(scenario, advisory, unit),
      text: describeReason(scenario, advisory.reason, unit),
      train: advisory.train,
      dip: advisory.reason?.dip,
    }));
  const rules = policy.rules?.map((rule) => ({
    kind: 'advised',
    title: describeRule(scenario, rule),
    text: `${ruleWords(scenario, rule).trains}. Export has an instruction sheet to print.`,
    train: rule.trains[0],
    dip: policy.advisories.find(({ train }) => train === rule.trains[0])?.reason?.dip,
  }));
  return [...dips, ...(rules ?? advisories)];
});

const subtitle = computed(() => {
  const { advisories, remaining, rules } = props.policy;
  const count = rules ? formatCount(rules.length, 'rule') : formatCount(advisories.length, 'advisory', 'advisories');
  const advice = advisories.length > 0 ? count : 'none';
  return remaining.length > 0 ? `${advice}, ${formatCount(remaining.length, 'dip')} left` : advice;
});

function pick({ train, dip }: { train: string; dip?: Dip }): void {
  selection.train = train;
  if (dip) emit('show', dip.atS);
}
</script>

<template>
  <UiPanel title="Advice" :subtitle="subtitle" flush scroll>
    <template #actions><PolicyLabel :policy="policy.id" /></template>
    <ul class="plain-list">
      <li v-for="(item, index) in items.slice(0, shownItems)" :key="index">
        <button type="button" :class="item.kind" :aria-current="item.train === selection.train" @click="pick(item)">
          <strong>{{ unbroken(item.title) }}</strong>
          <span class="muted small">{{ unbroken(item.text) }}</span>
        </button>
      </li>
    </ul>
    <p v-if="items.length > shownItems"><UiButton small @click="shownItems += PAGE_ITEMS">Show more</UiButton></p>
    <p v-if="items.length === 0" class="muted">No train is advised, and no dip remains.</p>
  </UiPanel>
</template>

<style scoped>
li > button {
  position: relative;
  display: grid;
  gap: 2px;
  width: 100%;
  padding: var(--space-2) var(--space-3) var(--space-2) var(--space-5);
  border: 0;
  background: none;
  text-align: left;
  overflow-wrap: anywhere;
  outline-offset: -2px;
  cursor: pointer;
}

li > button:hover {
  background: var(--raised);
}

li > button[aria-current='true'] {
  background: var(--accent-soft);
}

li > button::before {
  content: '';
  position: absolute;
  inset: 10px auto 10px var(--space-3);
  border-left: 3px solid var(--amber-fill);
}

li > .short::before {
  border-left-style: dotted;
}

li > .below::before {
  border-color: var(--red);
}

/* A list that goes on fades out, instead of ending in half a line. */
ul::after {
  content: '';
  position: sticky;
  bottom: 0;
  display: block;
  height: var(--space-5);
  margin-top: calc(-1 * var(--space-2));
  background: linear-gradient(transparent, var(--surface) 85%);
  pointer-events: none;
}

p {
  padding: var(--space-2) var(--space-3);
}
</style>
