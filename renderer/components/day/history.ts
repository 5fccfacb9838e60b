import type { DayTrend } from '../../../shared/operation/day.ts';

/** The longest that the trend looks back. Nothing older is held, so memory stays flat over a shift. */
export const HISTORY_S = 3600;

export const NO_HISTORY: DayTrend = { startS: 0, stepS: 1, minKv: [] };

const endOf = ({ startS, minKv }: DayTrend): number => startS + minKv.length;

/** The last hour of two trends of one value a second. Seconds that neither holds are null. */
export function joinHistory(first: DayTrend, second: DayTrend): DayTrend {
  const parts = [first, second].filter(({ minKv }) => minKv.length > 0);
  if (parts.length === 0) return NO_HISTORY;
  const endS = Math.max(...parts.map(endOf));
  const startS = Math.max(endS - HISTORY_S, Math.min(...parts.map((part) => part.startS)));
  const minKv = new Array<number | null>(endS - startS).fill(null);
  for (const part of parts) {
    for (let timeS = Math.max(startS, part.startS); timeS < endOf(part); timeS++) {
      minKv[timeS - startS] = part.minKv[timeS - part.startS] ?? minKv[timeS - startS];
    }
  }
  return { startS, stepS: 1, minKv };
}
