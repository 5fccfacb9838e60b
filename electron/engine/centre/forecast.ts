/** What the voltage will do over the horizon, under some runs. */
import { round } from '../../../shared/numbers.ts';
import type { LowPoint } from '../../../shared/operation/frame.ts';
import type { Dip } from '../../../shared/results/plan.ts';
import { findDips } from '../planning/dips.ts';
import type { Problem } from '../planning/problem.ts';
import type { Run } from '../planning/run.ts';
import { Timeline } from '../planning/timeline.ts';
import { HORIZON_S } from './outlook.ts';

export const FORECAST_STEP_S = 10;

export class Forecast {
  readonly timeline: Timeline;
  /** A multiple of the step, so that the trend does not shimmer from one forecast to the next. */
  readonly startS: number;
  /** By feeding section, as expected. */
  readonly lows: (LowPoint | null)[];
  /** Below the minimum voltage, as expected. */
  readonly dips: Dip[];
  readonly infeasibleS: number;
  readonly worstInfeasibleS: number;
  /** By tick. */
  private readonly expectedV: Float64Array;
  private readonly worstV: Float64Array;

  constructor(problem: Problem, runs: readonly Run[], withWorst = true) {
    const { flow, stepS, horizon } = problem;
    const { sections, limits } = flow.network;
    const timeline = (this.timeline = new Timeline(problem, runs, { withWorst }));
    this.startS = horizon.fromS - (horizon.fromS % FORECAST_STEP_S);
    this.lows = sections.map(() => null);
    this.expectedV = new Float64Array(timeline.length).map((_, index) => {
      const tick = timeline.first + index;
      const lowestV = timeline.solve(flow, tick);
      if (!Number.isFinite(lowestV)) return lowestV;
      flow.lowestBySection().forEach((victim, section) => {
        if (victim < 0 || flow.voltageV(victim) / 1e3 >= (this.lows[section]?.kv ?? Infinity) - 0.005) return;
        const trace = timeline.traces[timeline.loaded[victim]];
        const km = round(Math.abs(trace.travelledM(tick)) / 1e3, 1);
        this.lows[section] = { kv: round(flow.voltageV(victim) / 1e3, 2), train: trace.run.id, km, atS: tick * stepS };
      });
      return lowestV;
    });
    this.worstV = withWorst ? timeline.scan(problem.worstFlow, 'worst') : this.expectedV;
    this.dips = findDips(timeline, this.expectedV, limits.minV);
    this.infeasibleS = stepS * this.expectedV.filter((voltageV) => voltageV < limits.minV).length;
    this.worstInfeasibleS = stepS * this.worstV.filter((voltageV) => voltageV < limits.minV).length;
  }

  get lowest(): LowPoint | null {
    return this.lows.filter((low) => low !== null).sort((a, b) => a.kv - b.kv)[0] ?? null;
  }

  /** The lowest in either future between two times. */
  worstBetweenV(fromS: number, toS: number): number {
    const { first, problem } = this.timeline;
    const [start, end] = [fromS, toS].map((timeS) => Math.max(0, Math.ceil(timeS / problem.stepS) - first));
    return Math.min(...this.worstV.subarray(start, end), ...this.expectedV.subarray(start, end));
  }

  /** The lowest in each step from `startS`; null where no train runs, or there is no solution. */
  trendKv(future: 'expected' | 'worst' = 'expected'): (number | null)[] {
    const { first, problem } = this.timeline;
    const stepsV = new Array<number>(HORIZON_S / FORECAST_STEP_S + 1).fill(Infinity);
    this.expectedV.forEach((expectedV, index) => {
      const step = Math.floor(((first + index) * problem.stepS - this.startS) / FORECAST_STEP_S);
      stepsV[step] = Math.min(stepsV[step], expectedV, future === 'worst' ? this.worstV[index] : Infinity);
    });
    return stepsV.map((voltageV) => (Number.isFinite(voltageV) ? round(voltageV / 1e3, 2) : null));
  }
}
