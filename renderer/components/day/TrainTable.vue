<script setup lang="ts">
import { computed } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import type { TrainFrame } from '../../../shared/operation/frame.ts';
import { formatLocation, formatNumber } from '../../../shared/wording/quantities.ts';
import { useSelection } from '../../stores/selection.ts';
import { formatAge, kvFigure } from '../map/traffic.ts';
import { useDay } from './context.ts';
import { dueTrains, isSilent, voltageBasis, voltageCue } from './frame.ts';

/** A live feed may carry hundreds of trains. Those with the lowest voltages are the ones worth a row. */
const MOST_ROWS = 40;

const props = defineProps<{ trains: TrainFrame[]; timeS: number }>();
const day = useDay();
const selection = useSelection();

const next = computed(() => dueTrains(day.scenario, props.timeS).at(0));
const rows = computed(() =>
  props.trains
    .toSorted((a, b) => (a.voltageKv ?? Infinity) - (b.voltageKv ?? Infinity))
    .slice(0, MOST_ROWS)
    .sort((a, b) => (a.label < b.label ? -1 : 1))
    .map((train) => ({ train, cue: voltageCue(train.voltageKv, day.limits) })),
);
</script>

<template>
  <table v-if="trains.length > 0" class="table small">
    <caption v-if="trains.length > MOST_ROWS" class="muted">
      The
      {{
        MOST_ROWS
      }}
      lowest voltages of
      {{
        trains.length
      }}
      trains
    </caption>
    <thead>
      <tr>
        <th scope="col">Train</th>
        <th scope="col">At</th>
        <th scope="col" class="number">km/h</th>
        <th scope="col" class="number">MW</th>
        <th scope="col" class="number">kV</th>
        <th scope="col"><span class="visually-hidden">Basis</span></th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="{ train, cue } in rows"
        :key="train.id"
        :class="['clickable', { silent: train.expected || isSilent(train) }]"
        @click="selection.toggle(train.id)"
      >
        <th scope="row">
          <button class="text-button">{{ train.label }}</button>
        </th>
        <td v-if="train.expected">Expected</td>
        <td v-else-if="isSilent(train)" class="figures">Silent {{ formatAge(train.reportAgeS) }}</td>
        <td v-else class="figures">{{ formatLocation(train.km, day.unit) }}</td>
        <td class="number">{{ formatNumber(train.speedKmh) }}</td>
        <td class="number">{{ formatNumber(train.powerKw / 1000, 1) }}</td>
        <td :class="['number', cue.tone]">{{ cue.word[0] }} {{ kvFigure(train.voltageKv, day.limits) }}</td>
        <td class="basis muted">{{ voltageBasis(train).toLowerCase() }}</td>
      </tr>
    </tbody>
  </table>
  <p v-else class="none muted">
    No train is on the line.<template v-if="next">
      The next is {{ day.wording.train(next.id) }}, due at {{ formatClock(next.startS) }}.</template
    >
  </p>
</template>

<style scoped>
.table {
  table-layout: fixed;
}
.table :is(th, td) {
  padding: 3px 0 3px var(--space-3);
  overflow: hidden;
  white-space: nowrap;
}
.table .number {
  padding-inline: 0 6px;
}
.table thead th:nth-child(2) {
  width: 22%;
}
.table thead th:nth-child(5) {
  width: 62px;
}
.table thead th:last-child {
  width: 60px;
}
.table .basis {
  padding-left: 0;
  font-size: 11px;
}
.silent {
  background: repeating-linear-gradient(135deg, transparent 0 5px, var(--border) 5px 7px);
}
.none {
  padding: var(--space-2) var(--space-3);
}
</style>
