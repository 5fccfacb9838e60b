import type { Feeding } from '../scenario/schema.ts';
import type { OperatingPolicy } from './commands.ts';
import type { Alarm, DayAdvisory } from './events.ts';

/** Where the trains come from. Replay is a state of the screen: a replayed frame keeps the mode it had. */
export type DayMode = 'simulation' | 'live';

export const DRIVING_ACTIONS = ['power', 'hold', 'coast', 'brake', 'stand'] as const;
export type DrivingAction = (typeof DRIVING_ACTIONS)[number];

/** A train whose last report is older than this is shown as stale, and raises an alarm. */
export const STALE_AFTER_S = 15;

/** What the driver sees. */
export interface CabDisplay {
  action: DrivingAction;
  targetKmh: number;
  /** The power at the wheel that the cab allows here; null outside every window. */
  limitKw: number | null;
  /** The id of the station where the train next stops or ends, and when it is expected there. */
  nextStop: string;
  expectedArrivalS: number;
}

export interface TrainFrame {
  id: string;
  /** The headcode, or else the id. */
  label: string;
  track: string;
  /** 1 towards higher km. */
  direction: 1 | -1;
  km: number;
  speedKmh: number;
  /** By the solver. Null inside an open neutral section. */
  voltageKv: number | null;
  /** What the train itself reported, in live mode. */
  measuredKv: number | null;
  /** At the pantograph, negative when regenerating. */
  powerKw: number;
  /** At most a few seconds old. Null among so many trains that it would take too long to work out. */
  availableKw: number | null;
  /** Against the timetable; null for a train that is not in it. */
  latenessS: number | null;
  reportAgeS: number;
  /** Null in live mode, where the cab is somebody else's. */
  cab: CabDisplay | null;
}

/** A voltage, with the train that sees it and where that train is. */
export interface LowPoint {
  kv: number;
  train: string;
  km: number;
  atS: number;
}

/** A point is null where the section has no train. */
export interface SectionFrame {
  fromKm: number;
  toKm: number;
  now: LowPoint | null;
  /** The lowest within the forecast, if the advice, planned advice too, is followed. */
  forecast: LowPoint | null;
  /** The same with no advice. */
  unadvised: LowPoint | null;
}

export interface FeederFrame {
  id: string;
  inService: boolean;
  currentA: number;
  loadMva: number;
  /** The overload alarm judges this against the rating. */
  rms1MinMva: number;
  ratingMva: number | null;
}

/** The lowest voltage on the corridor in each step from `startS`; null where no train runs. */
export interface ForecastTrend {
  startS: number;
  stepS: number;
  minKv: (number | null)[];
  unadvisedMinKv: (number | null)[];
}

/** The day so far. */
export interface DayTotals {
  infeasibleS: number;
  /** Null until a train has run. */
  minKv: number | null;
  trainsAdvised: number;
  /** Parameters sent, other than repeats: each is one change in what a driver is told. */
  adviceChanges: number;
}

/** All that the control room draws for one second. The log gives back exactly what was shown. */
export interface Frame {
  mode: DayMode;
  timeS: number;
  policy: OperatingPolicy;
  shadow: boolean;
  /** One of the scenario's, or one that a tripped feeder brought about. */
  feeding: Feeding;
  trains: TrainFrame[];
  sections: SectionFrame[];
  feeders: FeederFrame[];
  /** The lowest voltage of any track. `km` holds an open neutral section's km twice, once for each side. */
  profile: { km: number[]; voltageKv: number[] };
  forecast: ForecastTrend;
  /** Planned and open ones, and those that closed in the last two minutes. */
  advisories: DayAdvisory[];
  /** Most urgent first. */
  alarms: Alarm[];
  totals: DayTotals;
}
