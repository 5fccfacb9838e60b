<script setup lang="ts">
import { computed } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import type { Day } from '../../../shared/operation/day.ts';
import type { Alarm } from '../../../shared/operation/events.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { ALARM_TITLES, describePeaks, STATUS_NAMES } from '../../../shared/operation/wording.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { formatDuration, formatList } from '../../../shared/wording/quantities.ts';
import { provideDay } from '../../components/day/context.ts';
import {
  ADVISORY_STATE_NAMES,
  describeAlarmState,
  describeEnd,
  isOpen,
  isShelved,
  PRIORITY_NAMES,
  sortAdvisories,
} from '../../components/day/frame.ts';
import { happenings } from './happenings.ts';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeStyle: 'short' });

const props = defineProps<{ day: Day; frame: Frame; takenAt: Date; shiftS: number }>();
const context = provideDay(() => props.day.scenario);

const fromS = computed(() => Math.max(props.day.span?.fromS ?? 0, props.frame.timeS - props.shiftS));

const facts = computed(() => {
  const { status, feeding, fit, policy, shadow, totals, feeders } = props.frame;
  const inferred = fit && fit.toldFeeding !== feeding.id;
  return [
    ['Status', status && `${STATUS_NAMES[status.kind]}. ${status.text}`],
    ['Feeding', inferred ? `${feeding.id}, by the measurements and not yet confirmed` : feeding.id],
    ['Out of service', formatList(feeding.outOfService) || 'Nothing'],
    ['Bridged', formatList(feeding.bridged) || 'Nothing'],
    ['Policy', POLICY_NAMES[policy] + (shadow ? ', in shadow mode: no advice is sent' : '')],
    ['The day so far', context.wording.headline(policy, { ...totals, delayS: null })],
    ['Not seen for', totals.unseenS && formatDuration(totals.unseenS)],
    ...feeders.map((feeder) => [`Peak on ${feeder.id}`, feeder.peakRms1MinMva && describePeaks(feeder)]),
  ].filter(([, value]) => value);
});

const alarmRow = (alarm: Alarm): string[] => [
  formatClock(alarm.escalatedAtS ?? alarm.raisedAtS),
  `${PRIORITY_NAMES[alarm.priority]}. ${ALARM_TITLES[alarm.kind]}: ${alarm.message}. ${alarm.response ?? ''}`,
  describeAlarmState(alarm),
];

const lists = computed(() => {
  const { advisories, alarms, timeS } = props.frame;
  return {
    'Standing advice': sortAdvisories(advisories.filter(isOpen)).map((advisory) => [
      describeEnd(advisory, timeS),
      `${context.wording.advisory(advisory)}. ${context.wording.reason(advisory)}`,
      ADVISORY_STATE_NAMES[advisory.state],
    ]),
    'Open alarms': alarms.filter((alarm) => !isShelved(alarm)).map(alarmRow),
    'Shelved alarms': alarms.filter(isShelved).map(alarmRow),
    [`What happened since ${formatClock(fromS.value)}`]: happenings(props.day.events, fromS.value)
      .filter(({ atS }) => atS <= timeS)
      .map(({ atS, text }) => [formatClock(atS), text]),
  };
});
</script>

<template>
  <article class="sheet stack" tabindex="0">
    <header>
      <h2>{{ day.scenario.name }}: handover at {{ formatClock(frame.timeS) }}</h2>
      <p class="muted">
        {{ day.mode === 'live' ? 'Live day' : 'Simulation' }} {{ day.runId }}. Drawn up {{ WHEN.format(takenAt) }}.
      </p>
    </header>
    <dl class="fact-list">
      <template v-for="[name, value] in facts" :key="String(name)">
        <dt>{{ name }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
    <section v-for="(rows, title) in lists" :key="title" :aria-label="String(title)">
      <h3>{{ title }}</h3>
      <ul v-if="rows.length > 0" class="plain-list">
        <li v-for="([time, text, state], index) in rows" :key="index">
          <time class="muted">{{ time }}</time>
          <span>{{ text }}</span>
          <strong>{{ state }}</strong>
        </li>
      </ul>
      <p v-else class="muted">None</p>
    </section>
    <footer class="muted"><span>Handed over by</span><span>Taken over by</span></footer>
  </article>
</template>

<style scoped>
.sheet {
  flex: none;
  gap: var(--space-4);
  width: min(100%, 920px);
  margin-inline: auto;
  padding: var(--space-5);
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  overflow-wrap: anywhere;
}
h2 {
  font-size: var(--font-large);
}
h3 {
  margin-bottom: var(--space-1);
  border-bottom: 1px solid var(--border-strong);
  break-after: avoid;
}
li {
  display: grid;
  grid-template-columns: 6.2em minmax(0, 1fr) auto;
  gap: var(--space-3);
  padding-block: 2px;
  break-inside: avoid;
}
footer {
  display: none;
}
@media print {
  .sheet {
    --text-muted: #444;
    --border-strong: #888;
    width: auto;
    padding: 0;
    border: 0;
    background: none;
    color: black;
    font-size: 10pt;
  }
  footer {
    display: flex;
    gap: var(--space-5);
    padding-top: 48px;
    break-inside: avoid;
  }
  footer span {
    flex: 1;
    border-top: 1px solid;
  }
}
</style>
