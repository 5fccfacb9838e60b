/** What the voltage will do over the horizon, under some runs. */
import { round } from '../../../shared/numbers.ts';
import type { Outlook } from '../../../shared/operation/day.ts';
import type { LowPoint } from '../../../shared/operation/frame.ts';
import type { Dip } from '../../../shared/results/plan.ts';
import { shortRatingOfMva } from '../../../shared/scenario/feeding.ts';
import { findDips } from '../planning/dips.ts';
import { findPins } from '../planning/enforcing.ts';
import type { Problem } from '../planning/problem.ts';
import type { Run } from '../planning/run.ts';
import { Timeline } from '../planning/timeline.ts';
import { feederLoads } from '../supply/line-state.ts';
import { MovingRms } from '../supply/moving-rms.ts';
import { CROWD, HORIZON_S } from './outlook.ts';

export const FORECAST_STEP_S = 10;
/** An enforced criterion that would fail counts as this much shortfall. */
const PINNED_V = 200;

/** With this much to spare over the aim, a tick stands for the next two. The worst future spans that long anyway. */
const AMPLE = { voltageV: 3500, ticks: 3 };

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
  private pinned?: number[];

  constructor(problem: Problem, runs: readonly Run[], withWorst = true) {
    const { flow, stepS, horizon } = problem;
    const { sections, limits } = flow.network;
    const timeline = (this.timeline = new Timeline(problem, runs, { withWorst }));
    this.startS = horizon.fromS - (horizon.fromS % FORECAST_STEP_S);
    this.lows = sections.map(() => null);
    this.expectedV = sample(timeline, (tick) => {
      const lowestV = Math.min(timeline.solve(flow, tick), flow.count > 0 ? limits.maxV : Infinity);
      if (!Number.isFinite(lowestV) || tick === timeline.first) return lowestV;
      flow.lowestBySection().forEach((victim, section) => {
        const kv = victim < 0 ? Infinity : Math.min(flow.voltageV(victim), limits.maxV) / 1e3;
        if (kv >= (this.lows[section]?.kv ?? Infinity) - 0.005) return;
        const trace = timeline.traces[timeline.loaded[victim]];
        const km = round(Math.abs(trace.travelledM(tick)) / 1e3, 1);
        this.lows[section] = { kv: round(kv, 2), train: trace.run.id, km, atS: tick * stepS };
      });
      return lowestV;
    });
    this.worstV = withWorst
      ? sample(timeline, (tick) => timeline.solve(problem.worstFlow, tick, 'worst', limits.minV))
      : this.expectedV;
    // The first tick mostly shows how the reports differ from the model, and the present is measured anyway.
    for (const series of [this.expectedV, this.worstV]) if (series[0] < Infinity) series.copyWithin(0, 1, 2);
    this.dips = findDips(timeline, this.expectedV, limits.minV);
    this.infeasibleS = stepS * this.expectedV.filter((voltageV) => voltageV < limits.minV).length;
    this.worstInfeasibleS = stepS * this.worstV.filter((voltageV) => voltageV < limits.minV).length;
  }

  get lowest(): LowPoint | null {
    return this.lows.filter((low) => low !== null).sort((a, b) => a.kv - b.kv)[0] ?? null;
  }

  /** The most by which either future is below its aim between two times. */
  shortfallV(fromS: number, toS: number): number {
    const { reserveV, worstV } = this.timeline.problem;
    const [expected, worst] = [this.expectedV, this.worstV].map((series) =>
      Math.max(0, this.lowestBetweenV(series, fromS, toS)),
    );
    const { stepS } = this.timeline.problem;
    this.pinned ??= [...findPins(this.timeline, this.expectedV).keys()];
    const isPinned = this.pinned.some((tick) => tick * stepS >= fromS && tick * stepS <= toS);
    return Math.max(isPinned ? PINNED_V : 0, reserveV - expected, worstV - worst);
  }

  /** The lowest in either future between two times. */
  worstBetweenV(fromS: number, toS: number): number {
    return Math.min(this.lowestBetweenV(this.worstV, fromS, toS), this.lowestBetweenV(this.expectedV, fromS, toS));
  }

  private lowestBetweenV(series: Float64Array, fromS: number, toS: number): number {
    const { first, problem } = this.timeline;
    const [start, end] = [fromS, toS].map((timeS) => Math.max(0, Math.ceil(timeS / problem.stepS) - first));
    return Math.min(...series.subarray(start, end));
  }

  /** Each feeder in service, with its highest load over a minute. */
  feederPeaks(): NonNullable<Outlook['feeders']> {
    const { timeline } = this;
    const { flow, stepS } = timeline.problem;
    const minutes = flow.network.chain.sources.map(() => new MovingRms(Math.round(60 / stepS)));
    for (let tick = timeline.first; tick <= timeline.last; tick++) {
      timeline.load(flow, tick);
      flow.solve();
      feederLoads(flow).forEach(({ apparentVa }, source) => minutes[source].add(apparentVa));
    }
    return flow.network.chain.sources.map(({ feeder }, source) => ({
      id: feeder.id,
      peakRms1MinMva: round(minutes[source].peak / 1e6, 1),
      ratingMva: feeder.ratingMva ?? null,
      shortRatingMva: shortRatingOfMva(feeder),
    }));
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

function sample(timeline: Timeline, solve: (tick: number) => number): Float64Array {
  const { first, length, problem } = timeline;
  const lowestV = new Float64Array(length);
  for (let index = 0; index < length; index++) {
    const lastV = lowestV[index - 1];
    const crowded = Math.ceil((timeline.near(first + index).length / CROWD) ** (lastV < problem.reserveV ? 5 : 2));
    const every = Math.max(crowded, lastV > problem.reserveV + AMPLE.voltageV ? AMPLE.ticks : 1);
    lowestV[index] = index > 1 && (first + index) % every !== 0 ? lastV : solve(first + index);
  }
  return lowestV;
}
