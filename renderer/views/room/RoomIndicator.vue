<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { alarmTone } from '../../components/day/frame.ts';
import UiBadge from '../../components/ui/UiBadge.vue';
import { usePreferences } from '../../stores/preferences.ts';
import { useSession } from '../../stores/session.ts';
import { useAlarmSound } from './alarm-sound.ts';

/** Lives in the navigation, so that a running day and its alarms are seen and heard from every view. */
const session = useSession();
const preferences = usePreferences();
useAlarmSound(() => (preferences.muted ? [] : session.waitingAlarms));

const count = computed(() => session.waitingAlarms.length);
const tone = computed(() =>
  (['red', 'amber'] as const).find((worst) => session.waitingAlarms.some((alarm) => alarmTone(alarm) === worst)),
);
const live = computed(() => session.status?.mode === 'live');
const unseen = computed(() => session.staleS !== null || session.latest?.frame?.sight?.blind);
const mustAct = computed(() => session.latest?.frame?.status?.kind === 'act');
</script>

<template>
  <UiBadge v-if="count > 0" class="indicator" :tone>{{ formatCount(count, 'alarm') }}</UiBadge>
  <UiBadge v-else-if="session.running && unseen" class="indicator">Unseen</UiBadge>
  <UiBadge v-else-if="session.running && mustAct" class="indicator" tone="red">Act now</UiBadge>
  <UiBadge v-else-if="session.running" class="indicator" :tone="live ? 'good' : 'accent'">
    {{ live ? 'Live' : 'Sim' }}
  </UiBadge>
</template>

<style scoped>
.indicator {
  padding: 0 6px;
  font-size: 11px;
}
</style>
