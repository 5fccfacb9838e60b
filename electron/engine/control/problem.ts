import type { Control, Scenario } from '../../../shared/scenario/schema.ts';
import { compileCorridor } from '../corridor.ts';
import { planJourney, type Journey } from '../running/journey.ts';
import { runJourney, type CapWindow, type Run } from '../running/run.ts';
import { traceRun, type Trace } from '../running/trace.ts';
import type { LoadRating } from '../supply/load.ts';
import type { Network } from '../supply/network.ts';

/** What every policy is given. Trains are known by their index in `free`. */
export interface Problem {
  network: Network;
  /** Each train's uncapped run. */
  free: Trace[];
  control: Control;
  /** The levels that restrict, mildest first. */
  caps: number[];
  /** The aims: by the paper's estimate with its margin, and by the solver with its reserve. */
  screeningV: number;
  reserveV: number;
}

/** Each train's windows. */
export type Plan = readonly (readonly CapWindow[])[];

/** The solver or the paper's estimate: whatever gives the lowest voltage for a set of trains. */
export interface Judge {
  readonly solveCount: number;
  clear(): void;
  add(track: number, positionM: number, demandW: number, rating: LoadRating): number;
  /** A judge may give a lower bound for a result that is above `enoughV`. */
  solve(floorV?: number, enoughV?: number): number;
}

/** Asked now and then during a search, which returns its best plan so far once this is true. */
export type OutOfTime = () => boolean;

export function poseProblem(network: Network, journeys: Journey[], control: Control): Problem {
  return {
    network,
    free: journeys.map((journey) => traceRun(runJourney(journey))),
    control,
    caps: capsBelowOne(control),
    screeningV: network.limits.minV + control.marginKv * 1e3,
    reserveV: network.limits.minV + control.reserveKv * 1e3,
  };
}

/** The levels that restrict, mildest first. */
export function capsBelowOne({ capLevels }: Control): number[] {
  return [...new Set(capLevels)].filter((cap) => cap < 1).sort((a, b) => b - a);
}

export function timetableJourneys(scenario: Scenario): Journey[] {
  const { route, trains } = compileCorridor(scenario);
  return trains.map((train) => planJourney(route, train));
}

export function emptyPlan({ free }: Problem): Plan {
  return free.map(() => []);
}

/** Integration noise could otherwise show as a train gaining microseconds from a cap. */
export function delayOfS({ free }: Problem, train: number, run: Run): number {
  return Math.max(0, run.endS - free[train].run.endS);
}

/** A train's run under some windows; null if it would stall, or be delayed by more than is allowed. */
export function permittedRun(
  problem: Problem,
  train: number,
  windows: readonly CapWindow[],
  earlier?: Run,
): Run | null {
  const { run: free } = problem.free[train];
  const run = runJourney(free.journey, windows, earlier ?? free);
  return run.stalledAtM === null && delayOfS(problem, train, run) <= problem.control.maxDelayS ? run : null;
}

export function tracePlan({ free }: Problem, plan: Plan): Trace[] {
  return free.map((trace, train) =>
    plan[train].length === 0 ? trace : traceRun(runJourney(trace.run.journey, plan[train], trace.run)),
  );
}
