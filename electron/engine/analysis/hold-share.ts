/** On what share of typical days a plan would hold as it stands: with no centre to correct it, and scored as a comparison is. */
import { usualLateS } from '../../../shared/operation/commands.ts';
import { startDelayS } from '../corridor/random.ts';
import type { Plan, Problem } from '../planning/problem.ts';
import { Run } from '../planning/run.ts';
import { spellsBelow, Timeline, type Spell } from '../planning/timeline.ts';
import { makeTypical, typicalFactors } from '../simulation/conditions.ts';
import { LoadFlow } from '../supply/load-flow.ts';

const HOLD_DAYS = 20;
/** A typical day breaches only near a time at which the plan itself has used this share of the drop that is allowed. */
const USED_SHARE = 0.4;
const NEAR_S = 240;
const LONGEST_PART_S = 1800;
/** With this much to spare, only every few seconds are solved. */
const AMPLE = { voltageV: 2500, everyS: 4 };

/** Each day's trains, driven with no advice, are shared by all the plans of one problem. */
const typicalRuns = new WeakMap<Run, Run[]>();

/** `scored` is the plan's own timeline with its lowest voltages, if the caller has them. */
export function holdShare(
  problem: Problem,
  plan: Plan,
  scored?: { timeline: Timeline; lowestV: Float64Array },
): number {
  const { network } = problem.flow;
  const timeline =
    scored?.timeline ??
    new Timeline(
      problem,
      problem.free.map((run, train) => new Run(run.train, plan[train], run)),
    );
  const lowestV = scored?.lowestV ?? timeline.scan(problem.flow);
  const { minV, regenDerateAboveV } = network.limits;
  const lowestOf = ({ first, last }: Spell): number =>
    Math.min(...lowestV.subarray(Math.max(0, first - timeline.first), last - timeline.first + 1));
  // The weakest parts first, since one breach settles a day.
  const parts = spellsBelow(
    lowestV,
    timeline.first,
    regenDerateAboveV - USED_SHARE * (regenDerateAboveV - minV),
    2 * NEAR_S,
  )
    .flatMap(({ first, last }) => {
      const count = Math.ceil((last - first + 2 * NEAR_S) / LONGEST_PART_S);
      const start = (part: number): number => first - NEAR_S + part * LONGEST_PART_S;
      return Array.from({ length: count }, (_, part) => ({
        first: start(part),
        last: Math.min(last + NEAR_S, start(part + 1) - 1),
      }));
    })
    .map((part) => ({ ...part, lowestV: lowestOf(part) }))
    .sort((a, b) => a.lowestV - b.lowestV);

  const holdsOn = (seed: number): boolean => {
    const flow = new LoadFlow(network);
    const { source, impedance } = typicalFactors(seed);
    flow.impedanceFactor.fill(impedance);
    return parts.every(({ first, last }) => {
      const runs = timeline.traces.flatMap(({ firstTick, lastTick }, train) => {
        if (firstTick > last || lastTick + 2 * NEAR_S < first) return [];
        const free = typicalRun(problem.free[train], seed);
        return plan[train].length > 0 ? new Run(free.train, plan[train], free) : free;
      });
      const day = new Timeline({ ...problem, horizon: { fromS: first, toS: last } }, runs);
      for (let tick = day.first; tick <= day.last; tick++) {
        flow.sourceFactor.fill(source(tick));
        const voltageV = day.solve(flow, tick, 'expected', minV);
        if (voltageV < minV) return false;
        if (voltageV > minV + AMPLE.voltageV) tick += AMPLE.everyS - 1;
      }
      return true;
    });
  };
  return Array.from({ length: HOLD_DAYS }, (_, day) => holdsOn(day + 1)).filter(Boolean).length / HOLD_DAYS;
}

function typicalRun(free: Run, seed: number): Run {
  const runs = typicalRuns.get(free) ?? [];
  typicalRuns.set(free, runs);
  if (runs[seed]) return runs[seed];
  const start = makeTypical(free.train.start.clone(), seed);
  start.timeS = start.readyS += Math.round(startDelayS(seed, start.id, usualLateS('typical')));
  return (runs[seed] = new Run({ ...free.train, start }));
}
