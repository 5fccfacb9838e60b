import type { Advisory, Band, BroadcastRule, Dip, PlanFigures, PolicyId } from './plan.ts';
import type { SupplyFigures } from './supply.ts';

export interface ComparisonOptions {
  /** All of them, unless given. */
  policies?: PolicyId[];
  feeding?: string;
  band?: Band;
  seed?: number;
  /** Wall time that `targeted` and `optimal` may each take; they then return their best plan so far. */
  budgetMs?: number;
}

/** One value for each second from `startS`; null where no train runs, or the estimate has no solution. */
export interface PolicySeries {
  startS: number;
  minKv: (number | null)[];
  estimatedMinKv: (number | null)[];
  rms1MinMw: number[];
  /** The train at `minKv`, as an index into the timetable; −1 for none. */
  lowestTrain: number[];
}

/** Where a train is: `km[i]` at `startS + i × stepS`, except that the last entry is at `endS`. */
export interface TrainPath {
  train: string;
  delayS: number;
  startS: number;
  endS: number;
  stepS: number;
  km: number[];
}

export interface Weakness {
  /** The lowest pantograph voltage of the run in each `stepKm` from km 0; null where no train goes. */
  stepKm: number;
  lowestKv: (number | null)[];
  /** Each feeder in service, with its highest RMS in each `stepS` from `startS`. */
  startS: number;
  stepS: number;
  feeders: { id: string; rms1MinMva: number[]; rms30MinMva: number[] }[];
}

export interface PolicySummary extends PlanFigures {
  id: PolicyId;
  /** For `uncontrolled` and `static`, which aim for nothing: whether no second is infeasible. */
  targetMet: boolean;
  /** The voltage that the policy aims for; null if it has no aim. */
  aimKv: number | null;
  /** `optimal` only: whether the search ended within its budget, and what that budget was. */
  proven?: boolean;
  budget?: { snapshots: number; usedSnapshots: number };
  /** The share of seeded typical days on which the plan, as it stands, has no infeasible second. */
  holdShare?: number;
  /** `targeted` only: the line is too full for advice alone to restore, so the search was cut short. */
  beyondAdvice?: boolean;
  /** `broadcast` only. */
  rules?: BroadcastRule[];
  advisories: Advisory[];
  /** The dips that are left: below the aim where the solver judges it, otherwise below `minKv`. */
  remaining: Dip[];
}

export interface PolicyResult extends PolicySummary {
  series: PolicySeries;
  /** In timetable order. */
  paths: TrainPath[];
  supply: SupplyFigures;
  /** Release 1.0 stored none. */
  weakness?: Weakness;
}

export interface ErrorFigures {
  samples: number;
  /** Estimate less solver. */
  mean: number;
  meanAbsolute: number;
  maxAbsolute: number;
}

/** The paper's estimate against the solver, over the uncontrolled run. */
export interface EstimateAccuracy {
  sections: (Band & { couplingFloor: number; couplingLengthKm: number })[];
  voltageKv: ErrorFigures;
  availableKw: ErrorFigures;
  /** Seconds at which the estimate has no solution. */
  unsolvedS: number;
}

export interface Hypothesis {
  id: 'H1a' | 'H1b';
  claim: string;
  /** Null when a policy that it needs was not run, or there is no breach to restore. */
  supported: boolean | null;
  evidence: string;
}

export interface Comparison {
  scenarioName: string;
  feeding: string;
  seed: number;
  bands: Band[];
  /** The time around the worst uncontrolled dip, on which a chart opens; null when no train runs. */
  bindingWindow: { fromS: number; toS: number } | null;
  verdict: string;
  hypotheses: Hypothesis[];
  estimate: EstimateAccuracy;
  policies: PolicyResult[];
}
