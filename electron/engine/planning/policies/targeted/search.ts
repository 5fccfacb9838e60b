/** Each train's own windows, at the least cost, judged by the solver in the expected future and the worst. */
import { clamp, sum } from '../../../../../shared/numbers.ts';
import { Random } from '../../../corridor/random.ts';
import { drawAtCapW } from '../../../train/limit.ts';
import { findPins } from '../../enforcing.ts';
import type { Decision, Policy, Problem } from '../../problem.ts';
import { Scorecard } from '../../scorecard.ts';
import { spellsBelow, type Spell } from '../../timeline.ts';
import { reachOf, windowOver } from '../../windows.ts';
import { Annealer } from './annealer.ts';
import { Moves } from './moves.ts';

/** Short seconds this close are searched together, up to a length at which a burst still makes headway. */
const DIP_GAP_S = 300;
const LONGEST_DIP_S = 900;
/** Effort, in snapshots, follows what there is to save: the present cost, and the number of trains to choose from. */
const EFFORT_PER_COST_S = 1300;
/** A dearer plan has more windows that must fit together, so above this cost effort grows with its square. */
const INTRICATE_COST_S = 12;
const EFFORT_PER_TRAIN = 1300;
const MOST_BURST_EFFORT = 60_000;
const MOST_EFFORT = 250_000;
const UNCURED_EFFORT = 120_000;
/** A breach that is down to this share of its seconds may yet be cleared, which is worth much more effort. */
const NEARLY_CLEARED = 0.25;
const CLEARING_EFFORT = 700_000;
/** For a whole plan; and for one that advice alone cannot make compliant. */
const MOST_PLAN_EFFORT = 4_000_000;
const HOPELESS_EFFORT = 100_000;
const HOPELESS = { leastS: 300, share: 0.1 };
const TIGHTENINGS = 4;

export const targeted: Policy = { judge: 'solver', planner: () => search };

function search(problem: Problem): Decision {
  const card = new Scorecard(problem);
  const random = new Random(Math.max(0, problem.horizon.fromS), 'targeted');
  const moves = new Moves(card, random);
  let leftEffort = problem.caps.length > 0 ? Math.min(problem.effort, MOST_PLAN_EFFORT) : 0;

  const settle = (dips: Spell[]): void => {
    let pending = dips.map((dip) => new Annealer(card, dip, moves, random));
    // Every dip has one burst before any has a second, so that a plan cut short still covers the whole day.
    while (pending.length > 0 && leftEffort > 0 && !problem.outOfTime()) {
      const before = sum(pending.map(({ effort }) => effort));
      for (const annealer of pending) annealer.burst(Math.min(MOST_BURST_EFFORT, leftEffort / pending.length));
      leftEffort -= sum(pending.map(({ effort }) => effort)) - before;
      pending = pending.filter((annealer) => annealer.effort < effortDue(annealer, problem));
    }
  };
  const unadvisedV = card.lowestV.slice();
  takeUpDraft(card);
  const beyondAdvice = isBeyondAdvice(card);
  if (beyondAdvice) leftEffort = Math.min(leftEffort, HOPELESS_EFFORT);
  const dips = listDips(
    card,
    card.lowestV.map((voltageV, index) => Math.min(voltageV, unadvisedV[index])),
  );
  settle(dips);
  const searches = (): boolean => leftEffort > 0 && !problem.outOfTime();
  if (searches() && !card.verify()) {
    card.exact = true;
    settle(listDips(card, card.lowestV));
  }
  for (let round = 0; round < TIGHTENINGS && searches() && card.tighten(); round++)
    settle(listDips(card, card.lowestV));
  const keepsCriteria = card.pins.size === 0 || findPins(card.timeline).size === 0;
  card.unpin();
  return {
    plan: card.plan,
    holds: keepsCriteria && card.shortfall.shortS === 0,
    ...(beyondAdvice && card.shortfall.infeasibleS > 0 && { beyondAdvice }),
  };
}

/** Whether much of the breach would be left even if every train drew no more than the deepest cap, at no delay. */
function isBeyondAdvice({ timeline, infeasible, problem, shortfall }: Scorecard): boolean {
  const { flow, caps, free, stepS } = problem;
  if (shortfall.infeasibleS < HOPELESS.leastS || problem.effort < Infinity) return false;
  const { minV } = flow.network.limits;
  let leftS = 0;
  infeasible.forEach((breaches, index) => {
    if (!breaches) return;
    const count = timeline.load(flow, timeline.first + index);
    for (let load = 0; load < count; load++) {
      const mostW = drawAtCapW(free[timeline.loaded[load]].train.start.stock, caps.at(-1) ?? 1);
      flow.setDemand(load, Math.min(flow.point.demandW[load], mostW));
    }
    if (flow.solve(minV) < minV) leftS += stepS;
  });
  return leftS > HOPELESS.share * shortfall.infeasibleS;
}

/** As far as it may still be given, and is still of use. */
function takeUpDraft(card: Scorecard): void {
  const { draft = [], free } = card.problem;
  draft.forEach((windows, train) => {
    const reach = reachOf(free[train].train);
    const left = windows.flatMap(
      ({ fromM, toM, cap }) => (toM > reach.fromM && windowOver(reach, fromM, toM, cap, 0)) || [],
    );
    if (left.length > 0)
      card.attempt(
        train,
        left.filter(({ fromM }, index) => fromM >= (left[index - 1]?.toM ?? fromM)),
      );
  });
  if (card.problem.effort < Infinity) card.tighten();
  draft.forEach((_, train) => {
    for (let index = card.windowsOf(train).length - 1; index >= 0; index--)
      card.attempt(train, card.windowsOf(train).toSpliced(index, 1), 0);
  });
}

function effortDue({ cured, costS, trains, infeasibleS, firstInfeasibleS }: Annealer, { control }: Problem): number {
  if (infeasibleS > 0 && infeasibleS <= NEARLY_CLEARED * firstInfeasibleS) return CLEARING_EFFORT;
  if (!cured) return UNCURED_EFFORT;
  // One advisory and no delay cannot be bettered.
  if (costS <= control.advisoryCostS + 1e-3) return 0;
  const effort = EFFORT_PER_COST_S * costS * Math.max(1, costS / INTRICATE_COST_S);
  return clamp(effort, EFFORT_PER_TRAIN * trains.length, MOST_EFFORT);
}

function listDips({ timeline, aimV, problem: { stepS, searched } }: Scorecard, lowestV: Float64Array): Spell[] {
  return spellsBelow(lowestV, timeline.first, aimV, DIP_GAP_S / stepS)
    .flatMap(({ first, last }) => {
      const parts = Math.ceil(((last - first + 1) * stepS) / LONGEST_DIP_S);
      const start = (part: number): number => first + Math.floor(((last - first + 1) * part) / parts);
      return Array.from({ length: parts }, (_, part) => ({ first: start(part), last: start(part + 1) - 1 }));
    })
    .filter(({ first, last }) => last * stepS >= searched.fromS && first * stepS <= searched.toS);
}
