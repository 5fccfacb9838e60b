/**
 * A plan, and the lowest voltage that it gives at every second, kept up to date as one train's windows change.
 *
 * A change touches only the seconds from where the train's run first differs to where it is back on its old times.
 * Of those, a second is solved again only if the change could bring it below the aim; otherwise its entry is lowered
 * by a generous bound. So an entry below the aim is exact, and one above it is a lower bound. `verify` makes all exact.
 */
import { timeAtS, type CapWindow, type Run } from '../running/run.ts';
import { sampleSeconds, type Trace } from '../running/trace.ts';
import { delayOfS, permittedRun, type Judge, type Plan, type Problem } from './problem.ts';
import { Sensitivity } from './sensitivity.ts';
import { Traffic } from './traffic.ts';

/** What a second below the aim costs, in seconds of delay, so that one number ranks plans. */
export interface Weights {
  perInfeasibleS: number;
  perShortS: number;
  perShortVoltS: number;
}

/** Infeasible seconds first, then the shortfall, and cost last. */
export const STRICT_WEIGHTS: Weights = { perInfeasibleS: 1e6, perShortS: 100, perShortVoltS: 0.1 };

/** Doubtful seconds are solved in this stride, so that a bad change is found out early. */
const STRIDE = 7;
const FIRST_BLOCK_S = 96;
/** A first entry this far above the aim need not be exact. */
const AMPLE_V = 1000;

export class Ledger {
  readonly problem: Problem;
  readonly judge: Judge;
  readonly traffic: Traffic;
  readonly aimV: number;
  readonly lowestV: Float64Array;
  /** Over the whole day: seconds below the minimum, seconds below the aim, and by how much in all. */
  readonly shortfall = { infeasibleS: 0, shortS: 0, shortVoltS: 0 };
  weights = STRICT_WEIGHTS;
  costS = 0;
  /** Whether every touched second is solved, with no bound trusted. */
  exact = false;
  private readonly minV: number;
  private readonly sensitivity: Sensitivity;
  /** The most whole seconds by which a train can end late. */
  readonly slackS: number;
  private readonly changed = new Set<number>();
  /** The change on offer: its trace, and the entries that it would make from `fromS` to `toS`. */
  private readonly trial: Trace;
  private readonly trialV: Float64Array;
  private readonly fallV: Float64Array;
  private readonly doubtful: Int32Array;
  private offer = { train: -1, fromS: 0, toS: 0, costS: 0 };

  /** `freeV` is the judge's scan of the uncapped runs, if the caller has it. */
  constructor(problem: Problem, judge: Judge, aimV: number, freeV?: Float64Array) {
    const { free, network, control } = problem;
    this.problem = problem;
    this.judge = judge;
    this.aimV = aimV;
    this.minV = network.limits.minV;
    this.sensitivity = new Sensitivity(network, aimV);
    const longestS = free.reduce((longest, { positionM }) => Math.max(longest, positionM.length), 0);
    // No run takes more than its uncapped time over the deepest cap, however much delay is allowed.
    this.slackS = Math.ceil(Math.min(control.maxDelayS, longestS / (problem.caps.at(-1) ?? 1))) + 1;
    this.traffic = new Traffic(free, this.slackS);
    this.lowestV = new Float64Array(this.traffic.lengthS).fill(Infinity);
    this.lowestV.set(freeV ?? this.traffic.scan(judge, this.minV, aimV + AMPLE_V));
    for (const voltageV of this.lowestV) this.tally(voltageV, 1);

    const capacity = longestS + this.slackS;
    this.trial = { ...free[0], positionM: new Float64Array(capacity), demandW: new Float64Array(capacity) };
    this.trialV = new Float64Array(capacity);
    this.fallV = new Float64Array(capacity);
    this.doubtful = new Int32Array(capacity);
  }

  windowsOf(train: number): readonly CapWindow[] {
    return this.traffic.traces[train].run.windows;
  }

  /** Of a train's present run, or of another of its runs. */
  costOfS(train: number, run: Run = this.traffic.traces[train].run): number {
    return delayOfS(this.problem, train, run) + this.problem.control.advisoryCostS * run.windows.length;
  }

  plan(): Plan {
    return this.traffic.traces.map(({ run }) => run.windows);
  }

