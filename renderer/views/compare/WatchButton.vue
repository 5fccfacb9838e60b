<script setup lang="ts">
import { MonitorDot } from 'lucide-vue-next';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { api } from '../../api/index.ts';
import UiButton from '../../components/ui/UiButton.vue';
import { useSession } from '../../stores/session.ts';

/** Reaches the dip within a minute, and can still be followed. */
const WATCHING_SPEED = 5;

/** Runs the scenario as a simulated day, from shortly before its dip. It never disturbs a day that is running. */
const props = defineProps<{ scenario: Scenario | null; feeding?: string }>();
const router = useRouter();
const session = useSession();
const runnable = computed(() => (!session.running && props.scenario?.timetable.length ? props.scenario : null));

async function watchDay(scenario: Scenario): Promise<void> {
  const request = { scenario, options: { feeding: props.feeding }, openAt: 'dip' as const, speed: WATCHING_SPEED };
  await Promise.all([api.days.start(request), router.push('/room')]);
}
</script>

<template>
  <UiButton v-if="runnable" variant="primary" :icon="MonitorDot" @click="watchDay(runnable)">
    Watch it in the control room
  </UiButton>
  <UiButton v-else :icon="MonitorDot" to="/room">Go to the control room</UiButton>
</template>
