<script setup lang="ts">
import { computed } from 'vue';
import { clamp } from '../../../shared/numbers.ts';
import type { FeederFrame } from '../../../shared/operation/frame.ts';
import { describeLoad, describePeaks } from '../../../shared/operation/wording.ts';
import { formatNumber, formatPercent, formatQuantity } from '../../../shared/wording/quantities.ts';
import { feederGrade } from './frame.ts';

/** The bar runs past the short rating, so that an overload can be seen. */
const FULL_SCALE = 1.15;

const props = defineProps<{ feeder: FeederFrame; blind: boolean }>();

const grade = computed(() => (props.feeder.inService ? feederGrade(props.feeder) : null));
const ratings = computed(() => [props.feeder.ratingMva, props.feeder.shortRatingMva].flatMap((mva) => mva ?? []));
const along = (mva: number): string => `${clamp(mva / Math.max(...ratings.value) / FULL_SCALE, 0, 1) * 100}%`;
const basis = computed(() => (props.feeder.measured ? 'measured' : props.blind ? 'estimate' : 'computed'));
const detail = computed(() => {
  const { id, currentA, rms1MinMva, rms30MinMva, ratingMva, shortRatingMva } = props.feeder;
  const peaks = describePeaks(props.feeder);
  return [
    `${id}: ${formatQuantity(currentA, 'A')}, ${basis.value}`,
    describeLoad(rms1MinMva, 'a minute', shortRatingMva),
    rms30MinMva !== undefined && describeLoad(rms30MinMva, '30 minutes', ratingMva),
    peaks && `Peak: ${peaks}`,
  ]
    .filter(Boolean)
    .join('\n');
});
</script>

<template>
  <li :class="['feeder', 'small', grade?.tone]" :title="detail">
    <p class="row">
      <strong class="truncate spacer">{{ feeder.id }}</strong>
      <strong v-if="feeder.inService && feeder.ratingMva" class="figures">
        {{ formatPercent(feeder.loadMva / feeder.ratingMva) }}
      </strong>
    </p>
    <template v-if="feeder.inService">
      <div v-if="ratings.length > 0" class="bar" aria-hidden="true">
        <div class="load" :style="{ width: along(feeder.loadMva) }" />
        <div v-for="(mva, index) in ratings" :key="index" class="rating" :style="{ left: along(mva) }" />
      </div>
      <p class="figures">
        {{ formatNumber(feeder.loadMva, 1) }}
        <span class="muted">{{ feeder.ratingMva ? `of ${feeder.ratingMva} MVA` : 'MVA, no rating' }}</span>
      </p>
      <p class="muted basis">{{ basis }}</p>
      <strong v-if="grade" class="figures">{{ grade.text }}</strong>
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
.breach .load {
  background: var(--red);
}
.basis {
  font-size: 11px;
  line-height: 1.1;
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
