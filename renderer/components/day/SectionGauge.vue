<script setup lang="ts">
import { computed } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import type { LowPoint, SectionFrame } from '../../../shared/operation/frame.ts';
import { formatStretch } from '../../../shared/wording/quantities.ts';
import { useSelection } from '../../stores/selection.ts';
import { toY, voltageAxis } from '../map/profile.ts';
import { kvFigure } from '../map/traffic.ts';
import { useDay } from './context.ts';
import { voltageCue } from './frame.ts';

/** Advice that lifts the lowest voltage by less than this is not worth a line. */
const NOTICEABLE_KV = 0.05;

const props = defineProps<{ section: SectionFrame; blind: boolean }>();
const day = useDay();
const selection = useSelection();

const name = computed(() => formatStretch(props.section, day.unit));
const cue = computed(() => voltageCue(props.section.now?.kv, day.limits));
const basis = computed(() => (props.section.now?.measured ? 'measured' : props.blind ? 'estimate' : 'computed'));
const along = (kv: number): string => `${toY(voltageAxis(day.limits, 100, 0), kv).toFixed(2)}%`;

const outlooks = computed(() => {
  const { forecast, unadvised } = props.section;
  const rows: { label: string; mark: string; point: LowPoint }[] = [];
  if (forecast) rows.push({ label: props.blind ? 'By timetable' : 'Forecast', mark: '▲', point: forecast });
  if (forecast && unadvised && unadvised.kv < forecast.kv - NOTICEABLE_KV) {
    rows.push({ label: 'Without advice', mark: '△', point: unadvised });
  }
  return rows;
});
</script>

<template>
  <div class="gauge" role="group" :aria-label="`Lowest voltage, ${name}`">
    <div class="layout">
      <p :class="['now', 'figures', section.now && basis !== 'estimate' ? cue.tone : 'muted']">
        {{ section.now && basis === 'estimate' ? '≈' : '' }}{{ kvFigure(section.now?.kv, day.limits)
        }}<span class="unit muted">kV</span>
        <span v-if="section.now" class="basis muted">{{ basis }}</span>
      </p>
      <p class="about row small">
        <span class="muted truncate">{{ name }}</span>
        <button v-if="section.now" class="text-button truncate" @click="selection.toggle(section.now.train)">
          {{ day.wording.train(section.now.train) }}
        </button>
        <span v-else class="muted">No train</span>
        <strong :class="cue.tone">{{ cue.word }}</strong>
      </p>
      <div class="scale figures" aria-hidden="true">
        <div class="bar">
          <div class="zone amber" :style="{ width: along(day.limits.derateBelowKv) }" />
          <div class="zone red" :style="{ width: along(day.limits.minKv) }" />
          <div v-if="section.now" :class="['level', cue.tone]" :style="{ width: along(section.now.kv) }" />
        </div>
        <span class="limit breach before" :style="{ left: along(day.limits.minKv) }">{{ day.limits.minKv }}</span>
        <span class="limit marginal" :style="{ left: along(day.limits.derateBelowKv) }">
          {{ day.limits.derateBelowKv }}
        </span>
        <span class="limit muted" :style="{ left: along(day.limits.nominalKv) }">{{ day.limits.nominalKv }}</span>
        <span v-for="{ mark, point } in outlooks" :key="mark" class="pointer" :style="{ left: along(point.kv) }">
          {{ mark }}
        </span>
      </div>
      <div class="outlooks small figures">
        <p v-for="{ label, mark, point } in outlooks" :key="label" class="truncate">
          <span class="mark" aria-hidden="true">{{ mark }}</span> <span class="muted">{{ label }}</span>
          <strong :class="voltageCue(point.kv, day.limits).tone">{{ kvFigure(point.kv, day.limits) }} kV</strong>
          <span class="muted">at {{ formatClock(point.atS) }}</span>
          <button class="text-button truncate" @click="selection.toggle(point.train)">
            {{ day.wording.train(point.train) }}
          </button>
        </p>
        <p v-if="outlooks.length === 0" class="muted">No train in the forecast</p>
      </div>
    </div>
  </div>
</template>

<style scoped>
.gauge {
  flex: 1;
  min-height: 66px;
  line-height: 1.3;
  container-type: size;
}
.layout {
  display: grid;
  grid-template: 'now about' auto 'now scale' auto 'outlooks outlooks' auto / auto minmax(0, 1fr);
  align-content: center;
  gap: 0 var(--space-2);
  height: 100%;
}
.now {
  grid-area: now;
  align-self: center;
  min-width: 3.05em;
  font-size: 28px;
  font-weight: 600;
  line-height: 1.05;
  letter-spacing: -0.02em;
  white-space: nowrap;
}
.unit {
  margin-left: 3px;
  font-size: max(12px, 0.36em);
  font-weight: 500;
  letter-spacing: 0;
}
.basis {
  display: block;
  font-size: max(11px, 0.24em);
  font-weight: 500;
  letter-spacing: 0;
}
.about {
  grid-area: about;
  white-space: nowrap;
}
.scale {
  --bar: 9px;
  grid-area: scale;
  position: relative;
  height: calc(var(--bar) + 24px);
  font-size: 11px;
  line-height: 12px;
}
.bar {
  position: absolute;
  inset: 13px 0 11px;
  background: var(--raised);
}
.zone,
.level {
  position: absolute;
  inset: 0 auto 0 0;
}
.amber {
  background: var(--amber-soft);
}
.red {
  background: var(--red-soft);
}
.level {
  inset-block: 25%;
  background: currentcolor;
}
.level.marginal {
  background: var(--amber-fill);
}
.limit {
  position: absolute;
  top: 1px;
  bottom: 11px;
  padding: 0 3px;
  border-left: 1px solid;
}
.limit.before {
  border-width: 0 1px 0 0;
  border-right-style: solid;
  translate: -100%;
}
.pointer,
.mark {
  color: var(--accent);
  font-size: 11px;
}
.pointer {
  position: absolute;
  bottom: 0;
  translate: -50%;
}
.outlooks {
  grid-area: outlooks;
}
.outlooks p {
  display: flex;
  align-items: baseline;
  gap: 5px;
}
@container (height < 88px) {
  .outlooks p + p {
    display: none;
  }
}
@container (height >= 110px) {
  .layout {
    row-gap: 2px;
  }
  .now {
    font-size: 36px;
  }
  .scale {
    --bar: 13px;
  }
}
@container (height >= 170px) {
  .layout {
    grid-template: 'about' 'now' 'scale' 'outlooks' / minmax(0, 1fr);
    gap: var(--space-1);
  }
  .now {
    font-size: clamp(44px, 25cqh, 80px);
  }
  .scale {
    --bar: 18px;
  }
  .outlooks {
    min-height: 36px;
  }
}
</style>
