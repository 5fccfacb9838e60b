/** Describes dips: when, where, how low, and who causes them. */
import { round, sum } from '../../../shared/numbers.ts';
import type { Dip } from '../../../shared/results/plan.ts';
import { toKv, UNSOLVED } from '../supply/load-flow.ts';
import { lowestTick, spellsBelow, type Spell, type Timeline } from './timeline.ts';
import type { Future } from './trace.ts';

/** Spells this close together are one dip to a reader. */
export const DIP_GAP_S = 10;
const LEAST_SHARE = 0.005;

export function describeDip(timeline: Timeline, spell: Spell, tick: number, future: Future = 'expected'): Dip {
  const { traces, loaded, problem } = timeline;
  const flow = timeline.flowOf(future);
  let lowestV = timeline.solve(flow, tick, future);
  // Held at the minimum voltage, trains always have a solution, which still shows who is to blame.
  if (lowestV === UNSOLVED) lowestV = flow.solve(flow.network.limits.minV);
  const victim = flow.lowestTrain();
  const dropsV = flow.dropsV(victim).map((dropV) => Math.max(0, dropV));
  const { run } = traces[loaded[victim]];
  return {
    fromS: spell.first * problem.stepS,
    toS: (spell.last + 1) * problem.stepS - 1,
    atS: tick * problem.stepS,
    minKv: toKv(lowestV) ?? 0,
    train: run.id,
    km: round(Math.abs(traces[loaded[victim]].travelledM(tick, future)) / 1e3, 2),
    causes: dropsV
      .map((dropV, load) => ({ train: traces[loaded[load]].run.id, share: round(dropV / (sum(dropsV) || 1), 3) }))
      .filter(({ share }) => share >= LEAST_SHARE)
      .sort((a, b) => b.share - a.share),
  };
}

/** Every dip below a level, given the lowest voltage at each tick. */
export function findDips(timeline: Timeline, lowestV: Float64Array, levelV: number): Dip[] {
  return spellsBelow(lowestV, timeline.first, levelV, DIP_GAP_S / timeline.problem.stepS).map((spell) =>
    describeDip(timeline, spell, lowestTick(lowestV, timeline.first, spell)),
  );
}
