<script setup lang="ts">
import { Archive, ArchiveRestore, Check, CheckCheck, Info, OctagonAlert, TriangleAlert } from 'lucide-vue-next';
import { computed } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import type { Alarm } from '../../../shared/operation/events.ts';
import { ALARM_TITLES } from '../../../shared/operation/wording.ts';
import { useSelection } from '../../stores/selection.ts';
import UiButton from '../ui/UiButton.vue';
import UiPanel from '../ui/UiPanel.vue';
import { unbroken } from '../ui/unbroken.ts';
import { alarmTone, isShelved, needsAttention } from './frame.ts';

const PRIORITIES = {
  high: { word: 'High', icon: OctagonAlert },
  medium: { word: 'Medium', icon: TriangleAlert },
  low: { word: 'Low', icon: Info },
};

const props = defineProps<{ alarms: Alarm[]; operable: boolean }>();
const emit = defineEmits<{ acknowledge: [alarms: Alarm[]]; shelve: [alarm: Alarm]; unshelve: [alarm: Alarm] }>();
const selection = useSelection();

const waiting = computed(() => props.alarms.filter(needsAttention));
const listed = computed(() => props.alarms.toSorted((a, b) => Number(isShelved(a)) - Number(isShelved(b))));
const summary = computed(() => {
  const shelved = props.alarms.filter(isShelved).length;
  return [waiting.value.length && `${waiting.value.length} new`, shelved && `${shelved} shelved`]
    .filter(Boolean)
    .join(', ');
});

function describeState({ shelvedUntilS, clearedAtS, acknowledgedAtS }: Alarm): string {
  if (shelvedUntilS !== null) return `Shelved until ${formatClock(shelvedUntilS)}`;
  if (clearedAtS !== null) return `Cleared ${formatClock(clearedAtS)}`;
  return acknowledgedAtS === null ? 'New' : 'Acknowledged';
}
</script>

<template>
  <UiPanel title="Alarms" :subtitle="summary" flush scroll>
    <template #actions>
      <UiButton
        v-if="operable && waiting.length > 0"
        small
        :icon="CheckCheck"
        title="Acknowledge every new alarm (A)"
        @click="emit('acknowledge', waiting)"
      >
        Acknowledge all
      </UiButton>
      <slot name="actions" />
    </template>
    <p class="visually-hidden" role="alert">{{ waiting.map(({ kind }) => ALARM_TITLES[kind]).join('. ') }}</p>
    <ul v-if="alarms.length > 0" class="plain-list">
      <li
        v-for="alarm in listed"
        :key="alarm.id"
        :class="[
          alarmTone(alarm),
          { past: alarm.clearedAtS !== null || isShelved(alarm) },
          { waiting: needsAttention(alarm), selected: alarm.train !== null && alarm.train === selection.train },
        ]"
      >
        <span class="icon"><component :is="PRIORITIES[alarm.priority].icon" :size="17" aria-hidden="true" /></span>
        <div class="spacer">
          <button v-if="alarm.train" class="text-button title" @click="selection.toggle(alarm.train)">
            {{ ALARM_TITLES[alarm.kind] }}
          </button>
          <strong v-else class="title">{{ ALARM_TITLES[alarm.kind] }}</strong>
          <p class="small">{{ unbroken(alarm.message) }}</p>
          <p class="small muted figures">
            {{ formatClock(alarm.raisedAtS) }} · {{ PRIORITIES[alarm.priority].word }} · {{ describeState(alarm) }}
          </p>
        </div>
        <div v-if="operable" class="buttons">
          <UiButton
            v-if="needsAttention(alarm)"
            small
            :icon="Check"
            label="Acknowledge"
            @click="emit('acknowledge', [alarm])"
          />
          <UiButton
            v-if="isShelved(alarm)"
            small
            variant="quiet"
            :icon="ArchiveRestore"
            label="Unshelve"
            @click="emit('unshelve', alarm)"
          />
          <UiButton v-else small variant="quiet" :icon="Archive" label="Shelve" @click="emit('shelve', alarm)" />
        </div>
      </li>
    </ul>
    <p v-else class="none muted">No alarms</p>
  </UiPanel>
</template>

<style scoped>
li {
  --tone: var(--text);
  --tint: var(--raised);
  display: flex;
  gap: var(--space-2);
  padding: 5px var(--space-2) 5px 9px;
  border-top: 1px solid var(--border);
  border-left: 3px solid transparent;
  line-height: 1.35;
  overflow-wrap: anywhere;
}
.red {
  --tone: var(--red);
  --tint: var(--red-soft);
}
.amber {
  --tone: var(--amber);
  --tint: var(--amber-soft);
}
.past {
  --tone: var(--text-muted);
}
.waiting {
  border-left-color: var(--tone);
  background: var(--tint);
}
.selected {
  box-shadow: inset -2px 0 var(--accent);
}
.icon,
.title {
  color: var(--tone);
}
.waiting:not(.past) .icon {
  animation: flash 1.2s steps(1) infinite;
}
@keyframes flash {
  50% {
    opacity: 0.25;
  }
}
.buttons {
  display: flex;
  flex-direction: column;
  gap: 2px;
}
.none {
  padding: 0 var(--space-3) var(--space-2);
}
</style>