  voltageAt(second: number): number {
    return this.lowestV[second - this.traffic.firstS];
  }

  /** The plan's cost with its shortfall. */
  total(weights: Weights = this.weights): number {
    const { infeasibleS, shortS, shortVoltS } = this.shortfall;
    if (shortS === 0) return this.costS;
    return (
      this.costS +
      weights.perInfeasibleS * infeasibleS +
      weights.perShortS * shortS +
      weights.perShortVoltS * shortVoltS
    );
  }

  /**
   * What giving a train these windows would add to the total; `accept` then does it. Infinity if the train may not run
   * so, or as soon as it is plain that the change is more than `ceiling`.
   */
  private propose(train: number, windows: readonly CapWindow[], ceiling = Infinity): number {
    const { problem, traffic, trial } = this;
    const present = traffic.traces[train];
    const run = permittedRun(problem, train, windows, present.run);
    if (!run) return Infinity;
    const costS = this.costOfS(train, run) - this.costOfS(train);

    trial.run = run;
    trial.firstS = present.firstS;
    trial.lastS = Math.floor(run.endS);
    const fromS = Math.max(present.firstS, Math.floor(divergenceS(present.run, run)));
    const toS = Math.min(Math.max(present.lastS, trial.lastS), Math.ceil(reunionS(present.run, run)));
    this.offer = { train, fromS, toS, costS };

    traffic.traces[train] = trial;
    const change = this.rescore(present, costS, ceiling);
    traffic.traces[train] = present;
    return change;
  }

  /** Makes the last proposal, which must have been given a finite answer, part of the plan. */
  private accept(): void {
    const { trial, trialV } = this;
    const { train, fromS, toS, costS } = this.offer;
    const trace = this.ownTrace(train);
    const [start, end] = [fromS - trace.firstS, Math.min(toS, trial.lastS) - trace.firstS + 1];
    trace.positionM.set(trial.positionM.subarray(start, end), start);
    trace.demandW.set(trial.demandW.subarray(start, end), start);
    trace.run = trial.run;
    trace.lastS = trial.lastS;
    for (let second = fromS; second <= toS; second++) this.enter(second, trialV[second - fromS]);
    this.costS += costS;
  }

  /** Gives a train these windows if that adds no more than `ceiling` to the total. */
  attempt(train: number, windows: readonly CapWindow[], ceiling = Infinity): boolean {
    const change = this.propose(train, windows, ceiling);
    if (change === Infinity || change > ceiling) return false;
    this.accept();
    return true;
  }

  /** Solves every second at which an advised train runs. False if a bound had hidden a second below the aim. */
  verify(): boolean {
    const { traffic, shortfall } = this;
    const shortBefore = shortfall.shortS;
    let nextS = -Infinity;
    const advised = traffic.traces.filter(({ run }) => run.windows.length > 0).sort((a, b) => a.firstS - b.firstS);
    for (const { run, lastS } of advised) {
      const fromS = Math.floor(Math.min(...run.windows.map((window) => entryS(run, window))));
      for (let second = Math.max(nextS, fromS, traffic.firstS); second <= lastS; second++) {
        this.enter(second, this.solve(second));
      }
      nextS = Math.max(nextS, lastS + 1);
    }
    return shortfall.shortS === shortBefore;
  }

  /** Works through the offer in blocks, in order of time: most bad changes show close to the window. */
  private rescore(present: Trace, costS: number, ceiling: number): number {
    const { trial, trialV, lowestV, aimV, weights, exact } = this;
    const { fromS, toS } = this.offer;
    const dayStartS = this.traffic.firstS;
    // Starts as if every short second were cured, and only rises from there.
    let change = costS;
    for (let index = fromS - dayStartS; index <= toS - dayStartS; index++) {
      if (lowestV[index] < aimV) change -= this.penalty(lowestV[index], weights);
    }
    for (let startS = fromS, lengthS = FIRST_BLOCK_S; startS <= toS; startS += lengthS, lengthS *= 2) {
      if (change > ceiling) return Infinity;
      const endS = Math.min(toS, startS + lengthS - 1);
      sampleSeconds(trial, startS, Math.min(endS, trial.lastS));
      this.sensitivity.boundFalls(present, trial, startS, endS, this.fallV);
      let count = 0;
      for (let second = startS; second <= endS; second++) {
        const fallV = this.fallV[second - startS];
        const boundV = lowestV[second - dayStartS] - fallV;
        trialV[second - fromS] = boundV;
        if (boundV >= aimV && !exact) continue;
        if (fallV === 0) change += this.penalty(boundV, weights);
        else this.doubtful[count++] = second;
      }
      for (let first = 0; first < STRIDE; first++) {
        for (let index = first; index < count; index += STRIDE) {
          if (change > ceiling) return Infinity;
          const voltageV = this.solve(this.doubtful[index]);
          trialV[this.doubtful[index] - fromS] = voltageV;
          change += this.penalty(voltageV, weights);
        }
      }
    }
    return change;
  }

