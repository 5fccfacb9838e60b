<script setup lang="ts">
import { ChevronLeft, ChevronRight, Pause, Play, SkipBack, SkipForward } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import type { LogKind } from '../../components/day/log.ts';
import { faster, slower } from '../../components/day/speeds.ts';
import SpeedSelect from '../../components/day/SpeedSelect.vue';
import SelectField from '../../components/ui/SelectField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import { useShortcuts } from '../../composables/shortcuts.ts';
import { useSelection } from '../../stores/selection.ts';
import { nextMark, type Mark } from './marks.ts';
import type { Playback } from './playback.ts';
import ReplayTimeline from './ReplayTimeline.vue';

const JUMPS: { value: LogKind | 'all'; label: string }[] = [
  { value: 'all', label: 'Any mark' },
  { value: 'dip', label: 'Dip' },
  { value: 'advisory', label: 'Advisory' },
  { value: 'alarm', label: 'Alarm' },
  { value: 'action', label: 'Action' },
];

const { playback, marks, span } = defineProps<{ playback: Playback; marks: Mark[]; span: TimeWindow }>();
const speed = defineModel<number>('speed', { required: true });
const selection = useSelection();

const kind = ref<LogKind | 'all'>('all');
const previous = computed(() => nextMark(marks, kind.value, playback.timeS, -1));
const next = computed(() => nextMark(marks, kind.value, playback.timeS, 1));

function jump(mark?: Mark): void {
  if (!mark) return;
  playback.step(mark.atS - playback.timeS);
  selection.train = mark.train ?? selection.train;
}

useShortcuts({
  Space: () => playback.playOrPause(),
  ArrowLeft: () => playback.step(-1),
  ArrowRight: () => playback.step(1),
  'Shift+ArrowLeft': () => playback.step(-60),
  'Shift+ArrowRight': () => playback.step(60),
  Home: () => playback.seek(span.fromS),
  End: () => playback.seek(span.toS),
  '[': () => (speed.value = slower(speed.value)),
  ']': () => (speed.value = faster(speed.value)),
  n: () => jump(next.value),
  p: () => jump(previous.value),
  d: () => jump(nextMark(marks, 'dip', playback.timeS, 1)),
  'Shift+d': () => jump(nextMark(marks, 'dip', playback.timeS, -1)),
});
</script>

<template>
  <section class="replay-bar" aria-label="Playback">
    <div class="row">
      <UiButton :icon="ChevronLeft" label="Back one second (←)" @click="playback.step(-1)" />
      <UiButton
        variant="primary"
        :icon="playback.playing ? Pause : Play"
        :label="playback.playing ? 'Pause (Space)' : 'Play (Space)'"
        @click="playback.playOrPause()"
      />
      <UiButton :icon="ChevronRight" label="On one second (→)" @click="playback.step(1)" />
      <SpeedSelect v-model="speed" />
    </div>
    <ReplayTimeline :marks :span :time-s="playback.timeS" @seek="playback.seek" />
    <div class="row">
      <UiButton :icon="SkipBack" label="Jump to previous (P)" :disabled="!previous" @click="jump(previous)" />
      <SelectField v-model="kind" class="kind" label="Jump to" hide-label :options="JUMPS" />
      <UiButton :icon="SkipForward" label="Jump to next (N)" :disabled="!next" @click="jump(next)" />
    </div>
  </section>
</template>

<style scoped>
.replay-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-4);
  padding: 6px var(--space-2) 3px;
  border-top: 3px double var(--text);
  background: var(--surface);
}
.row {
  gap: var(--space-1);
  padding-bottom: 3px;
}
.kind {
  width: 104px;
}
</style>
