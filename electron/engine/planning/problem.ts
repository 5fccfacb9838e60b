/** The one planning problem. A comparison poses it for the whole day, and the centre again and again from the present. */
import type { PolicySummary } from '../../../shared/results/comparison.ts';
import type { Band } from '../../../shared/results/plan.ts';
import type { Control, Scenario } from '../../../shared/scenario/schema.ts';
import { DEFAULT_SEED } from '../corridor/random.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import type { Network } from '../supply/network.ts';
import { timetableJourneys } from '../train/journey.ts';
import { overlaps, type Window } from '../train/limit.ts';
import { Motion } from '../train/motion.ts';
import { Run, type PlannedTrain } from './run.ts';

/** The worst future takes each train at one instant of its spread. This covers the other instants. */
const TOLERANCE_GUARD_V = 60;

/** What a second below the aim costs, in seconds of delay, so that one number ranks plans. */
export interface Weights {
  perInfeasibleS: number;
  perShortS: number;
  perShortVoltS: number;
}

/** Infeasible seconds first, then the shortfall, and cost last. */
export const STRICT_WEIGHTS: Weights = { perInfeasibleS: 1e6, perShortS: 100, perShortVoltS: 0.1 };

/** Trains are known by their index in `free`. Time is counted in ticks of `stepS` from midnight. */
export interface Problem {
  scenario: Scenario;
  control: Control;
  /** The supply as it is believed to be, and as weak as it may be. */
  flow: LoadFlow;
  worstFlow: LoadFlow;
  /** Each train's run with no further advice. */
  free: Run[];
  /** Windows of an earlier plan, to start from. */
  draft?: Plan;
  stepS: number;
  /** The time that is judged, and the part of it in which dips are worth searching. */
  horizon: { fromS: number; toS: number };
  searched: { fromS: number; toS: number };
  /** The levels that restrict, mildest first. */
  caps: number[];
  /** The aims: by the paper's estimate with its margin; by the solver with its reserve; and in the worst future. */
  screeningV: number;
  reserveV: number;
  worstV: number;
  weights: Weights;
  /** For enforced criteria: how long some train has been low, each feeder's load by tick, and the margin on a low spell. */
  past: { lowS: number; feederVa: ReadonlyMap<string, readonly number[]> };
  lowSpellMargin: { v: number; s: number };
  /** Fixes the binding band. */
  band?: Band;
  seed: number;
  /** The most that a search may spend, in snapshots. Work is counted, so a plan is the same on every machine. */
  effort: number;
  /** Asked now and then during a search, which returns its best plan so far once this is true. */
  outOfTime: () => boolean;
}

/** Each train's windows, in the order in which it meets them. */
export type Plan = readonly (readonly Window[])[];

export interface Decision extends Pick<PolicySummary, 'proven' | 'budget' | 'beyondAdvice' | 'rules'> {
  plan: Plan;
  /** False if the plan is short of its aim in the worst future, or fails an enforced criterion. */
  holds?: boolean;
}

export interface Policy {
  /** Who judges its aim; null if it has none. */
  judge: 'estimate' | 'solver' | null;
  /** A planner serves one feeding, and may keep what it learns from the whole timetable. */
  planner(wholeDay: () => Problem): (problem: Problem) => Decision;
}

/** The whole timetable, as comparisons score it: no train holds up another, and a current limit slows none. */
export const poseDay = (scenario: Scenario, network: Network): Problem =>
  pose(scenario, new LoadFlow(network), freeTrains(scenario, network.feeding.bridged));

export function freeTrains(scenario: Scenario, bridged: readonly string[]): PlannedTrain[] {
  const { toleranceS = 5, maxDelayS } = scenario.control;
  const spread = {
    earlyS: toleranceS,
    lateS: toleranceS,
    lateByStopS: 0,
    latestS: toleranceS,
    surgeW: 0,
    earlyEndM: 0,
  };
  const rules = { hindrance: null, referenceV: null, openM: -Infinity, barred: [], allowedDelayS: maxDelayS, spread };
  return timetableJourneys(scenario).map((journey) => ({
    ...rules,
    start: Object.assign(new Motion(journey), { bridged }),
  }));
}

export type Aims = Pick<Problem, 'screeningV' | 'reserveV'>;

export const aimsOf = ({ marginKv, reserveKv }: Control, minV: number): Aims => ({
  screeningV: minV + marginKv * 1e3,
  reserveV: minV + reserveKv * 1e3,
});

export function pose(scenario: Scenario, flow: LoadFlow, trains: PlannedTrain[]): Problem {
  const { control } = scenario;
  const { minV } = flow.network.limits;
  const always = { fromS: -Infinity, toS: Infinity };
  return {
    scenario,
    control,
    flow,
    worstFlow: flow,
    free: trains.map((train) => new Run(train)),
    stepS: 1,
    horizon: always,
    searched: always,
    caps: [...new Set(control.capLevels)].filter((cap) => cap < 1).sort((a, b) => b - a),
    ...aimsOf(control, minV),
    worstV: minV + TOLERANCE_GUARD_V,
    weights: STRICT_WEIGHTS,
    past: { lowS: 0, feederVa: new Map() },
    lowSpellMargin: { v: 0, s: 0 },
    band: control.band,
    seed: DEFAULT_SEED,
    effort: Infinity,
    outOfTime: () => false,
  };
}

export const emptyPlan = ({ free }: Problem): Plan => free.map(() => []);

/** Integration noise could otherwise show as a train gaining microseconds from a cap. */
export const delayOfS = ({ free }: Problem, train: number, run: Run): number =>
  run === free[train] ? 0 : Math.max(0, run.endS - free[train].endS);

export const costOfS = (problem: Problem, train: number, run: Run): number =>
  delayOfS(problem, train, run) + problem.control.advisoryCostS * run.windows.length;

/** A train's run under some windows; null if they may not be given, or would stall it or delay it too much. */
export function permittedRun(problem: Problem, train: number, windows: readonly Window[], like?: Run): Run | null {
  const free = problem.free[train];
  const { openM, barred, allowedDelayS } = free.train;
  if (windows.length === 0) return free;
  if (windows.some((window) => window.fromM < openM || barred.some((span) => overlaps(span, window)))) return null;
  const run = new Run(free.train, windows, like ?? free);
  return run.stalledAtM === Infinity && delayOfS(problem, train, run) <= allowedDelayS ? run : null;
}

export const runsOf = ({ free }: Problem, plan: Plan): Run[] =>
  free.map((run, train) => (plan[train].length === 0 ? run : new Run(run.train, plan[train], run)));
