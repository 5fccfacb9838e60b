import type { RunSummary } from '../../../shared/api/runs.ts';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import type { Day, DayPath, DayTrend } from '../../../shared/operation/day.ts';
import { api } from '../../api/index.ts';

/** Enough for one value a second over two days. */
const TREND_POINTS = 200_000;

export interface LoggedDay extends Day {
  run: RunSummary;
  trend: DayTrend;
}

/** A day that has at least one second in its log. */
export type SpannedDay = LoggedDay & { span: TimeWindow };
export type DrawnDay = SpannedDay & { paths: DayPath[] };

export const hasSpan = (day: LoggedDay): day is SpannedDay => day.span !== null;

export async function loadDay(runId: string): Promise<LoggedDay> {
  const [day, { run }, trend] = await Promise.all([
    api.days.show({ runId }),
    api.runs.show({ runId }),
    api.days.trend({ runId, maxPoints: TREND_POINTS }),
  ]);
  return { ...day, run, trend };
}

/** When the voltage was lowest; the start where no train ran. */
export function lowestSecond({ startS, stepS, minKv }: DayTrend): number {
  const lowest = minKv.reduce<number>(
    (best, kv, index) => ((kv ?? Infinity) < (minKv[best] ?? Infinity) ? index : best),
    0,
  );
  return startS + lowest * stepS;
}
