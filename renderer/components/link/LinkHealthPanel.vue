<script setup lang="ts">
import { Cable, Lock, Unplug } from 'lucide-vue-next';
import { computed } from 'vue';
import { DROP_REASONS, type TrainLink } from '../../../shared/link/traffic.ts';
import { DROP_REASON_NAMES } from '../../../shared/link/wording.ts';
import { sum } from '../../../shared/numbers.ts';
import { STALE_AFTER_S } from '../../../shared/operation/frame.ts';
import { formatCount, formatDuration, formatNumber } from '../../../shared/wording/quantities.ts';
import { connection } from '../../api/index.ts';
import { useSelection } from '../../stores/selection.ts';
import EmptyState from '../ui/EmptyState.vue';
import FailedState from '../ui/FailedState.vue';
import UiBadge from '../ui/UiBadge.vue';
import WorkingState from '../ui/WorkingState.vue';
import { useLinkHealth } from './useLinkHealth.ts';

const TRAINS_LISTED = 50;

const { health, error } = useLinkHealth();
const selection = useSelection();

const isSilent = (train: TrainLink): boolean => train.reportAgeS > STALE_AFTER_S;
const isBehind = (train: TrainLink): boolean =>
  train.versionIssued !== null && train.versionIssued !== train.versionInUse;

function profileState(train: TrainLink): string {
  if (!train.timetabled) return 'Not in the timetable';
  if (train.versionIssued === null) return 'None sent';
  return isBehind(train) ? 'Not confirmed' : 'Confirmed';
}

const drops = computed(() =>
  DROP_REASONS.map((reason) => ({ reason, count: health.value?.dropped[reason] ?? 0 })).filter(
    ({ count }) => count > 0,
  ),
);
const figures = computed(() => {
  const trains = health.value?.trains ?? [];
  return {
    Reporting: trains.filter((train) => !isSilent(train)).length,
    Silent: trains.filter(isSilent).length,
    Received: health.value?.received,
    Sent: health.value?.sent,
    Dropped: sum(drops.value.map(({ count }) => count)),
  };
});
const context = computed(() => {
  if (!health.value) return '';
  const { connection: broker, exercise, serviceDate, equipmentHeard } = health.value;
  const parts = [
    broker.embedded && 'Embedded broker',
    exercise ? 'Exercise clock' : `Timetable of ${serviceDate}`,
    equipmentHeard > 0 ? `Supply signals from ${formatCount(equipmentHeard, 'item')}` : 'No supply signals',
    broker.outages > 0 && formatCount(broker.outages, 'outage'),
  ];
  return parts.filter(Boolean).join(' · ');
});
/** Those in trouble come first. */
const listed = computed(() => {
  const trouble = (train: TrainLink): number => 2 * Number(isSilent(train)) + Number(isBehind(train));
  return (health.value?.trains ?? []).toSorted((a, b) => trouble(b) - trouble(a)).slice(0, TRAINS_LISTED);
});
</script>

<template>
  <FailedState v-if="error" title="The link's health is not known" :error="error" />
  <WorkingState v-else-if="health === undefined" title="Asking about the link" />
  <EmptyState
    v-else-if="!health"
    :icon="Cable"
    title="The link is not in use"
    text="It runs while the control room is live."
  />
  <div v-else :class="{ stale: connection.state === 'lost' }">
    <div class="summary stack">
      <div class="row wrap">
        <span role="status">
          <UiBadge v-if="health.connection.connected" tone="good" :icon="Cable">Connected</UiBadge>
          <UiBadge v-else :icon="Unplug">Broker lost</UiBadge>
        </span>
        <code>{{ health.connection.address }}</code>
        <Lock v-if="health.connection.encrypted" :size="13" role="img" aria-label="Encrypted" />
      </div>
      <p class="muted small">{{ context }}</p>
      <p v-if="health.connection.problem">
        <strong>Cabs keep their last advice, and Headroom keeps trying:</strong> {{ health.connection.problem }}
      </p>
      <p v-if="health.connection.refusedTopic">
        <strong>A trip will not be signalled:</strong> the broker refuses
        <code>{{ health.connection.refusedTopic }}</code>
      </p>
      <dl class="counts">
        <div v-for="(value, name) in figures" :key="name">
          <dt class="muted small">{{ name }}</dt>
          <dd class="figures">{{ formatNumber(value) }}</dd>
        </div>
      </dl>
      <ul v-if="drops.length > 0" class="plain-list row wrap" aria-label="Dropped messages">
        <li v-for="{ reason, count } in drops" :key="reason">
          <UiBadge>{{ DROP_REASON_NAMES[reason] }} {{ formatNumber(count) }}</UiBadge>
        </li>
      </ul>
      <p v-if="health.trains.length === 0" class="muted">
        No train is reporting. For simulated ones, run
        <code>headroom fleet SCENARIO --link {{ health.connection.address }}</code>
      </p>
    </div>
    <table v-if="listed.length > 0" class="table" aria-label="Trains on the link">
      <thead>
        <tr>
          <th>Train</th>
          <th>Journey profile</th>
          <th class="number">Last report</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="train in listed" :key="train.train" :class="{ selected: selection.train === train.train }">
          <th scope="row" :title="`Device: ${train.device}`">
            <button type="button" class="text-button" @click="selection.toggle(train.train)">{{ train.number }}</button>
          </th>
          <td :title="`Issued: ${train.versionIssued ?? 'none'}. In the cab: ${train.versionInUse ?? 'none'}.`">
            {{ profileState(train) }}
          </td>
          <td class="number">
            <strong v-if="isSilent(train)">Silent, {{ formatDuration(train.reportAgeS) }}</strong>
            <template v-else>{{ train.reportAgeS <= 1 ? 'Now' : `${train.reportAgeS} s ago` }}</template>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="health.trains.length > listed.length" class="summary muted small">
      And {{ formatCount(health.trains.length - listed.length, 'more train') }}.
    </p>
  </div>
</template>

<style scoped>
.summary {
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
}

.wrap {
  flex-wrap: wrap;
  row-gap: var(--space-1);
}

.counts {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1) var(--space-4);
}

.counts dd {
  font-size: var(--font-large);
  font-weight: 600;
}

.table th,
.table td {
  padding-block: 3px;
}
</style>
