<script setup lang="ts">
import { ChevronsDown, ChevronsUp, Equal, MoveRight, Square } from 'lucide-vue-next';
import { computed } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import type { CabDisplay } from '../../../shared/operation/frame.ts';
import { formatMw, formatNumber } from '../../../shared/wording/quantities.ts';
import { useDay } from './context.ts';

const ACTIONS = {
  power: { word: 'Power', icon: ChevronsUp },
  hold: { word: 'Hold speed', icon: Equal },
  coast: { word: 'Coast', icon: MoveRight },
  brake: { word: 'Brake', icon: ChevronsDown },
  stand: { word: 'Stand', icon: Square },
};

/** `drawLimitKw` is at the pantograph, as the train's draw is. */
const props = defineProps<{ cab: CabDisplay; speedKmh: number; drawLimitKw?: number }>();
const day = useDay();
const nextStop = computed(
  () => day.scenario.route.stations.find(({ id }) => id === props.cab.nextStop)?.name ?? props.cab.nextStop,
);
</script>

<template>
  <div class="cab figures" role="group" aria-label="Cab display">
    <p class="action"><component :is="ACTIONS[cab.action].icon" :size="20" />{{ ACTIONS[cab.action].word }}</p>
    <p class="speed">
      {{ formatNumber(speedKmh) }} <span class="small muted">target {{ formatNumber(cab.targetKmh) }} km/h</span>
    </p>
    <strong v-if="cab.limitKw !== null" class="small marginal"
      >Limit {{ formatMw((drawLimitKw ?? cab.limitKw) / 1000)
      }}{{ drawLimitKw === undefined ? ' at the wheel' : '' }}</strong
    >
    <p v-else class="small muted">No power limit</p>
    <p class="small truncate stop">
      <span class="muted">{{ nextStop }}</span> {{ formatClock(cab.expectedArrivalS) }}
    </p>
  </div>
</template>

<style scoped>
.cab {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 0 var(--space-2);
  padding: 5px 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--ground);
}
.action {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  font-size: var(--font-large);
  font-weight: 600;
}
.speed {
  font-size: 20px;
  font-weight: 600;
  white-space: nowrap;
}
.speed span {
  font-weight: 400;
}
.speed,
.stop {
  text-align: right;
}
</style>
