import type { LoadRating } from '../corridor/load.ts';
import type { LoadFlow } from '../supply/load-flow.ts';
import type { Problem } from './problem.ts';
import type { Run } from './run.ts';
import { Sensitivity } from './sensitivity.ts';
import { LOAD, ROW, Trace, type Future } from './trace.ts';

const BUCKET_TICKS = 64;
/** A voltage this far above a level that matters need not be exact. */
export const AMPLE_V = 1000;

/** The solver or the paper's estimate: whatever gives the lowest voltage for a set of trains. */
export interface VoltageModel {
  readonly solveCount: number;
  clear(): void;
  add(track: number, positionM: number, demandW: number, rating: LoadRating, advisedCurrentA: number): number;
  /** It may give a lower bound for a result that is above `enoughV`. */
  solve(floorV?: number, enoughV?: number): number;
}

/** Ticks, both ends inclusive. */
export interface Spell {
  first: number;
  last: number;
}

/** Finds the trains that are running at a tick, in a time that does not grow with the length of the day. */
export class Timeline implements Spell {
  readonly problem: Problem;
  /** By train. One may be replaced by a trace that ends up to `slackTicks` later than the first did. */
  readonly traces: Trace[];
  /** Null where it has no worst future. */
  readonly sensitivity: Sensitivity | null;
  /** With the slack; `last` is before `first` when there are no trains. */
  readonly first: number;
  readonly last: number;
  /** After `load`: the train behind each of the model's loads. */
  readonly loaded: number[] = [];
  private readonly buckets: number[][];

  constructor(problem: Problem, runs: readonly Run[] = problem.free, { withWorst = false, slackTicks = 0 } = {}) {
    const { stepS, horizon } = problem;
    const spreads = runs.some(({ train }) => train.spread.latestS > 0);
    this.problem = problem;
    this.sensitivity = withWorst && spreads ? Sensitivity.of(problem.flow.network) : null;
    this.traces = runs.map((run) => new Trace(problem, run, this.sensitivity));
    const first = this.traces.reduce(
      (least, { firstTick }) => Math.min(least, firstTick),
      this.traces[0]?.firstTick ?? 0,
    );
    const last = this.traces.reduce((most, { lastTick }) => Math.max(most, lastTick + slackTicks), first - 1);
    this.first = Math.max(first, Math.ceil(horizon.fromS / stepS));
    this.last = Math.max(this.first - 1, Math.min(last, Math.floor(horizon.toS / stepS)));
    this.buckets = Array.from({ length: this.bucketOf(this.last) + 1 }, () => []);
    this.traces.forEach(({ firstTick, lastTick }, train) => {
      const end = this.bucketOf(Math.min(this.last, lastTick + slackTicks));
      for (let bucket = Math.max(0, this.bucketOf(firstTick)); bucket <= end; bucket++)
        this.buckets[bucket].push(train);
    });
  }

  get length(): number {
    return this.last - this.first + 1;
  }

  flowOf(future: Future): LoadFlow {
    return future === 'worst' ? this.problem.worstFlow : this.problem.flow;
  }

  /** Every train that is running at a tick, or could be within its slack, and a few that nearly are. */
  near(tick: number): readonly number[] {
    return this.buckets[this.bucketOf(tick)];
  }

  /** Puts the trains of one tick into a model, and returns how many loads they make. */
  load(model: VoltageModel, tick: number, future: Future = 'expected'): number {
    const { traces, loaded } = this;
    const near = this.near(tick);
    const twoSided = future === 'worst' && this.sensitivity?.isSectioned;
    let count = 0;
    model.clear();
    for (let index = 0; index < near.length; index++) {
      const trace = traces[near[index]];
      const { rows } = trace;
      for (let at = trace.loadAt(tick, future), sides = twoSided ? 2 : 1; at >= 0;) {
        const { stock } = trace.run.train.start;
        model.add(
          rows[at + LOAD.track],
          rows[at + LOAD.positionM],
          rows[at + LOAD.demandW],
          stock,
          rows[at + LOAD.currentA],
        );
        loaded[count++] = near[index];
        at = --sides > 0 ? rows[trace.rowOf(tick) + ROW.otherWorst] : -1;
      }
    }
    return count;
  }

  /** The lowest voltage at a tick; Infinity where no train runs. */
  solve(model: VoltageModel, tick: number, future: Future = 'expected', floorV = 0, enoughV = Infinity): number {
    return this.load(model, tick, future) > 0 ? model.solve(floorV, enoughV) : Infinity;
  }

  /** The same at every tick from `first`. */
  scan(model: VoltageModel, future: Future = 'expected', floorV = 0): Float64Array {
    return new Float64Array(this.length).map((_, index) => this.solve(model, this.first + index, future, floorV));
  }

  /** Visits each feeding section's lowest train at each tick that it is below a level, with the flow solved. */
  forEachLow(levelV: number, visit: (tick: number, section: number, victim: number) => void, floorV = 0): void {
    const { flow } = this.problem;
    for (let tick = this.first; tick <= this.last; tick++) {
      if (this.solve(flow, tick, 'expected', floorV, levelV + AMPLE_V) >= levelV) continue;
      flow.lowestBySection().forEach((victim, section) => {
        if (victim >= 0 && flow.voltageV(victim) < levelV) visit(tick, section, victim);
      });
    }
  }

  private bucketOf(tick: number): number {
    return Math.floor((tick - this.first) / BUCKET_TICKS);
  }
}

/** The spells in which a series from tick `first` is below a level. Those no more than `gap` ticks apart are one. */
export function spellsBelow(lowestV: Float64Array, first: number, levelV: number, gap = 0): Spell[] {
  const spells: Spell[] = [];
  for (let index = 0; index < lowestV.length; index++) {
    if (lowestV[index] >= levelV) continue;
    const spell = spells.at(-1);
    if (spell && first + index - spell.last <= gap + 1) spell.last = first + index;
    else spells.push({ first: first + index, last: first + index });
  }
  return spells;
}

/** The tick of a spell at which a series is lowest. */
export function lowestTick(lowestV: Float64Array, first: number, spell: Spell): number {
  let lowest = spell.first;
  for (let tick = spell.first; tick <= spell.last; tick++)
    if (lowestV[tick - first] < lowestV[lowest - first]) lowest = tick;
  return lowest;
}
