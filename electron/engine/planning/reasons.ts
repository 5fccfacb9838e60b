/** Why a window is there: the dip that there would be without it. */
import type { AdvisoryReason, Dip } from '../../../shared/results/plan.ts';
import type { Window } from '../train/limit.ts';
import { describeDip, DIP_GAP_S } from './dips.ts';
import { Run } from './run.ts';
import { spellsBelow, type Timeline } from './timeline.ts';
import { Trace, type Future } from './trace.ts';

/** A tick counts as worse if it is lower by this much. */
const WORSE_BY_V = 0.1;

export function reasonFor(id: string, dip: Dip): AdvisoryReason {
  return { dip, share: dip.causes.find(({ train }) => train === id)?.share ?? 0 };
}

/** Live, advice is judged by what it does until this long after its window. Timing cannot be relied on for longer. */
export const EFFECT_LASTS_S = 240;

/** The lowest dip that withdrawing one window would bring: as expected or, if that keeps the aim, at the worst. */
export function reasonOf(timeline: Timeline, train: number, window: Window, aimV: number): AdvisoryReason | null {
  const { run } = timeline.traces[train];
  const others = run.windows.filter((other) => other !== window);
  const without = new Run(run.train, others, run);
  const untilS = timeline.problem.horizon.toS < Infinity ? run.timeAtS(window.toM) + EFFECT_LASTS_S : Infinity;
  let dip = dipUnder(timeline, train, without, 'expected', aimV, { untilS });
  if (timeline.sensitivity && (!dip || dip.minKv * 1e3 >= aimV))
    dip = dipUnder(timeline, train, without, 'worst', aimV, { untilS }) ?? dip;
  return dip && reasonFor(run.id, dip);
}

/** The lowest of the ticks that another run of one train makes worse, with its spell below `levelV`. */
export function dipUnder(
  timeline: Timeline,
  train: number,
  run: Run,
  future: Future,
  levelV: number,
  { untilS = Infinity, worseByV = WORSE_BY_V } = {},
): Dip | null {
  const { problem, traces } = timeline;
  const flow = timeline.flowOf(future);
  const planned = traces[train];
  const other = new Trace(problem, run, timeline.sensitivity);
  const { fromS, toS } = run.differenceFrom(planned.run);
  const first = Math.max(timeline.first, Math.floor(fromS / problem.stepS) - planned.earlyTicks);
  const last = Math.min(
    timeline.last,
    planned.lastTick,
    Math.floor(untilS / problem.stepS),
    Math.ceil(toS / problem.stepS) + planned.lateTicks,
  );
  const otherV = new Float64Array(Math.max(0, last - first + 1));
  traces[train] = other;
  otherV.forEach((_, index) => (otherV[index] = timeline.solve(flow, first + index, future)));
  traces[train] = planned;
  const worst = [...otherV.keys()]
    .sort((a, b) => otherV[a] - otherV[b])
    .find((index) => otherV[index] < timeline.solve(flow, first + index, future) - worseByV);
  if (worst === undefined) return null;
  const tick = first + worst;
  const spell = spellsBelow(otherV, first, levelV, DIP_GAP_S / problem.stepS).find(
    (own) => own.first <= tick && tick <= own.last,
  );
  traces[train] = other;
  const dip = describeDip(timeline, spell ?? { first: tick, last: tick }, tick, future);
  traces[train] = planned;
  return dip;
}
