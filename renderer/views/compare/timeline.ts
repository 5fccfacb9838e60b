import { computed, reactive, shallowRef } from 'vue';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import { wholeRun } from '../../../shared/charts/time-charts.ts';
import { clamp } from '../../../shared/numbers.ts';
import type { Comparison, PolicyResult, TrainPath } from '../../../shared/results/comparison.ts';
import { centreWindow, fitWindow, zoomWindow } from '../../components/charts/time-window.ts';

/** The stretch of time on screen and the cursor in it, which the charts and the map share. */
export interface Timeline {
  readonly whole: TimeWindow;
  readonly window: TimeWindow;
  readonly cursorS: number;
  /** The first policy's dips before and after the cursor. */
  readonly neighbouringDipsS: { previous?: number; next?: number };
  /** Moves the cursor, and the window with it if it would leave. */
  seek(timeS: number): void;
  centreOn(timeS: number): void;
  zoom(factor: number, aboutS?: number): void;
  showBindingWindow(): void;
  showAll(): void;
  /** With the cursor on the first policy's lowest second in it. */
  showHour(hour: number): void;
}

function lowestSecond({ series }: PolicyResult, { fromS, toS }: TimeWindow): number {
  let lowest = { timeS: Math.ceil(fromS), kv: Infinity };
  for (let timeS = lowest.timeS; timeS <= toS; timeS++) {
    const kv = series.minKv[timeS - series.startS] ?? Infinity;
    if (kv < lowest.kv) lowest = { timeS, kv };
  }
  return lowest.timeS;
}

export function useTimeline(comparison: Comparison): Timeline {
  const whole = wholeRun(comparison);
  const binding = fitWindow(comparison.bindingWindow ?? whole, whole);
  const [reference] = comparison.policies;
  const worstS = lowestSecond(reference, binding);
  const dipsS = reference.remaining.map(({ atS }) => atS).sort((a, b) => a - b);
  const window = shallowRef(binding);
  const cursorS = shallowRef(worstS);

  function centreOn(timeS: number): void {
    cursorS.value = clamp(Math.round(timeS), whole.fromS, whole.toS);
    window.value = centreWindow(window.value, timeS, whole);
  }

  const timeline = reactive({
    whole,
    window,
    cursorS,
    neighbouringDipsS: computed(() => ({
      previous: dipsS.findLast((timeS) => timeS < cursorS.value),
      next: dipsS.find((timeS) => timeS > cursorS.value),
    })),
    centreOn,
    seek(timeS: number): void {
      const { fromS, toS } = window.value;
      if (timeS < fromS || timeS > toS) centreOn(timeS);
      else cursorS.value = clamp(Math.round(timeS), Math.ceil(fromS), Math.floor(toS));
    },
    zoom(factor: number, aboutS = cursorS.value): void {
      window.value = zoomWindow(window.value, factor, aboutS, whole);
    },
    showBindingWindow(): void {
      window.value = binding;
      cursorS.value = worstS;
    },
    showHour(hour: number): void {
      window.value = fitWindow({ fromS: 3600 * hour, toS: 3600 * (hour + 1) }, whole);
      const [fromS, toS] = [Math.max(whole.fromS, 3600 * hour), Math.min(whole.toS, 3600 * (hour + 1))];
      cursorS.value = lowestSecond(reference, fromS <= toS ? { fromS, toS } : window.value);
    },
    showAll(): void {
      window.value = whole;
    },
  });
  return timeline;
}

/** Null before the train starts and after it ends. */
export function kmAt({ startS, endS, stepS, km }: TrainPath, timeS: number): number | null {
  if (timeS < startS || timeS > endS) return null;
  const index = Math.min(Math.floor((timeS - startS) / stepS), km.length - 2);
  if (index < 0) return km[0];
  const fromS = startS + index * stepS;
  const toS = index === km.length - 2 ? endS : fromS + stepS;
  return toS > fromS ? km[index] + ((km[index + 1] - km[index]) * (timeS - fromS)) / (toS - fromS) : km[index];
}