  private enter(second: number, voltageV: number): void {
    const index = second - this.traffic.firstS;
    if (this.lowestV[index] < this.aimV) this.tally(this.lowestV[index], -1);
    if (voltageV < this.aimV) this.tally(voltageV, 1);
    this.lowestV[index] = voltageV;
  }

  private tally(voltageV: number, sign: number): void {
    if (voltageV >= this.aimV) return;
    this.shortfall.shortS += sign;
    this.shortfall.shortVoltS += sign * (this.aimV - voltageV);
    if (voltageV < this.minV) this.shortfall.infeasibleS += sign;
  }

  private solve(second: number): number {
    return this.traffic.load(this.judge, second) > 0 ? this.judge.solve(this.minV) : Infinity;
  }

  private penalty(voltageV: number, weights: Weights): number {
    return shortfallPenalty(voltageV, this.aimV, this.minV, weights);
  }

  /** The uncapped traces are shared, so a train gets its own, with room to run late, when it first changes. */
  private ownTrace(train: number): Trace {
    const { traces } = this.traffic;
    if (!this.changed.has(train)) {
      const [positionM, demandW] = [traces[train].positionM, traces[train].demandW].map((values) => {
        const roomy = new Float64Array(values.length + this.slackS);
        roomy.set(values);
        return roomy;
      });
      traces[train] = { ...traces[train], positionM, demandW };
      this.changed.add(train);
    }
    return traces[train];
  }
}

export function shortfallPenalty(voltageV: number, aimV: number, minV: number, weights: Weights): number {
  if (voltageV >= aimV) return 0;
  return weights.perShortS + weights.perShortVoltS * (aimV - voltageV) + (voltageV < minV ? weights.perInfeasibleS : 0);
}

/** When the head enters a window. */
export function entryS(run: Run, { fromM, toM }: Pick<CapWindow, 'fromM' | 'toM'>): number {
  return timeAtS(run, run.journey.train.direction > 0 ? fromM : toM);
}

/** Two runs of a journey are the same until the first point at which their caps differ. */
function divergenceS(present: Run, trial: Run): number {
  const leg = trial.legs.findIndex((legRun, index) => legRun !== present.legs[index]);
  if (leg < 0) return trial.endS;
  const [ours, theirs] = [present.legs[leg].spans, trial.legs[leg].spans];
  let travelledM = Infinity;
  for (let index = 0; travelledM === Infinity && index < Math.max(ours.length, theirs.length); index++) {
    const [a, b] = [ours.at(index), theirs.at(index)];
    if (!a || !b || a.fromM !== b.fromM || a.cap !== b.cap)
      travelledM = Math.min(a?.fromM ?? Infinity, b?.fromM ?? Infinity);
    else if (a.toM !== b.toM) travelledM = Math.min(a.toM, b.toM);
  }
  // A window's end that is off the integration grid also shortens the step before it.
  return Math.max(present.legStartS[leg], timeAtS(present, present.journey.train.direction * (travelledM - 100))) - 1;
}

/** When slack at a stop has put a train back on the same times for good; Infinity if it never does. */
function reunionS(present: Run, trial: Run): number {
  let fromS = Infinity;
  for (let leg = trial.legs.length - 1; leg >= 0; leg--) {
    if (trial.legs[leg] !== present.legs[leg] || trial.legStartS[leg] !== present.legStartS[leg]) break;
    fromS = trial.legStartS[leg];
  }
  return fromS;
}
