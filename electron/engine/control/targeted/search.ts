import { Random } from '../../random.ts';
import type { CapWindow } from '../../running/run.ts';
import { LoadFlow } from '../../supply/load-flow.ts';
import type { Baseline } from '../baseline.ts';
import { Ledger, STRICT_WEIGHTS } from '../ledger.ts';
import { emptyPlan, type OutOfTime, type Plan, type Problem } from '../problem.ts';
import { spellsBelow, type Spell } from '../traffic.ts';
import { Moves, type Move } from './moves.ts';

export const P = {
  seed: 1,
  base: 150,
  per: 100,
  hot: 0.3,
  cold: 0.02,
  w0: 0.05,
  w1: 3,
  stale: 2,
  stalePer: 1,
  ruin: 0.5,
  remedy: 0.5,
  most: 40,
  trials: 0,
  solves: 0,
  bursts: 0,
};

export function planTargeted(problem: Problem, baseline: Baseline, outOfTime: OutOfTime = () => false): Plan {
  const { lowestV, traffic } = baseline;
  const dips = spellsBelow(lowestV, traffic.firstS, problem.reserveV, 300);
  if (dips.length === 0 || problem.caps.length === 0) return emptyPlan(problem);
  const flow = new LoadFlow(problem.network);
  const search = new Search(new Ledger(problem, flow, problem.reserveV, lowestV), flow, outOfTime);
  for (const dip of dips) search.settle(dip);
  search.ledger.verify();
  P.solves += flow.solveCount;
  return search.ledger.plan();
}

class Search {
  readonly ledger: Ledger;
  private readonly random = new Random(P.seed, 'targeted');
  private readonly moves: Moves;
  private readonly outOfTime: OutOfTime;

  constructor(ledger: Ledger, flow: LoadFlow, outOfTime: OutOfTime) {
    this.ledger = ledger;
    this.moves = new Moves(ledger, flow, this.random);
    this.outOfTime = outOfTime;
  }

  settle(dip: Spell): void {
    const { ledger } = this;
    const own = new Set<number>();
    for (let second = dip.fromS; second <= dip.toS; second++)
      for (const train of ledger.traffic.near(second)) own.add(train);
    const trains = [...own];
    const foreign = new Set([...ledger.short].filter((second) => second < dip.fromS - 300 || second > dip.toS + 300));
    const count = () => trains.reduce((n, train) => n + ledger.windowsOf(train).length, 0);
    const unmet = () => [...ledger.short].some((second) => !foreign.has(second));
    for (
      let burst = 0, stale = 0;
      burst < P.most && stale < P.stale + P.stalePer * (count() - 1) + (unmet() ? 4 : 0) && !this.outOfTime();
      burst++
    ) {
      P.bursts++;
      const gain = this.burst(trains, foreign, P.base + P.per * count());
      stale = gain > 0.05 ? 0 : stale + 1;
    }
  }

  private burst(trains: number[], foreign: Set<number>, length: number): number {
    const { ledger, random, moves } = this;
    const startTotal = ledger.total(STRICT_WEIGHTS);
    let bestTotal = startTotal;
    const undo = new Map<number, readonly CapWindow[]>();
    let short: number[] = [];
    const apply = ({ train, windows }: Move, ceiling: number): boolean => {
      const before = ledger.windowsOf(train);
      P.trials++;
      if (!ledger.attempt(train, windows, ceiling)) return false;
      if (!undo.has(train)) undo.set(train, before);
      if (!trains.includes(train)) trains.push(train);
      short = [...ledger.short].filter((second) => !foreign.has(second));
      const total = ledger.total(STRICT_WEIGHTS);
      if (total < bestTotal - 1e-9) {
        bestTotal = total;
        undo.clear();
      }
      return true;
    };
    const advised = () => trains.filter((train) => ledger.windowsOf(train).length > 0);
    const all = random.next() < 0.3;
    for (const train of advised())
      if (all || random.next() < P.ruin / Math.sqrt(advised().length)) apply({ train, windows: [] }, Infinity);
    short = [...ledger.short].filter((second) => !foreign.has(second));
    for (let step = 0; step < length * 1.0 || (short.length > 0 && step < length * 1.3); step++) {
      const progress = step / length;
      const temperature = P.hot * (P.cold / P.hot) ** progress;
      const weight = P.w0 * (P.w1 / P.w0) ** progress;
      ledger.weights = { perShortS: weight, perShortVoltS: weight / 700, perInfeasibleS: weight * progress };
      const own = advised();
      let move: Move | null = null;
      if (short.length > 0 && (own.length === 0 || random.next() < P.remedy)) move = moves.remedy(random.pick(short));
      else if (own.length > 0) {
        const train = random.pick(own);
        move = moves.vary(train, random.below(ledger.windowsOf(train).length));
      }
      if (move) apply(move, -temperature * Math.log(1 - random.next()));
    }
    for (const [train, windows] of undo) ledger.attempt(train, windows);
    return startTotal - bestTotal;
  }
}
