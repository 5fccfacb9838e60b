<script setup lang="ts">
import type { Fit, Frame } from '../../../shared/operation/frame.ts';
import { formatCorrection } from '../../../shared/operation/wording.ts';
import { formatKv, formatStretch } from '../../../shared/wording/quantities.ts';
import { useDay } from './context.ts';

defineProps<{ fit: Fit; frame: Frame }>();
const day = useDay();
</script>

<template>
  <div class="fit stack small">
    <p v-if="fit.toldFeeding !== frame.feeding.id">
      <strong>The measurements fit the feeding “{{ frame.feeding.id }}”.</strong> The centre was told “{{
        fit.toldFeeding
      }}”.
    </p>
    <section v-for="(section, index) in fit.sections" :key="index">
      <h3 v-if="frame.sections[index]">{{ formatStretch(frame.sections[index], day.unit) }}</h3>
      <dl class="fact-list figures">
        <dt>Source voltage</dt>
        <dd>{{ formatCorrection(section.sourceFactor) }} on the file</dd>
        <dt>Impedance</dt>
        <dd>{{ formatCorrection(section.impedanceFactor) }} on the file</dd>
        <dt>Readings off the model</dt>
        <dd>{{ section.residualKv === null ? 'Nothing measured yet' : `±${formatKv(section.residualKv)}` }}</dd>
        <dt>Uncertainty in a dip</dt>
        <dd>±{{ formatKv(section.errorKv) }}</dd>
      </dl>
    </section>
    <p class="muted">The forecast, the plan and the available power all use these corrections.</p>
  </div>
</template>

<style scoped>
.fit {
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
}
.fact-list {
  row-gap: 0;
}
</style>
