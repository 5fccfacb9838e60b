import type { Feeding } from '../scenario/schema.ts';
import type { OperatingPolicy } from './commands.ts';
import type { Alarm, DayAdvisory } from './events.ts';

/** Where the trains come from. Replay is a state of the screen: a replayed frame keeps the mode it had. */
export type DayMode = 'simulation' | 'live';

export const DRIVING_ACTIONS = ['power', 'hold', 'coast', 'brake', 'stand'] as const;
export type DrivingAction = (typeof DRIVING_ACTIONS)[number];

/** A train whose last report is older than this is shown as stale, and raises an alarm. */
export const STALE_AFTER_S = 15;

/** A live day with more seconds unseen than this has no verdict, unless a breach was seen. */
export const MOST_UNSEEN_S = 30;

/** Why a voltage reading is set aside: the train is in a neutral section or its pantograph is down, or the meter is bad. */
export const METER_FAULTS = ['off-wire', 'stuck', 'implausible'] as const;
export type MeterFault = (typeof METER_FAULTS)[number];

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
  /** What the train measures, or failing that the corrected model's. Null inside an open neutral section. */
  voltageKv: number | null;
  /** Null unless the voltage is measured, and then the model's is beside it. */
  measuredKv: number | null;
  modelKv?: number | null;
  /** For a train that has no current measurement: its last, where that was taken, and how long ago. */
  lastMeasured?: { kv: number; km: number; ageS: number };
  meterFault?: MeterFault;
  /** It is due and has never reported, so it is placed by the timetable. */
  expected?: boolean;
  /** At the pantograph, negative when regenerating. */
  powerKw: number;
  /** The most that the limit which it holds here lets it draw, on the same basis. */
  drawLimitKw?: number;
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
  measured?: boolean;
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
  /** The feeder itself reports its current. */
  measured?: boolean;
  /** The first is judged against the short rating, and the second against the rating. */
  rms1MinMva: number;
  rms30MinMva?: number;
  ratingMva: number | null;
  shortRatingMva?: number | null;
  /** The highest of each so far. */
  peakRms1MinMva?: number;
  peakRms30MinMva?: number;
}

/** The lowest voltage on the corridor in each step from `startS`; null where no train runs. */
export interface ForecastTrend {
  startS: number;
  stepS: number;
  minKv: (number | null)[];
  /** The foot of its band: with trains off their times, and the supply as weak as it may be. */
  worstKv?: (number | null)[];
  unadvisedMinKv: (number | null)[];
}

/** How much of the railway the centre can see. It is blind while most of the trains that should be running are unheard. */
export interface Sight {
  running: number;
  unheard: number;
  blind: boolean;
}

/** How the model fits the measurements, by feeding section. */
export interface Fit {
  /** The feeding that the centre was given, which the measurements may have overruled. */
  toldFeeding: string;
  sections: {
    /** The corrections in force. */
    sourceFactor: number;
    impedanceFactor: number;
    /** The standard deviation of the voltage in a dip, and that of recent readings about the model; null with none. */
    errorKv: number;
    residualKv: number | null;
  }[];
}

export const STATUS_KINDS = ['normal', 'handled', 'act', 'unseen'] as const;

export interface Status {
  kind: (typeof STATUS_KINDS)[number];
  text: string;
  /** For `act`: the alarm, what to do about it, and the best action that the console itself offers. */
  alarm?: string;
  response?: string;
  action: NonNullable<Alarm['action']> | null;
}

/** The day so far, as the centre saw it. */
export interface DayTotals {
  infeasibleS: number;
  /** Null until a train has run. */
  minKv: number | null;
  trainsAdvised: number;
  /** Parameters sent, other than repeats: each is one change in what a driver is told. */
  adviceChanges: number;
  /** Seconds at which it was blind, if there were any. */
  unseenS?: number;
}

/** All that the control room draws for one second. The log gives back exactly what was shown; optional keys
 * are absent from days that older releases logged. */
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
  status?: Status;
  sight?: Sight;
  fit?: Fit;
  /** Of a simulated day, and hidden from the centre: the lowest voltage on the railway now, and its day so far. */
  railway?: { kv: number | null; minKv: number | null; infeasibleS: number };
}
