<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { clamp } from '../../../shared/numbers.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import type { TrainFrame } from '../../../shared/operation/frame.ts';
import { METER_FAULT_WORDS } from '../../../shared/operation/wording.ts';
import { formatDuration, formatKv, formatMw, formatQuantity } from '../../../shared/wording/quantities.ts';
import UiButton from '../ui/UiButton.vue';
import { unbroken } from '../ui/unbroken.ts';
import CabDisplay from './CabDisplay.vue';
import { useDay } from './context.ts';
import {
  ADVISORY_STATE_NAMES,
  describeLateness,
  isMeasured,
  isSilent,
  lastMeasurement,
  sortAdvisories,
  voltageBasis,
  voltageCue,
} from './frame.ts';

/** `train` is missing before it starts and after it ends, when it may still have an advisory to explain. */
const props = defineProps<{ id: string; train?: TrainFrame; advisories: DayAdvisory[]; operable: boolean }>();
defineEmits<{ close: []; advise: [] }>();
const day = useDay();

const cue = computed(() => voltageCue(props.train?.voltageKv, day.limits));
const advisory = computed(() => sortAdvisories(props.advisories).find(({ train }) => train === props.id));
const stock = computed(() => day.scenario.timetable.find(({ id }) => id === props.id)?.stock);
const last = computed(() => props.train && lastMeasurement(props.train));

/** The bars are drawn against the largest of them. */
function share(train: TrainFrame, kw: number | null): string {
  return `${clamp((kw ?? 0) / Math.max(1, train.powerKw, train.availableKw ?? 0, train.drawLimitKw ?? 0), 0, 1) * 100}%`;
}
</script>

<template>
  <div class="train-detail">
    <p class="row">
      <strong class="headcode">{{ train?.label ?? day.wording.train(id) }}</strong>
      <span class="spacer small muted truncate">
        {{
          train
            ? `${train.track}, ${day.wording.place(train.km)} · ${stock ?? 'not in the timetable'}`
            : 'Not on the line'
        }}
      </span>
      <UiButton v-if="operable && stock" small @click="$emit('advise')">Advise</UiButton>
      <UiButton small variant="quiet" :icon="X" label="Back to all trains (Esc)" @click="$emit('close')" />
    </p>
    <template v-if="train">
      <p v-if="train.expected" class="silent stale small">
        <strong>Expected, and never heard.</strong> It is placed by the timetable.
      </p>
      <p v-else-if="isSilent(train)" class="silent stale small">
        <strong>No report for {{ formatDuration(train.reportAgeS) }}.</strong> The centre is estimating its position.
      </p>
      <CabDisplay v-if="train.cab" :cab="train.cab" :speed-kmh="train.speedKmh" :draw-limit-kw="train.drawLimitKw" />
      <dl class="facts figures">
        <div>
          <dt>{{ voltageBasis(train) }}</dt>
          <dd v-if="train.voltageKv === null">Neutral section</dd>
          <dd v-else :class="cue.tone" :title="cue.word">{{ formatKv(train.voltageKv) }} {{ cue.word[0] }}</dd>
        </div>
        <div v-if="isMeasured(train)">
          <dt>Model</dt>
          <dd>{{ formatKv(train.modelKv) }}</dd>
        </div>
        <div v-if="!train.cab">
          <dt>Speed</dt>
          <dd>{{ formatQuantity(train.speedKmh, 'km/h') }}</dd>
        </div>
        <div>
          <dt>Running</dt>
          <dd>{{ describeLateness(train.latenessS) }}</dd>
        </div>
      </dl>
      <p v-if="train.meterFault" class="small">
        <strong>Reading set aside:</strong> its voltmeter {{ METER_FAULT_WORDS[train.meterFault] }}.
      </p>
      <p v-if="last" class="small muted">
        Last measured {{ formatKv(last.kv) }} at {{ day.wording.place(last.km) }}, {{ formatDuration(last.ageS) }} ago.
      </p>
      <div class="power small figures">
        <span class="muted">{{ train.powerKw < 0 ? 'Returning' : 'Drawing' }}</span>
        <span :class="['bar', { marginal: train.powerKw > (train.availableKw ?? Infinity) }]">
          <span :style="{ width: share(train, Math.abs(train.powerKw)) }" />
        </span>
        <strong>{{ formatMw(Math.abs(train.powerKw) / 1000) }}</strong>
        <template v-if="train.drawLimitKw !== undefined">
          <span class="muted">Limit</span>
          <span class="bar marginal"><span :style="{ width: share(train, train.drawLimitKw) }" /></span>
          <strong>{{ formatMw(train.drawLimitKw / 1000) }}</strong>
        </template>
        <span class="muted">Available</span>
        <span class="bar available"><span :style="{ width: share(train, train.availableKw) }" /></span>
        <strong>{{ formatMw(train.availableKw && train.availableKw / 1000) }}</strong>
      </div>
      <p v-if="train.drawLimitKw !== undefined" class="small muted">
        All at the pantograph. An advisory gives its limit at the wheel.
      </p>
    </template>
    <p v-if="advisory" class="small">
      <strong>Advisory {{ ADVISORY_STATE_NAMES[advisory.state].toLowerCase() }}.</strong>
      {{ unbroken(day.wording.reason(advisory)) }}
    </p>
    <p v-else class="small muted">Not advised.</p>
  </div>
</template>

<style scoped>
.train-detail {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 6px var(--space-3) var(--space-2);
}
.headcode {
  font-size: var(--font-large);
  overflow-wrap: anywhere;
}
.silent {
  padding: var(--space-1) var(--space-2);
  border: 1px dashed var(--border-strong);
}
.facts {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 2px var(--space-3);
}
.facts div {
  display: flex;
  align-items: baseline;
  gap: 6px;
}
dt {
  color: var(--text-muted);
  font-size: var(--font-small);
}
dd {
  font-weight: 600;
  white-space: nowrap;
}
.power {
  display: grid;
  grid-template-columns: 4.7em 1fr 5.5em;
  align-items: center;
  gap: 0 var(--space-2);
}
.power strong {
  text-align: right;
  white-space: nowrap;
}
.bar {
  display: flex;
  height: 7px;
  background: var(--raised);
}
.bar span {
  background: currentcolor;
}
.marginal.bar span {
  background: var(--amber-fill);
}
.available {
  color: var(--track);
}
</style>
