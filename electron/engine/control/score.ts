/** Scores a plan with the full solver at every whole second, whatever was used to find it. */
import { round, sum } from '../../../shared/numbers.ts';
import type { PlanFigures } from '../../../shared/results/plan.ts';
import type { Estimate } from '../supply/estimate.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import type { MeteredTrain, SupplyMeter } from '../supply/meter.ts';
import { MovingRms } from '../supply/moving-rms.ts';
import { delayOfS, tracePlan, type Plan, type Problem } from './problem.ts';
import { Traffic } from './traffic.ts';

/** The series have one entry for each second from `traffic.firstS`. */
export interface Score {
  figures: Omit<PlanFigures, 'decisionMs'>;
  traffic: Traffic;
  /** Infinity where no train runs, and 0 where there is no solution. */
  lowestV: Float64Array;
  estimatedV: Float64Array;
  lowestTrain: Int32Array;
  rms1MinW: Float64Array;
  /** By train. */
  delaysS: number[];
}

export function scorePlan(problem: Problem, plan: Plan, estimate: Estimate, meter?: SupplyMeter): Score {
  const traffic = new Traffic(tracePlan(problem, plan));
  const flow = new LoadFlow(problem.network);
  const lowestV = new Float64Array(traffic.lengthS);
  const lowestTrain = new Int32Array(traffic.lengthS);
  const rms1MinW = new Float64Array(traffic.lengthS);
  const [minute, halfHour] = [new MovingRms(60), new MovingRms(1800)];
  const metered = problem.free.map(({ run }): MeteredTrain => {
    return { id: run.journey.train.id, auxiliaryW: run.journey.train.stock.auxiliaryW };
  });
  const present: MeteredTrain[] = [];
  let infeasibleS = 0;

  for (let index = 0; index < traffic.lengthS; index++) {
    const count = traffic.load(flow, traffic.firstS + index);
    lowestV[index] = flow.solve();
    lowestTrain[index] = count > 0 ? traffic.loaded[flow.lowestTrain()] : -1;
    if (lowestV[index] < problem.network.limits.minV) infeasibleS++;
    let demandW = 0;
    for (let load = 0; load < count; load++) {
      demandW += flow.point.demandW[load];
      present[load] = metered[traffic.loaded[load]];
    }
    rms1MinW[index] = minute.add(demandW);
    halfHour.add(demandW);
    meter?.add(flow, present);
  }

  const estimatedV = traffic.scan(estimate, 0);
  const delaysS = traffic.traces.map(({ run }, train) => delayOfS(problem, train, run));
  const figures = {
    infeasibleS,
    minKv: lowestKv(lowestV),
    delayS: round(sum(delaysS), 2),
    costS: round(sum(delaysS) + problem.control.advisoryCostS * sum(plan.map(({ length }) => length)), 2),
    trainsAdvised: plan.filter(({ length }) => length > 0).length,
    peakRms1MinMw: round(minute.peak / 1e6, 3),
    peakRms30MinMw: round(halfHour.peak / 1e6, 3),
    estimatedMinKv: lowestKv(estimatedV) || null,
  };
  return { figures, traffic, lowestV, estimatedV, lowestTrain, rms1MinW, delaysS };
}

/** Rounded down, so that a voltage just under a limit never prints as the limit. Null where no train runs. */
export function toKv(voltageV: number): number | null {
  return voltageV === Infinity ? null : Math.floor(voltageV) / 1e3;
}

export function lowestOf(voltagesV: Float64Array): number {
  return voltagesV.reduce((lowestV, voltageV) => Math.min(lowestV, voltageV), Infinity);
}

function lowestKv(voltagesV: Float64Array): number | null {
  return toKv(lowestOf(voltagesV));
}
