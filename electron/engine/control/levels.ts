/** The paper's choices: for each band that a train runs through, one level, from 0 (uncapped) to the deepest. */
import type { Band } from '../../../shared/results/plan.ts';
import type { Journey } from '../running/journey.ts';
import type { CapWindow, Run } from '../running/run.ts';
import { permittedRun, type Problem } from './problem.ts';

export type Stretch = Pick<CapWindow, 'fromM' | 'toM'>;

/** The ends of a journey on the route, the lower first. */
export function routeStretch({ train, startM, endM }: Journey): Stretch {
  return train.direction > 0 ? { fromM: startM, toM: endM } : { fromM: -endM, toM: -startM };
}

export function bandsCrossed(journey: Journey, bands: readonly Band[]): Stretch[] {
  const own = routeStretch(journey);
  return bands
    .map(({ fromKm, toKm }) => ({ fromM: fromKm * 1e3, toM: toKm * 1e3 }))
    .filter(({ fromM, toM }) => toM > own.fromM && fromM < own.toM);
}

/** Runs, cached by train and levels. */
export class LevelRuns {
  /** By train. */
  readonly bands: Stretch[][];
  private readonly problem: Problem;
  private readonly runs = new Map<string, Run | null>();

  constructor(problem: Problem, bands: readonly Band[]) {
    this.problem = problem;
    this.bands = problem.free.map(({ run }) => bandsCrossed(run.journey, bands));
  }

  /** Null where the train would be delayed by more than is allowed, or a level does not exist. */
  run(train: number, levels: readonly number[]): Run | null {
    const { caps } = this.problem;
    if (levels.some((level) => level > caps.length)) return null;
    const key = `${train} ${levels.join()}`;
    let run = this.runs.get(key);
    if (run === undefined) {
      const windows = this.bands[train].flatMap((band, index) =>
        levels[index] > 0 ? [{ ...band, cap: caps[levels[index] - 1] }] : [],
      );
      run = permittedRun(this.problem, train, windows);
      this.runs.set(key, run);
    }
    return run;
  }
}
