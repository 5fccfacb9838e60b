import type { Criterion } from './criteria.ts';

export const POLICY_IDS = [
  'uncontrolled',
  'static',
  'two-pass',
  'genetic',
  'optimal',
  'targeted',
  'broadcast',
] as const;
export type PolicyId = (typeof POLICY_IDS)[number];

/** A stretch of route, `fromKm < toKm` in either direction of travel. */
export interface Band {
  fromKm: number;
  toKm: number;
}

/** A spell in which the lowest pantograph voltage is below some level, described at its lowest second. */
export interface Dip {
  fromS: number;
  toS: number;
  atS: number;
  minKv: number;
  /** The train that sees the lowest voltage, and where it is. */
  train: string;
  km: number;
  /** Who pulls the voltage down, largest first. A share is a fraction of the drop that drawing trains cause. */
  causes: { train: string; share: number }[];
}

export interface AdvisoryReason {
  /** The dip that there would be without this advisory. */
  dip: Dip;
  /** This train's share of the voltage drop in it, from 0 to 1. */
  share: number;
}

/** `cap` is the fraction of the train's power at the wheel that it may use while its head is in the band. */
export interface Advisory extends Band {
  train: string;
  cap: number;
  /** Null where no dip is behind the advisory, as for most trains under a blanket limit. */
  reason: AdvisoryReason | null;
}

/** An instruction for trains with no connected cab. */
export interface BroadcastRule extends Band {
  stock: string;
  direction: 'increasing' | 'decreasing';
  cap: number;
  /** Stations' ids, in the order in which a train meets them. */
  from: string;
  to: string;
  /** It covers the trains due to leave or pass `from` from the first time until before the second. */
  fromTime: string;
  toTime: string;
  trains: string[];
}

/** A plan's score, by the full solver at every whole second. */
export interface PlanFigures {
  infeasibleS: number;
  /** Null when no train runs. */
  minKv: number | null;
  /** Seconds with no solution, if there are any. They count as infeasible, and have no part in `minKv`. */
  unsolvedS?: number;
  delayS: number;
  costS: number;
  trainsAdvised: number;
  peakRms1MinMw: number;
  peakRms30MinMw: number;
  /** Null where the paper's estimate has no solution at some second. */
  estimatedMinKv: number | null;
  decisionMs: number;
  /** Release 1.0 stored none. */
  criteria?: Criterion[];
}
