import type { Band } from '../../../../shared/results/plan.ts';
import { runJourney } from '../../running/run.ts';
import { LoadFlow } from '../../supply/load-flow.ts';
import { forEachLowInstant, type Baseline } from '../baseline.ts';
import { bandsCrossed } from '../levels.ts';
import type { Plan, Problem } from '../problem.ts';

/** Today's practice: one cap for every train, throughout each feeding section that breaches uncontrolled. */
export function planStatic(problem: Problem, baseline: Baseline): Plan {
  const { free, control } = problem;
  const sections = control.staticCap < 1 ? breachedSections(problem, baseline) : [];
  return free.map(({ run }) => {
    const windows = bandsCrossed(run.journey, sections).map((band) => ({ ...band, cap: control.staticCap }));
    // A train that needs its full power to rush a bank is left alone, since a stalled train has no delay to score.
    return runJourney(run.journey, windows, run).stalledAtM === null ? windows : [];
  });
}

function breachedSections({ network }: Problem, baseline: Baseline): Band[] {
  const breached = new Set<number>();
  forEachLowInstant(baseline, new LoadFlow(network), network.limits.minV, ({ section }) => breached.add(section));
  return network.sections.filter((_, section) => breached.has(section));
}
