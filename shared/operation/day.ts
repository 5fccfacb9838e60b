import { complianceOf, type Compliance, type Criterion } from '../results/criteria.ts';
import type { SupplyFigures } from '../results/supply.ts';
import { scaleSupply } from '../scenario/scaling.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { DayOptions } from './commands.ts';
import type { DayAdvisory, DayEvent } from './events.ts';
import { MOST_UNSEEN_S, type DayMode, type DayTotals, type Frame, type LowPoint } from './frame.ts';

/** A simulated day's totals are the railway's, and `logged` has the centre's. A live day has only the centre's. */
export interface DayFigures extends DayTotals {
  logged?: Pick<DayTotals, 'infeasibleS' | 'minKv' | 'unseenS'>;
  /** Against the same day on an ideal supply. Null in live mode, and for a day that did not run to its end. */
  delayS: number | null;
  /** Release 1.0 stored none. */
  criteria?: Criterion[];
}

/** What the day's measurements make of the scenario's supply. A feeder whose section was never measured is left out. */
export interface FittedSupply {
  impedanceFactor: number;
  sources: { feeder: string; factor: number }[];
}

export interface DaySummary extends DayFigures {
  /** The feeding that the centre ended on. */
  feeding?: string;
  fitted?: FittedSupply;
  /** Empty where `delayS` is null. */
  trainDelays: { train: string; delayS: number }[];
  /** Null for a day that was interrupted in its first minute; an interrupted day's are up to a minute old. */
  supply: SupplyFigures | null;
}

/** A logged day, whether it is still running, finished or was interrupted. */
export interface Day {
  runId: string;
  mode: DayMode;
  scenario: Scenario;
  options: DayOptions;
  /** The run that this one is a what-if of. */
  whatIfOf: string | null;
  /** The first and the last second in the log; null while it has none. */
  span: { fromS: number; toS: number } | null;
  summary: DaySummary;
  /** The timeline, in order of time. */
  events: DayEvent[];
  /** Each as it last stood. */
  advisories: DayAdvisory[];
}

/** The lowest voltage on the corridor in each step, so that a dip survives zooming out; null where no train runs. */
export interface DayTrend {
  startS: number;
  stepS: number;
  minKv: (number | null)[];
}

/** For the time–distance graph: where a train was at each of `timeS`, and its lowest voltage since the point before. */
export interface DayPath {
  train: string;
  label: string;
  timeS: number[];
  km: number[];
  minKv: (number | null)[];
}

export interface Outlook {
  lowest: LowPoint | null;
  infeasibleS: number;
  /** What the advice costs all trains within the forecast. */
  delayS: number;
  /** In the steps of the frame's forecast. */
  minKv: (number | null)[];
  /** Those in service, with their highest load within the forecast. */
  feeders?: { id: string; peakRms1MinMva: number; ratingMva: number | null; shortRatingMva: number | null }[];
}

/** The forecast as it stands; with the change alone; and once the centre has re-planned around it. */
export interface AdvicePreview {
  startS: number;
  stepS: number;
  before: Outlook;
  after: Outlook;
  replanned: Outlook;
  /** The trains that would be advised anew to take up the slack. */
  othersAdvised: string[];
  sentence: string;
}

/** The day that the control room is running. A workstation has one at most. */
export interface SessionStatus {
  runId: string;
  mode: DayMode;
  /** `starting` includes running on to the time at which the day was asked to open. */
  phase: 'starting' | 'playing' | 'paused' | 'restarting' | 'finished' | 'stopped' | 'failed';
  speed: number;
  /** Why it failed. */
  error: string | null;
}

export interface SessionUpdate {
  status: SessionStatus;
  /** The latest second; null before the first. At speed, updates skip seconds. */
  frame: Frame | null;
  /** The corridor's lowest voltage in each second since the update before, the last being the frame's. */
  minKv: (number | null)[];
  /** Those since the update before. */
  events: DayEvent[];
}

/** The two accounts of a simulated day, from the centre's totals and the railway's. */
export function withRailway(
  { infeasibleS, minKv, unseenS, trainsAdvised, adviceChanges }: DayTotals,
  railway: Pick<DayTotals, 'infeasibleS' | 'minKv'>,
): Omit<DayFigures, 'delayS'> {
  const logged = { infeasibleS, minKv, ...(unseenS && { unseenS }) };
  return { infeasibleS: railway.infeasibleS, minKv: railway.minKv, trainsAdvised, adviceChanges, logged };
}

/** Whether enough of a day is known to say that it kept its limits. A simulated one always is. */
export function wasSeen({ logged, minKv, unseenS = 0 }: Omit<DayFigures, 'delayS'>): boolean {
  return logged !== undefined || (minKv !== null && unseenS <= MOST_UNSEEN_S);
}

/** A day that was not seen has no verdict, unless a train was seen below the minimum. */
export function dayCompliance(figures: DayFigures): Compliance | null {
  return wasSeen(figures) || figures.infeasibleS > 0 ? complianceOf(figures) : null;
}

/** The scenario with its supply corrected by a day's measurements. */
export function fittedScenario(scenario: Scenario, { impedanceFactor, sources }: FittedSupply): Scenario {
  const factorOf = ({ id }: { id: string }): number => sources.find(({ feeder }) => feeder === id)?.factor ?? 1;
  return { ...scaleSupply(scenario, factorOf, impedanceFactor), name: `${scenario.name} (fitted)`.slice(0, 200) };
}
