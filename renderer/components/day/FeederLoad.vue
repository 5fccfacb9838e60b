<script setup lang="ts">
import { computed } from 'vue';
import { clamp } from '../../../shared/numbers.ts';
import type { FeederFrame } from '../../../shared/operation/frame.ts';
import { formatNumber, formatPercent, formatQuantity } from '../../../shared/wording/quantities.ts';

/** The bar runs past the rating, so that an overload can be seen. */
const FULL_SCALE = 1.25;

const props = defineProps<{ feeder: FeederFrame }>();

const overloaded = computed(() => props.feeder.rms1MinMva > (props.feeder.ratingMva ?? Infinity));
const along = (mva: number): string => `${clamp(mva / (props.feeder.ratingMva ?? 1) / FULL_SCALE, 0, 1) * 100}%`;
const detail = computed(
  () =>
    `${props.feeder.id}: ${formatQuantity(props.feeder.currentA, 'A')}; ` +
    `one-minute RMS ${formatQuantity(props.feeder.rms1MinMva, 'MVA', 1)}`,
);
</script>

<template>
  <li :class="['feeder', 'small', { marginal: overloaded }]" :title="detail">
    <p class="row">
      <strong class="truncate spacer">{{ feeder.id }}</strong>
      <strong v-if="overloaded">Over</strong>
      <span v-else-if="feeder.inService && feeder.ratingMva" class="muted figures">
        {{ formatPercent(feeder.loadMva / feeder.ratingMva) }}
      </span>
    </p>
    <template v-if="feeder.inService">
      <div v-if="feeder.ratingMva" class="bar" aria-hidden="true">
        <div class="load" :style="{ width: along(feeder.loadMva) }" />
        <div class="rating" :style="{ left: along(feeder.ratingMva) }" />
      </div>
      <p class="figures">
        {{ formatNumber(feeder.loadMva, 1) }}
        <span class="muted">{{ feeder.ratingMva ? `of ${feeder.ratingMva} MVA` : 'MVA, no rating' }}</span>
      </p>
    </template>
    <p v-else class="out muted">Out of service</p>
  </li>
</template>

<style scoped>
.bar {
  position: relative;
  height: 7px;
  margin: 3px 0;
  background: var(--raised);
}
.load {
  height: 100%;
  background: var(--text-muted);
}
.marginal .load {
  background: var(--amber-fill);
}
.rating {
  position: absolute;
  inset-block: -3px;
  border-left: 2px solid var(--text);
}
.out {
  margin-top: 2px;
  border: 1px dashed var(--border-strong);
  text-align: center;
}
</style>
