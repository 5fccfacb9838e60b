/** The paper's choices: for each band that a train runs through, one level, from 0 (uncapped) to the deepest. */
import type { Band } from '../../../shared/results/plan.ts';
import { overlaps, spanOf, type Span } from '../train/limit.ts';
import { permittedRun, type Problem } from './problem.ts';
import type { PlannedTrain, Run } from './run.ts';

/** In the order in which the train meets them. */
export function bandsAhead({ start: { journey, atM } }: PlannedTrain, bands: readonly Band[]): Span[] {
  return bands
    .map((band) => spanOf(journey.train, band))
    .filter((band) => overlaps(band, { fromM: atM, toM: journey.endM }))
    .sort((a, b) => a.fromM - b.fromM);
}

/** Runs, cached by train and levels. */
export class LevelRuns {
  /** By train. A level is decided once, so a band that it has reached, or has a limit in, is not among them. */
  readonly bands: Span[][];
  private readonly problem: Problem;
  private readonly runs = new Map<string, Run | null>();

  constructor(problem: Problem, bands: readonly Band[]) {
    this.problem = problem;
    this.bands = problem.free.map(({ train }) =>
      bandsAhead(train, bands).filter(
        (band) => band.fromM >= train.openM && !train.start.limits.some((held) => overlaps(held, band)),
      ),
    );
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
