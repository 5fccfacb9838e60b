/**
 * The paper's controller, judged by the paper's estimate against the minimum voltage plus a screening margin.
 *
 * 1. Restriction: in order of band entry, a train is tightened level by level while the voltage is too low at any
 *    time that it is in the band, and its delay stays within the tolerance.
 * 2. Relaxation: levels are given back wherever the voltage does not suffer, until no more can be.
 */
import type { Band } from '../../../../shared/results/plan.ts';
import { estimateFor } from '../../supply/calibration.ts';
import type { Span } from '../../train/limit.ts';
import { locateBands } from '../bands.ts';
import { LevelRuns } from '../levels.ts';
import { emptyPlan, STRICT_WEIGHTS, type Plan, type Policy, type Problem } from '../problem.ts';
import { Scorecard } from '../scorecard.ts';

/** One train's passage through one band. */
interface Passage {
  train: number;
  /** Its place among the train's bands. */
  slot: number;
  band: Span;
}

export const twoPass: Policy = {
  judge: 'estimate',
  planner(wholeDay) {
    const day = wholeDay();
    let bands = locateBands(day);
    return (problem) => {
      if (bands.length === 0 && problem !== day) bands = locateBands(problem);
      return { plan: planLevels({ ...problem, weights: STRICT_WEIGHTS }, bands) };
    };
  },
};

function planLevels(problem: Problem, bands: readonly Band[]): Plan {
  const runs = new LevelRuns(problem, bands);
  const levels = runs.bands.map((own) => own.map(() => 0));
  const passages = runs.bands
    .flatMap((own, train) =>
      own.map((band, slot) => ({ train, slot, band, entryS: problem.free[train].timeAtS(band.fromM) })),
    )
    .sort((a, b) => a.entryS - b.entryS);
  if (passages.length === 0) return emptyPlan(problem);
  const card = new Scorecard(problem, estimateFor(problem.scenario, problem.flow.network));
  const uncontrolledTotal = card.total();

  const shift = ({ train, slot }: Passage, level: number, ceiling: number): boolean => {
    const shifted = levels[train].with(slot, level);
    const run = runs.run(train, shifted);
    if (!run || !card.attempt(train, run.windows, ceiling)) return false;
    levels[train] = shifted;
    return true;
  };

  for (const passage of passages) {
    while (binds(card, passage) && shift(passage, levels[passage.train][passage.slot] + 1, Infinity));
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
  return card.total() < uncontrolledTotal ? card.plan : emptyPlan(problem);
}

function binds(card: Scorecard, { train, band }: Passage): boolean {
  const { run } = card.timeline.traces[train];
  const [first, last] = [band.fromM, band.toM].map((atM) => run.timeAtS(atM) / card.problem.stepS);
  for (let tick = Math.ceil(first); tick <= last; tick++) if (card.isShort(tick)) return true;
  return false;
}
