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
import { alarmTone, describeAlarmState, isActive, isShelved, needsAttention, PRIORITY_NAMES } from './frame.ts';

const ICONS = { high: OctagonAlert, medium: TriangleAlert, low: Info };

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
    <ul v-if="alarms.length > 0" :class="['plain-list', { crowded: alarms.length > 2 }]">
      <li
        v-for="alarm in listed"
        :key="alarm.id"
        :class="[
          alarmTone(alarm),
          { past: !isActive(alarm) },
          { waiting: needsAttention(alarm), selected: alarm.train !== null && alarm.train === selection.train },
        ]"
      >
        <p class="heading">
          <component :is="ICONS[alarm.priority]" class="icon" :size="16" aria-hidden="true" />
          <span class="priority">{{ PRIORITY_NAMES[alarm.priority] }}</span>
          <button v-if="alarm.train" class="text-button title truncate" @click="selection.toggle(alarm.train)">
            {{ ALARM_TITLES[alarm.kind] }}
          </button>
          <strong v-else class="title truncate">{{ ALARM_TITLES[alarm.kind] }}</strong>
          <time class="small muted">{{ formatClock(alarm.escalatedAtS ?? alarm.raisedAtS) }}</time>
        </p>
        <p class="words small" :title="alarm.message">
          <span :class="isActive(alarm) && needsAttention(alarm) ? 'visually-hidden' : 'muted'"
            >{{ describeAlarmState(alarm) }}:
          </span>
          {{ unbroken(alarm.message) }}
        </p>
        <p v-if="alarm.response && isActive(alarm)" class="words small" :title="alarm.response">
          <strong>{{ alarm.response }}</strong>
        </p>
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
  position: relative;
  min-height: 55px;
  padding: 3px var(--space-2);
  border-top: 1px solid var(--border);
  border-left: 3px solid transparent;
  line-height: 1.3;
  overflow-wrap: anywhere;
}
li:has(.buttons) {
  padding-right: 34px;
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
.heading {
  display: flex;
  align-items: center;
  gap: 5px;
  color: var(--tone);
}
.heading time {
  margin-left: auto;
}
.priority {
  flex: none;
  font-size: 11px;
  font-weight: 700;
  text-transform: uppercase;
}
.red .priority {
  padding: 0 5px;
  border-radius: 3px;
  background: var(--red);
  color: var(--surface);
}
/* Four must fit on a short screen. The status line and the tooltips have the rest. */
@media (height < 700px) {
  .crowded .words {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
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
  position: absolute;
  top: 2px;
  right: var(--space-1);
  display: flex;
  flex-direction: column;
  gap: 2px;
}
.none {
  padding: 0 var(--space-3) var(--space-2);
}
</style>
