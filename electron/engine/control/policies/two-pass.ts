/**
 * The paper's controller, judged by the paper's estimate against the minimum voltage plus a screening margin.
 *
 * 1. Restriction: in order of band entry, a train is tightened level by level while the voltage is too low at any
 *    time that it is in the band, and its delay stays within the tolerance.
 * 2. Relaxation: levels are given back wherever the voltage does not suffer, until no more can be.
 */
import type { Band } from '../../../../shared/results/plan.ts';
import { timeAtS } from '../../running/run.ts';
import { entryS, Ledger } from '../ledger.ts';
import { LevelRuns, type Stretch } from '../levels.ts';
import { emptyPlan, type Judge, type Plan, type Problem } from '../problem.ts';

/** One train's passage through one band. */
interface Passage {
  train: number;
  /** Its place among the train's bands. */
  slot: number;
  band: Stretch;
}

export function planTwoPass(problem: Problem, bands: readonly Band[], estimate: Judge): Plan {
  if (bands.length === 0 || problem.free.length === 0) return emptyPlan(problem);
  const ledger = new Ledger(problem, estimate, problem.screeningV);
  const uncontrolledTotal = ledger.total();
  const runs = new LevelRuns(problem, bands);
  const levels = runs.bands.map((own) => own.map(() => 0));
  const passages = runs.bands
    .flatMap((own, train) =>
      own.map((band, slot) => ({ train, slot, band, entryS: entryS(problem.free[train].run, band) })),
    )
    .sort((a, b) => a.entryS - b.entryS);

  const shift = ({ train, slot }: Passage, level: number, ceiling: number): boolean => {
    const shifted = levels[train].with(slot, level);
    const run = runs.run(train, shifted);
    if (!run || !ledger.attempt(train, run.windows, ceiling)) return false;
    levels[train] = shifted;
    return true;
  };

  for (const passage of passages) {
    while (binds(ledger, passage) && shift(passage, levels[passage.train][passage.slot] + 1, Infinity));
  }
  for (let relaxed = true; relaxed;) {
    relaxed = false;
    for (const passage of passages) {
      // The mildest level that will do: one between may be worse than either, as it moves the train in time.
      for (let level = 0; level < levels[passage.train][passage.slot]; level++) {
        if (shift(passage, level, 0)) relaxed = true;
      }
    }
  }
  return ledger.total() < uncontrolledTotal ? ledger.plan() : emptyPlan(problem);
}

function binds(ledger: Ledger, { train, band }: Passage): boolean {
  const { run } = ledger.traffic.traces[train];
  const timesS = [timeAtS(run, band.fromM), timeAtS(run, band.toM)];
  for (let second = Math.ceil(Math.min(...timesS)); second <= Math.max(...timesS); second++) {
    if (ledger.voltageAt(second) < ledger.aimV) return true;
  }
  return false;
}
