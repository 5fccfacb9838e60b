/** Seconds at which any train's voltage is in a band, and the longest unbroken spell of them. */
export interface BandTime {
  totalS: number;
  longestS: number;
}

/** What supply engineers are asked for, over a whole run. */
export interface SupplyFigures {
  /** Below `minKv`; from `minKv` to `derateBelowKv`; above `regenDerateAboveKv`. */
  voltageBands: { belowMinimum: BandTime; marginal: BandTime; high: BandTime };
  /** The mean over all trains and seconds; null when no train runs. */
  meanUsefulKv: number | null;
  /** `meanUsefulKv` is over the train's motoring seconds. `energyKwh` is net of regeneration. */
  trains: { id: string; meanUsefulKv: number | null; minKv: number; energyKwh: number }[];
  feeders: { id: string; ratingMva: number | null; peakRms1MinMva: number; peakRms30MinMva: number }[];
  energy: { suppliedKwh: number; drawnKwh: number; regeneratedKwh: number; lossesKwh: number };
}

/** Trains at one instant, as the `flow` command takes them. */
export interface Snapshot {
  feeding?: string;
  trains: { id: string; track: string; km: number; powerKw: number; powerFactor: number; maxCurrentA: number }[];
}

export interface SnapshotFlow {
  minKv: number | null;
  trains: { id: string; voltageKv: number; powerKw: number; currentA: number; availableKw: number }[];
  /** Those in service. */
  feeders: { id: string; currentA: number; loadMva: number }[];
  lossesKw: number;
  /** One value for each entry of `km`, which holds an open neutral section's km twice, once for each side. */
  profile: { km: number[]; tracks: { id: string; voltageKv: number[]; railPotentialV: number[] }[] };
}

/** What one train alone may draw without going below `minKv`, along the first track. */
export interface PowerEnvelope {
  feeding: string;
  km: number[];
  availableKw: number[];
}
