<script setup lang="ts">
import { FlaskConical, History, RadioTower } from 'lucide-vue-next';
import { formatClock } from '../../../shared/clock.ts';

/** Each mode has its own word, icon, colour and border, so that no one cue has to be noticed. */
const MODES = {
  simulation: { word: 'Simulation', icon: FlaskConical },
  live: { word: 'Live', icon: RadioTower },
  replay: { word: 'Replay', icon: History },
};

defineProps<{
  mode: keyof typeof MODES;
  timeS: number;
  clockS?: number;
  name: string;
  detail: string;
  unseen?: boolean;
}>();
</script>

<template>
  <header :class="['day-header', mode, { unseen }]">
    <h1 class="mode" data-testid="mode">
      <component :is="MODES[mode].icon" :size="17" aria-hidden="true" />{{ MODES[mode].word }}
    </h1>
    <time class="clock" data-testid="clock" :data-frame-s="timeS">{{ formatClock(clockS ?? timeS) }}</time>
    <div class="what spacer">
      <p class="truncate" :title="name">{{ name }}</p>
      <p class="truncate muted small" :title="detail">{{ detail }}</p>
    </div>
    <slot />
  </header>
</template>

<style scoped>
.day-header {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-1) var(--space-2);
  min-height: 52px;
  padding: var(--space-1) var(--space-2);
  border-bottom: 3px var(--line) var(--mode);
}
.simulation {
  --mode: var(--accent);
  --line: dashed;
  border-bottom-width: 2px;
}
.live {
  --mode: var(--good);
  --line: solid;
}
/* Green would say that all is well. */
.live.unseen {
  --mode: var(--text-muted);
}
.replay {
  --mode: var(--text);
  --line: double;
}
.mode {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 32px;
  padding: 0 10px;
  border-radius: 4px;
  background: var(--mode);
  color: var(--surface);
  font-weight: 750;
  letter-spacing: 0.07em;
  text-transform: uppercase;
}
.clock {
  /* A box of its own, so that a new second lays out nothing else. */
  width: 4.75em;
  height: 32px;
  contain: strict;
  font-size: 24px;
  font-weight: 600;
  line-height: 32px;
  text-align: center;
}
.what {
  width: 0;
  min-width: 110px;
  line-height: 1.3;
}
</style>
