import type { Trace } from '../running/trace.ts';
import type { Judge } from './problem.ts';

const BUCKET_S = 64;

/** Finds the trains that are running at a second, in a time that does not grow with the length of the day. */
export class Traffic {
  /** By train. One may be replaced by a trace that ends up to `slackS` later than the first did. */
  readonly traces: Trace[];
  readonly firstS: number;
  /** Inclusive, with the slack; before `firstS` when there are no trains. */
  readonly lastS: number;
  /** After `load`: the train behind each of the judge's loads. */
  readonly loaded: number[] = [];
  private readonly buckets: number[][];

  constructor(traces: readonly Trace[], slackS = 0) {
    this.traces = [...traces];
    this.firstS = traces.reduce((firstS, trace) => Math.min(firstS, trace.firstS), traces.at(0)?.firstS ?? 0);
    this.lastS = traces.reduce((lastS, trace) => Math.max(lastS, trace.lastS + slackS), this.firstS - 1);
    this.buckets = Array.from({ length: this.bucketOf(this.lastS) + 1 }, () => []);
    traces.forEach(({ firstS, lastS }, train) => {
      const last = this.bucketOf(lastS + slackS);
      for (let bucket = this.bucketOf(firstS); bucket <= last; bucket++) this.buckets[bucket].push(train);
    });
  }

  get lengthS(): number {
    return this.lastS - this.firstS + 1;
  }

  /** Every train that is running at a second, or could be within its slack, and a few that nearly are. */
  near(second: number): readonly number[] {
    return this.buckets[this.bucketOf(second)];
  }

  /** Puts the trains of one second into a judge, and returns how many there are. */
  load(judge: Judge, second: number): number {
    const { traces, loaded } = this;
    const near = this.near(second);
    let count = 0;
    judge.clear();
    for (let index = 0; index < near.length; index++) {
      const { firstS, lastS, positionM, demandW, run } = traces[near[index]];
      if (second < firstS || second > lastS) continue;
      const { track, stock } = run.journey.train;
      judge.add(track, positionM[second - firstS], demandW[second - firstS], stock);
      loaded[count++] = near[index];
    }
    return count;
  }

  /** The lowest voltage at every second from `firstS`; Infinity where no train runs. */
  scan(judge: Judge, floorV: number, enoughV = Infinity): Float64Array {
    const lowestV = new Float64Array(this.lengthS);
    for (let index = 0; index < lowestV.length; index++) {
      lowestV[index] = this.load(judge, this.firstS + index) > 0 ? judge.solve(floorV, enoughV) : Infinity;
    }
    return lowestV;
  }

  private bucketOf(second: number): number {
    return Math.floor((second - this.firstS) / BUCKET_S);
  }
}

/** Both ends inclusive. */
export interface Spell {
  fromS: number;
  toS: number;
}

/** The spells in which a series is below a level. Those no more than `gapS` apart count as one. */
export function spellsBelow(lowestV: Float64Array, firstS: number, levelV: number, gapS = 0): Spell[] {
  const spells: Spell[] = [];
  for (let index = 0; index < lowestV.length; index++) {
    if (lowestV[index] >= levelV) continue;
    const second = firstS + index;
    const last = spells.at(-1);
    if (last && second - last.toS <= gapS + 1) last.toS = second;
    else spells.push({ fromS: second, toS: second });
  }
  return spells;
}

/** The second of a spell at which a series is lowest. */
export function lowestSecond(lowestV: Float64Array, firstS: number, { fromS, toS }: Spell): number {
  let lowestS = fromS;
  for (let second = fromS; second <= toS; second++) {
    if (lowestV[second - firstS] < lowestV[lowestS - firstS]) lowestS = second;
  }
  return lowestS;
}
