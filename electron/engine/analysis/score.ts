/** Forms each policy's plan for a whole day, and scores it with the full solver at every whole second. */
import { round, sum } from '../../../shared/numbers.ts';
import type { PolicySummary } from '../../../shared/results/comparison.ts';
import type { PlanFigures, PolicyId } from '../../../shared/results/plan.ts';
import { aimOfV, POLICIES } from '../planning/policies/index.ts';
import { delayOfS, emptyPlan, runsOf, type Decision, type Plan, type Problem } from '../planning/problem.ts';
import { Timeline } from '../planning/timeline.ts';
import { estimateFor } from '../supply/calibration.ts';
import { judgeCriteria } from '../supply/criteria.ts';
import { toKv, UNSOLVED } from '../supply/load-flow.ts';
import { SupplyMeter, type MeteredTrain } from '../supply/meter.ts';
import { MovingRms } from '../supply/moving-rms.ts';
import { WeaknessLog } from './weakness.ts';

/** The series have one entry for each second from `timeline.first`. */
export interface Score {
  figures: Omit<PlanFigures, 'decisionMs'>;
  timeline: Timeline;
  /** Infinity where no train runs, and UNSOLVED where there is no solution. */
  lowestV: Float64Array;
  estimatedV: Float64Array;
  lowestTrain: Int32Array;
  rms1MinW: Float64Array;
  meter: SupplyMeter;
  weakness: WeaknessLog;
  /** By train. */
  delaysS: number[];
}

export interface Trial extends Decision, Pick<PolicySummary, 'targetMet' | 'decisionMs'> {
  score: Score;
}

/** A plan with an infeasible second has never met its aim, whatever the estimate says. */
export function tryPolicy(
  id: PolicyId,
  day: Problem,
  uncontrolled: Score,
  nowMs: () => number,
  budgetMs = Infinity,
): Trial {
  const startMs = nowMs();
  const problem = { ...day, outOfTime: (): boolean => nowMs() - startMs > budgetMs };
  const decision = POLICIES[id].planner(() => problem)(problem);
  const decisionMs = id === 'uncontrolled' ? 0 : round(nowMs() - startMs, 1);
  const score = decision.plan.some(({ length }) => length > 0) ? scorePlan(day, decision.plan) : uncontrolled;
  const judgedV = POLICIES[id].judge === 'estimate' ? score.estimatedV : score.lowestV;
  const targetMet =
    score.figures.infeasibleS === 0 && lowestOf(judgedV) >= (aimOfV(id, day) ?? 0) && decision.holds !== false;
  return { ...decision, decisionMs, score, targetMet };
}

export function scorePlan(problem: Problem, plan: Plan = emptyPlan(problem)): Score {
  const { flow, scenario, control } = problem;
  const timeline = new Timeline(problem, runsOf(problem, plan));
  const lowestV = new Float64Array(timeline.length);
  const lowestTrain = new Int32Array(timeline.length);
  const rms1MinW = new Float64Array(timeline.length);
  const [minute, halfHour, meter] = [new MovingRms(60), new MovingRms(1800), new SupplyMeter()];
  const weakness = new WeaknessLog(flow.network.lengthM, timeline.first);
  const present: MeteredTrain[] = [];
  for (let index = 0; index < timeline.length; index++) {
    const count = timeline.load(flow, timeline.first + index);
    lowestV[index] = flow.solve();
    lowestTrain[index] = count > 0 ? timeline.loaded[flow.lowestTrain()] : -1;
    let demandW = 0;
    for (let load = 0; load < count; load++) {
      demandW += flow.point.demandW[load];
      present[load] = problem.free[timeline.loaded[load]].train.start;
    }
    rms1MinW[index] = minute.add(demandW);
    halfHour.add(demandW);
    meter.add(flow, present, timeline.first + index);
    weakness.add(flow, meter, timeline.first + index);
  }

  const estimatedV = timeline.scan(estimateFor(scenario, flow.network));
  const delaysS = timeline.traces.map(({ run }, train) => delayOfS(problem, train, run));
  const unsolvedS = lowestV.filter((voltageV) => voltageV === UNSOLVED).length;
  const figures = {
    infeasibleS: meter.infeasibleS,
    minKv: toKv(meter.lowestV),
    ...(unsolvedS > 0 && { unsolvedS }),
    delayS: round(sum(delaysS), 2),
    costS: round(sum(delaysS) + control.advisoryCostS * sum(plan.map(({ length }) => length)), 2),
    trainsAdvised: plan.filter(({ length }) => length > 0).length,
    peakRms1MinMw: round(minute.peak / 1e6, 3),
    peakRms30MinMw: round(halfHour.peak / 1e6, 3),
    estimatedMinKv: toKv(lowestOf(estimatedV)),
    criteria: judgeCriteria(scenario, meter),
  };
  return { figures, timeline, lowestV, estimatedV, lowestTrain, rms1MinW, meter, weakness, delaysS };
}

const lowestOf = (voltagesV: Float64Array): number =>
  voltagesV.reduce((lowestV, voltageV) => Math.min(lowestV, voltageV), Infinity);
