/**
 * The targeted policy: which trains, how deep and over which kilometres, at the least cost, with the solver judging
 * every candidate. Each dip of the uncontrolled run is annealed in turn against the one ledger of the whole day, so a
 * remedy that makes a later dip is charged for it. Effort is counted, not timed, so the plan is the same everywhere.
 */
import { clamp } from '../../../../shared/numbers.ts';
import { Random } from '../../random.ts';
import { LoadFlow } from '../../supply/load-flow.ts';
import type { Baseline } from '../baseline.ts';
import { Ledger } from '../ledger.ts';
import { emptyPlan, type OutOfTime, type Plan, type Problem } from '../problem.ts';
import { spellsBelow, type Spell } from '../traffic.ts';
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
const MOST_EFFORT = 250_000;
const UNCURED_EFFORT = 120_000;
/** A breach that is down to this share of its seconds may yet be cleared, which is worth much more effort. */
const NEARLY_CLEARED = 0.25;
const CLEARING_EFFORT = 700_000;

export function planTargeted(problem: Problem, baseline: Baseline, outOfTime: OutOfTime = () => false): Plan {
  const { network, reserveV, caps } = problem;
  if (caps.length === 0 || baseline.lowestV.every((voltageV) => voltageV >= reserveV)) return emptyPlan(problem);
  const flow = new LoadFlow(network);
  const ledger = new Ledger(problem, flow, reserveV, baseline.lowestV);
  const random = new Random(0, 'targeted');
  const moves = new Moves(ledger, flow, random);

  const settle = (): void => {
    let pending = listDips(ledger).map((dip) => new Annealer(ledger, dip, moves, random, outOfTime));
    // Every dip has one burst before any has a second, so that a plan cut short still covers the whole day.
    while (pending.length > 0 && !outOfTime()) {
      for (const annealer of pending) if (!outOfTime()) annealer.burst();
      pending = pending.filter((annealer) => annealer.effort < effortDue(annealer, problem));
    }
  };
  settle();
  if (!outOfTime() && !ledger.verify()) {
    ledger.exact = true;
    settle();
  }
  return ledger.plan();
}

function effortDue({ cured, costS, trains, infeasibleS, firstInfeasibleS }: Annealer, { control }: Problem): number {
  if (infeasibleS > 0 && infeasibleS <= NEARLY_CLEARED * firstInfeasibleS) return CLEARING_EFFORT;
  if (!cured) return UNCURED_EFFORT;
  // One advisory and no delay cannot be bettered.
  if (costS <= control.advisoryCostS + 1e-3) return 0;
  const effort = EFFORT_PER_COST_S * costS * Math.max(1, costS / INTRICATE_COST_S);
  return clamp(effort, EFFORT_PER_TRAIN * trains.length, MOST_EFFORT);
}

function listDips({ lowestV, traffic, aimV }: Ledger): Spell[] {
  return spellsBelow(lowestV, traffic.firstS, aimV, DIP_GAP_S).flatMap(({ fromS, toS }) => {
    const parts = Math.ceil((toS - fromS + 1) / LONGEST_DIP_S);
    const startS = (part: number): number => fromS + Math.floor(((toS - fromS + 1) * part) / parts);
    return Array.from({ length: parts }, (_, part) => ({ fromS: startS(part), toS: startS(part + 1) - 1 }));
  });
}
