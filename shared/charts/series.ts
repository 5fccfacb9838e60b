import { formatClock, SECONDS_PER_DAY } from '../clock.ts';

export interface TimeWindow {
  fromS: number;
  toS: number;
}

/** A null value breaks the line. */
export type TimePoint = [timeS: number, value: number | null];

/**
 * The points to draw for a series of one value a second: the lowest and the highest of each of at most `buckets`
 * stretches of the window, in time order. So a one-second dip is still there when a whole day is on screen.
 */
export function reduceMinMax(
  values: ArrayLike<number | null>,
  startS: number,
  window: TimeWindow,
  buckets = 600,
): TimePoint[] {
  const first = Math.max(0, Math.floor(window.fromS - startS));
  const last = Math.min(values.length - 1, Math.ceil(window.toS - startS));
  const width = Math.max(1, Math.ceil((window.toS - window.fromS) / buckets));
  const points: TimePoint[] = [];
  // Buckets are counted from the start of the series, so that the line does not shimmer as the window pans.
  for (let from = first - (first % width); from <= last; from += width) {
    let lowest = -1;
    let highest = -1;
    let lowestValue = Infinity;
    let highestValue = -Infinity;
    for (let index = Math.max(from, first); index < from + width && index <= last; index++) {
      const value = values[index];
      if (value === null) continue;
      if (value < lowestValue) [lowest, lowestValue] = [index, value];
      if (value > highestValue) [highest, highestValue] = [index, value];
    }
    if (lowest < 0) {
      if (points.at(-1)?.[1] !== null) points.push([startS + from, null]);
      continue;
    }
    for (const index of new Set([Math.min(lowest, highest), Math.max(lowest, highest)])) {
      points.push([startS + index, values[index]]);
    }
  }
  return points;
}

const CLOCK_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400];

interface ClockAxis {
  type: 'value';
  min: number;
  max: number;
  splitLine: { show: false };
  axisLine: { onZero: false };
  axisTick: { show: true; customValues: number[] };
  axisLabel: { customValues: number[]; formatter: (timeS: number) => string };
}

/** `08:30`, or `06:00 +1 d` on the morning after: `30:00` would read as minutes. */
export function clockLabel(timeS: number, withSeconds = false): string {
  const days = Math.max(0, Math.floor(timeS / SECONDS_PER_DAY));
  return (
    formatClock(timeS - days * SECONDS_PER_DAY).slice(0, withSeconds ? undefined : -3) + (days ? ` +${days} d` : '')
  );
}

/** An axis of seconds, labelled at round clock times. */
export function clockAxis({ fromS, toS }: TimeWindow, labels = 8): ClockAxis {
  const leastStepS = (toS - fromS) / labels;
  const stepS = CLOCK_STEPS_S.find((step) => step >= leastStepS) ?? Math.ceil(leastStepS / 86_400) * 86_400;
  const customValues: number[] = [];
  for (let timeS = Math.ceil(fromS / stepS) * stepS; timeS <= toS; timeS += stepS) customValues.push(timeS);
  return {
    type: 'value',
    min: fromS,
    max: toS,
    splitLine: { show: false },
    axisLine: { onZero: false },
    axisTick: { show: true, customValues },
    axisLabel: { customValues, formatter: (timeS) => clockLabel(timeS, stepS < 60) },
  };
}
