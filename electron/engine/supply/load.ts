/** What a train is to the supply. */
export interface LoadRating {
  /** Reactive over active power: tan acos of the power factor. */
  reactiveRatio: number;
  maxCurrentA: number;
}

export function loadRating(powerFactor: number, maxCurrentA: number): LoadRating {
  return { reactiveRatio: Math.tan(Math.acos(powerFactor)), maxCurrentA };
}
