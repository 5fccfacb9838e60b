/** What a train is to the supply. */
export interface LoadRating {
  /** Reactive over active power: tan acos of the power factor. */
  reactiveRatio: number;
  maxCurrentA: number;
}

/** No limit, and yet a number that the solver can scale. */
export const UNLIMITED_A = 1e12;

export function loadRating(powerFactor: number, maxCurrentA = UNLIMITED_A): LoadRating {
  return { reactiveRatio: Math.tan(Math.acos(powerFactor)), maxCurrentA };
}

export interface VoltageLimits {
  minV: number;
  maxV: number;
  derateBelowV: number;
  cutOffV: number;
  regenDerateAboveV: number;
}

/** The share of its greatest current that a train may draw, or return, at a voltage. */
export function currentShare(limits: VoltageLimits, voltageV: number, drawing: boolean): number {
  const zeroAtV = drawing ? limits.cutOffV : limits.maxV;
  const share = (voltageV - zeroAtV) / ((drawing ? limits.derateBelowV : limits.regenDerateAboveV) - zeroAtV);
  return share >= 1 ? 1 : share > 0 ? share : 0;
}
