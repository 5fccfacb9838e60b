<script setup lang="ts">
import { CloudLightning, Eye, EyeOff, Pause, Play, Square } from 'lucide-vue-next';
import { computed } from 'vue';
import type { OperatingPolicy } from '../../../shared/operation/commands.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { api } from '../../api/index.ts';
import { faster, slower } from '../../components/day/speeds.ts';
import SpeedSelect from '../../components/day/SpeedSelect.vue';
import UiButton from '../../components/ui/UiButton.vue';
import { useShortcuts } from '../../composables/shortcuts.ts';

export type Control = 'policy' | 'feeding' | 'shadow' | 'disturb' | 'stop';

const props = defineProps<{
  live: boolean;
  paused: boolean;
  speed: number;
  policy: OperatingPolicy;
  feeding: string;
  shadow: boolean;
  disabled: boolean;
}>();
defineEmits<{ open: [control: Control] }>();

const hasClock = computed(() => !props.live && !props.disabled);
const playOrPause = (): unknown => hasClock.value && api.days.command({ kind: props.paused ? 'play' : 'pause' });
const setSpeed = (speed: number): unknown =>
  hasClock.value && speed !== props.speed && api.days.command({ kind: 'speed', speed });

useShortcuts({
  Space: playOrPause,
  ']': () => setSpeed(faster(props.speed)),
  '[': () => setSpeed(slower(props.speed)),
});
</script>

<template>
  <fieldset class="row" :disabled aria-label="Operator controls">
    <template v-if="!live">
      <UiButton
        class="play"
        :variant="paused ? 'primary' : undefined"
        :icon="paused ? Play : Pause"
        title="Run or pause (Space)"
        @click="playOrPause"
      >
        {{ paused ? 'Run' : 'Pause' }}
      </UiButton>
      <SpeedSelect :model-value="speed" @update:model-value="setSpeed" />
      <span class="divider" />
    </template>
    <UiButton @click="$emit('open', 'policy')"><span class="muted">Policy</span> {{ POLICY_NAMES[policy] }}</UiButton>
    <UiButton :title="feeding" @click="$emit('open', 'feeding')">
      <span class="muted">Feeding</span> <span class="feeding truncate">{{ feeding }}</span>
    </UiButton>
    <UiButton :icon="shadow ? EyeOff : Eye" :aria-pressed="shadow" @click="$emit('open', 'shadow')">Shadow</UiButton>
    <UiButton v-if="!live" :icon="CloudLightning" @click="$emit('open', 'disturb')">Disturb</UiButton>
    <UiButton :icon="Square" @click="$emit('open', 'stop')">End day</UiButton>
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: 6px;
}
.play {
  width: 82px;
}
.feeding {
  max-width: 110px;
}
.divider {
  height: 20px;
  margin-inline: 2px;
  border-left: 1px solid var(--border);
}
</style>
