/** The time–distance graph: time runs across, and distance down. */
import type { TimeWindow } from '../../../shared/charts/series.ts';
import { clamp } from '../../../shared/numbers.ts';
import type { DayPath } from '../../../shared/operation/day.ts';
import type { AdvisoryState, DayAdvisory } from '../../../shared/operation/events.ts';
import type { Supply } from '../../../shared/scenario/schema.ts';

export interface Plot extends TimeWindow {
  lengthKm: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export const timeX = (plot: Plot, timeS: number): number =>
  plot.left + ((timeS - plot.fromS) / (plot.toS - plot.fromS)) * (plot.right - plot.left);
export const xTime = (plot: Plot, x: number): number =>
  plot.fromS + ((x - plot.left) / (plot.right - plot.left)) * (plot.toS - plot.fromS);
export const kmY = (plot: Plot, km: number): number => plot.top + (km / plot.lengthKm) * (plot.bottom - plot.top);

interface VoltageClass {
  fromKv: number;
  label: string;
  colour: string;
  width: number;
}

/** From the highest voltage down. The lower it is, the thicker the line, so that colour is not the only cue. */
export function voltageClasses({ minKv, derateBelowKv, nominalKv }: Supply['limits']): VoltageClass[] {
  const middleKv = Math.max(derateBelowKv, Math.round((derateBelowKv + nominalKv) / 2));
  return [
    { fromKv: nominalKv, label: `${nominalKv} and up`, colour: 'var(--text-muted)', width: 1.1 },
    { fromKv: middleKv, label: `${middleKv}–${nominalKv}`, colour: 'var(--accent)', width: 1.7 },
    { fromKv: derateBelowKv, label: `${derateBelowKv}–${middleKv}`, colour: 'var(--text)', width: 2.4 },
    { fromKv: minKv, label: `${minKv}–${derateBelowKv}`, colour: 'var(--amber-fill)', width: 3.5 },
    { fromKv: -Infinity, label: `below ${minKv} kV`, colour: 'var(--red)', width: 6 },
  ];
}

const inWindow = (plot: Plot, path: DayPath, index: number): boolean =>
  path.timeS[index] >= plot.fromS && path.timeS[index - 1] <= plot.toS;

/** One SVG path for each class, holding every stretch of every train whose lowest voltage is in that class. */
export function colourPaths(paths: DayPath[], classes: Pick<VoltageClass, 'fromKv'>[], plot: Plot): string[] {
  const drawn = classes.map(() => '');
  for (const path of paths) {
    const point = (index: number): string =>
      `${timeX(plot, path.timeS[index]).toFixed(1)} ${kmY(plot, path.km[index]).toFixed(1)}`;
    let before = -1;
    for (let index = 1; index < path.timeS.length; index++) {
      if (!inWindow(plot, path, index)) continue;
      const kv = path.minKv[index];
      const level = kv === null ? Math.max(0, before) : classes.findIndex(({ fromKv }) => kv >= fromKv);
      drawn[level] += `${level === before ? '' : `M${point(index - 1)}`}L${point(index)}`;
      before = level;
    }
  }
  return drawn;
}

export interface AdvisoryWindow extends TimeWindow {
  advisory: DayAdvisory;
  /** False where it was only computed, in shadow mode: its times are then the expected ones. */
  applied: boolean;
}

/** When each advisory held its train. One that was withdrawn before the train reached it has no window. */
export function advisoryWindows(advisories: DayAdvisory[], endS: number): AdvisoryWindow[] {
  return advisories.flatMap((advisory): AdvisoryWindow[] => {
    const reached = (state: AdvisoryState): number | undefined =>
      advisory.life.find((step) => step.state === state)?.atS;
    const fromS = reached('in-force');
    const toS = reached('ended') ?? reached('withdrawn') ?? endS;
    if (fromS !== undefined) return [{ advisory, applied: true, fromS, toS }];
    if (reached('shadow') === undefined || toS <= advisory.expectedFromS) return [];
    return [{ advisory, applied: false, fromS: advisory.expectedFromS, toS: Math.min(toS, advisory.expectedToS) }];
  });
}

export interface PathPoint {
  path: DayPath;
  timeS: number;
  km: number;
  kv: number | null;
}

const REACH_PX = 10;

/** The point of any train's line that is nearest to the pointer, if one is within reach. */
export function nearestPoint(paths: DayPath[], plot: Plot, x: number, y: number): PathPoint | null {
  const near = { ...plot, fromS: xTime(plot, x - REACH_PX), toS: xTime(plot, x + REACH_PX) };
  let nearest: PathPoint | null = null;
  let nearestPx = REACH_PX;
  for (const path of paths) {
    for (let index = 1; index < path.timeS.length; index++) {
      if (!inWindow(near, path, index)) continue;
      const [fromS, toS, fromKm, toKm] = [path.timeS[index - 1], path.timeS[index], path.km[index - 1], path.km[index]];
      const [startX, startY] = [timeX(plot, fromS), kmY(plot, fromKm)];
      const [runX, runY] = [timeX(plot, toS) - startX, kmY(plot, toKm) - startY];
      const along = ((x - startX) * runX + (y - startY) * runY) / (runX ** 2 + runY ** 2 || 1);
      const share = clamp(along, 0, 1);
      const distancePx = Math.hypot(startX + share * runX - x, startY + share * runY - y);
      if (distancePx >= nearestPx) continue;
      nearestPx = distancePx;
      const timeS = Math.round(fromS + share * (toS - fromS));
      nearest = { path, timeS, km: fromKm + share * (toKm - fromKm), kv: path.minKv[index] };
    }
  }
  return nearest;
}

/** A window of `lengthS` around `timeS` that stays within the day. */
export function windowAround(span: TimeWindow, timeS: number, lengthS: number): TimeWindow {
  const fromS = Math.max(span.fromS, Math.min(timeS - lengthS / 2, span.toS - lengthS));
  return { fromS, toS: Math.max(fromS + 1, Math.min(span.toS, fromS + lengthS)) };
}

/** The lengths of window that are worth offering for a day, the whole of it last. */
export function windowChoices({ fromS, toS }: TimeWindow): { value: number; label: string }[] {
  const shorter = [
    { value: 900, label: '15 min' },
    { value: 3600, label: '1 h' },
    { value: 4 * 3600, label: '4 h' },
  ].filter(({ value }) => value * 1.5 < toS - fromS);
  return [...shorter, { value: Math.max(1, toS - fromS), label: 'Whole day' }];
}

/** The whole of a short day, and an hour of a long one. */
export const usualWindowS = (span: TimeWindow): number =>
  span.toS - span.fromS > 2 * 3600 ? 3600 : Math.max(1, span.toS - span.fromS);
