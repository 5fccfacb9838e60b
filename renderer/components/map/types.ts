import type { Band } from '../../../shared/results/plan.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';

/** With a timetable, platforms are drawn only where a train calls. */
export type MapScenario = Pick<Scenario, 'route' | 'supply'> & Partial<Pick<Scenario, 'timetable'>>;

export interface MapTrain {
  id: string;
  /** The headcode. */
  label: string;
  track: string;
  km: number;
  /** 1 towards higher km. Needed only on a track that is run both ways. */
  direction?: number;
  voltageKv?: number | null;
  /** The voltage is the train's own reading. Otherwise it is computed, and there may be an earlier reading. */
  measured?: boolean;
  lastMeasured?: { kv: number; km: number; ageS: number };
  /** Due, and never heard. */
  expected?: boolean;
  advised?: boolean;
  /** The age of the last report, once that is too old to trust. */
  staleS?: number | null;
}

export interface MapAdvisory extends Band {
  train: string;
  /** The train's headcode. */
  label: string;
  track: string;
  cap: number;
  /** Not yet in force, or not sent: drawn with a broken line. */
  pending?: boolean;
}

/** One voltage for each entry of `km`; a km that comes twice is a break in the line. */
export interface VoltageProfile {
  km: number[];
  voltageKv: number[];
}

/** The part of the route in view, and the pixels that it spans. */
export interface Scale extends Band {
  left: number;
  right: number;
}

export interface PlacedText {
  text: string;
  /** The middle of the text. */
  x: number;
  width: number;
  row: number;
}
