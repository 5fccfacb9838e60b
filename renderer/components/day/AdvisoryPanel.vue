<script setup lang="ts">
import { computed } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import { formatCount, formatDuration } from '../../../shared/wording/quantities.ts';
import { useSelection } from '../../stores/selection.ts';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import UiPanel from '../ui/UiPanel.vue';
import { unbroken } from '../ui/unbroken.ts';
import { useDay } from './context.ts';
import { ADVISORY_STATE_NAMES, describeEnd, isOpen, isSent, sortAdvisories } from './frame.ts';

const props = defineProps<{ advisories: DayAdvisory[]; timeS: number; shadow: boolean; operable: boolean }>();
const emit = defineEmits<{ change: [advisory: DayAdvisory, kind: 'withdraw' | 'override']; advise: [] }>();
const day = useDay();
const selection = useSelection();

const listed = computed(() => sortAdvisories(props.advisories));
const summary = computed(() => {
  if (props.shadow) return 'shadow mode: nothing is sent';
  const trains = new Set(props.advisories.filter(isSent).map(({ train }) => train));
  return trains.size > 0 ? `${formatCount(trains.size, 'train')} advised` : '';
});

function describeTiming(advisory: DayAdvisory): string {
  if (!isOpen(advisory)) return formatClock(advisory.life.at(-1)?.atS ?? props.timeS);
  const waitS = Math.round(advisory.expectedFromS - props.timeS);
  if (advisory.state !== 'in-force' && waitS > 0) return `in ${formatDuration(waitS)}`;
  return describeEnd(advisory, props.timeS);
}
</script>

<template>
  <UiPanel title="Advisories" :subtitle="summary" flush scroll>
    <template v-if="operable" #actions><UiButton small @click="emit('advise')">Advise a train</UiButton></template>
    <ul v-if="listed.length > 0" class="plain-list">
      <li
        v-for="advisory in listed"
        :key="advisory.id"
        :class="{ sent: isSent(advisory), muted: !isOpen(advisory), selected: advisory.train === selection.train }"
      >
        <button
          class="text-button"
          :title="day.wording.reason(advisory)"
          :aria-pressed="advisory.train === selection.train"
          @click="selection.toggle(advisory.train)"
        >
          {{ unbroken(day.wording.advisory(advisory)) }}
        </button>
        <div class="state">
          <UiBadge :tone="isSent(advisory) ? 'amber' : undefined">{{ ADVISORY_STATE_NAMES[advisory.state] }}</UiBadge>
          <UiBadge v-if="advisory.source === 'operator'" tone="accent">Operator</UiBadge>
          <span class="spacer small muted figures truncate">{{ describeTiming(advisory) }}</span>
          <template v-if="operable && isOpen(advisory)">
            <UiButton small variant="quiet" @click="emit('change', advisory, 'override')">Override</UiButton>
            <UiButton small variant="quiet" @click="emit('change', advisory, 'withdraw')">Withdraw</UiButton>
          </template>
        </div>
      </li>
    </ul>
    <p v-else class="none muted">No train is advised</p>
  </UiPanel>
</template>

<style scoped>
li {
  padding: 5px var(--space-1) var(--space-1) 9px;
  border-top: 1px solid var(--border);
  border-left: 3px solid transparent;
  line-height: 1.35;
  overflow-wrap: anywhere;
}
.sent {
  border-left-color: var(--amber);
}
.selected {
  background: var(--accent-soft);
}
.text-button {
  font-weight: 500;
}
.state {
  display: flex;
  align-items: center;
  min-height: 24px;
  margin-top: 2px;
  font-size: var(--font-small);
}
.state .badge + * {
  margin-left: 6px;
}
.state .button {
  padding: 0 6px;
}
.none {
  padding: 0 var(--space-3) var(--space-2);
}
</style>
