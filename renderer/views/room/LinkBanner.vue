<script setup lang="ts">
import { Timer, Unplug } from 'lucide-vue-next';
import { useLinkHealth } from '../../components/link/useLinkHealth.ts';
import DayBanner from './DayBanner.vue';

/** What must be seen about the link even while its tab is not open. */
const { health } = useLinkHealth();
</script>

<template>
  <DayBanner v-if="health && !health.connection.connected" class="stale" :icon="Unplug" title="The broker is lost.">
    No report arrives and no advice goes out. Cabs keep their last advice.
  </DayBanner>
  <DayBanner v-else-if="health?.exercise" :icon="Timer" title="Exercise.">
    The clock is not the time of day.
  </DayBanner>
</template>
