/**
 * A plan, and how close it comes to its aim at every tick, kept up to date as one train's windows change.
 *
 * A change touches only the ticks from where the train's run first differs to where it is back on its old times.
 * Of those, a tick is solved again only if the change could bring it below the aim; otherwise its entry is lowered
 * by a generous bound. So an entry below the aim is exact, and one above it is a lower bound. `verify` makes all exact.
 */
import { feederLoads } from '../supply/line-state.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import type { Window } from '../train/limit.ts';
import { findPins, type Pin } from './enforcing.ts';
import { costOfS, permittedRun, type Plan, type Problem, type Weights } from './problem.ts';
import { Sensitivity } from './sensitivity.ts';
import { AMPLE_V, Timeline, type VoltageModel } from './timeline.ts';
import { LOAD, ROW, Trace, type Future } from './trace.ts';

/** Doubtful ticks are solved in this stride, so that a bad change is found out early. */
const STRIDE = 7;
const FIRST_BLOCK_S = 96;
/** The expected future is not lower than the worst by more than this, which a train's own place can make. */
const DOMINANCE_V = 100;
/** Effort is counted in snapshots of six trains and this many steps. */
const USUAL_STEPS = 12;
/** A feeder's load over its pin counts as this much shortfall. */
const V_PER_VA = 500e-6;

export class Scorecard {
  readonly problem: Problem;
  readonly timeline: Timeline;
  readonly aimV: number;
  /** By tick: `aimV`, plus the least by which either future clears its own aim. */
  readonly lowestV: Float64Array;
  /** By tick: 1 where the expected voltage is below the minimum. */
  readonly infeasible: Uint8Array;
  /** Over all ticks: seconds below the minimum, seconds below the aim, and by how much in all. */
  readonly shortfall = { infeasibleS: 0, shortS: 0, shortVoltS: 0 };
  /** The most ticks by which a train can end late. */
  readonly slackTicks: number;
  weights: Weights;
  costS = 0;
  /** Whether every touched tick is solved, with no bound trusted. */
  exact = false;
  /** Snapshots solved, each weighted by its size. */
  work = 0;
  /** What enforced criteria ask of some ticks. */
  readonly pins = new Map<number, Pin>();
  private readonly model: VoltageModel;
  private readonly sensitivity: Sensitivity;
  private readonly roomy = new Set<number>();
  /** Of the tick last judged. */
  private breaches = 0;
  /** The change on offer: its trace, and the entries that it would make. */
  private trial?: Trace;
  private readonly trialV: Float64Array;
  private readonly trialInfeasible: Uint8Array;

  /** With no `estimate`, the solver judges both futures against the reserve. */
  constructor(problem: Problem, estimate?: VoltageModel) {
    const { free, stepS, horizon, caps } = problem;
    this.problem = problem;
    this.model = estimate ?? problem.flow;
    this.aimV = estimate ? problem.screeningV : problem.reserveV;
    this.weights = problem.weights;
    this.sensitivity = Sensitivity.of(problem.flow.network);
    // No run takes more than its uncapped time over the deepest cap, however much delay is allowed.
    const mostS =
      horizon.toS < Infinity
        ? horizon.toS - horizon.fromS
        : Math.max(0, ...free.map((run) => run.endS - run.train.start.timeS));
    this.slackTicks = Math.ceil(Math.min(problem.control.maxDelayS, mostS / (caps.at(-1) ?? 1)) / stepS) + 1;
    this.timeline = new Timeline(problem, free, { withWorst: !estimate, slackTicks: this.slackTicks });
    const { length, first, last } = this.timeline;
    [this.lowestV, this.trialV] = [new Float64Array(length).fill(Infinity), new Float64Array(length)];
    [this.infeasible, this.trialInfeasible] = [new Uint8Array(length), new Uint8Array(length)];
    for (let tick = first; tick <= last; tick++) this.enter(tick, this.judge(tick), this.breaches);
  }

  get plan(): Plan {
    return this.timeline.traces.map(({ run }) => run.windows);
  }

  windowsOf(train: number): readonly Window[] {
    return this.timeline.traces[train].run.windows;
  }

  isShort(tick: number): boolean {
    return this.lowestV[tick - this.timeline.first] < this.aimV;
  }

  /** The plan's cost with its shortfall. */
  total({ perInfeasibleS, perShortS, perShortVoltS }: Weights = this.problem.weights): number {
    const { infeasibleS, shortS, shortVoltS } = this.shortfall;
    return this.costS + (shortS && perInfeasibleS * infeasibleS + perShortS * shortS + perShortVoltS * shortVoltS);
  }

  /** Gives a train these windows if it may have them, and that adds no more than `ceiling` to the total. */
  attempt(train: number, windows: readonly Window[], ceiling = Infinity): boolean {
    const { problem, timeline } = this;
    const present = timeline.traces[train];
    const run = permittedRun(problem, train, windows, present.run);
    if (!run) return false;
    const costS = costOfS(problem, train, run) - costOfS(problem, train, present.run);
    const trial = (this.trial ??= new Trace(problem, run, timeline.sensitivity));
    trial.follow(run);
    const { fromS, toS } = run.differenceFrom(present.run);
    const first = Math.max(present.firstTick, Math.floor(fromS / problem.stepS) - trial.earlyTicks - 1);
    const last = Math.min(Math.max(present.lastTick, trial.lastTick), Math.ceil(toS / problem.stepS) + trial.lateTicks);
    const [from, to] = [Math.max(first, timeline.first), Math.min(last, timeline.last)];

    timeline.traces[train] = trial;
    const accepted = this.rescore(present, trial, from, to, ceiling - costS);
    timeline.traces[train] = present;
    if (!accepted) return false;

    // A train gets a trace with room to run late when it first changes.
    if (!this.roomy.has(train)) timeline.traces[train] = new Trace(problem, run, timeline.sensitivity, this.slackTicks);
    else {
      present.follow(run);
      present.fill(first, last);
    }
    this.roomy.add(train);
    for (let tick = from; tick <= to; tick++)
      this.enter(tick, this.trialV[tick - from], this.trialInfeasible[tick - from]);
    this.costS += costS;
    return true;
  }

  /** Pins ticks wherever the plan as it stands fails an enforced criterion. False if it fails none. */
  tighten(): boolean {
    const found = findPins(this.timeline);
    for (const [tick, pin] of found) {
      const { leastV, mostVa } = this.pins.get(tick) ?? pin;
      this.pins.set(tick, {
        leastV: Math.max(leastV, pin.leastV),
        mostVa: mostVa.map((va, source) => Math.min(va, pin.mostVa[source])),
      });
      this.enter(tick, this.judge(tick), this.breaches);
    }
    return found.size > 0;
  }

  /** Leaves only the aim itself. */
  unpin(): void {
    const ticks = [...this.pins.keys()];
    this.pins.clear();
    for (const tick of ticks) this.enter(tick, this.judge(tick), this.breaches);
  }

  /** Solves every tick at which an advised train runs. False if a bound had hidden one below the aim. */
  verify(): boolean {
    const { timeline, shortfall } = this;
    const shortBefore = shortfall.shortS;
    let tick = timeline.first;
    const advised = timeline.traces.filter(({ run }) => run.windows.length > 0);
    for (const { firstTick, lastTick } of advised.sort((a, b) => a.firstTick - b.firstTick)) {
      for (tick = Math.max(tick, firstTick); tick <= Math.min(lastTick, timeline.last); tick++) {
        this.enter(tick, this.judge(tick), this.breaches);
      }
    }
    return shortfall.shortS <= shortBefore;
  }

  /** Whether the shortfall rises by no more than `ceiling`. It goes in blocks: most bad changes show early. */
  private rescore(present: Trace, trial: Trace, from: number, to: number, ceiling: number): boolean {
    const { trialV, trialInfeasible, lowestV, infeasible, aimV, exact } = this;
    const { first, sensitivity } = this.timeline;
    // Starts as if every short tick were cured, and only rises from there.
    let change = 0;
    for (let index = from - first; index <= to - first; index++) {
      if (lowestV[index] < aimV) change -= this.penalty(lowestV[index], infeasible[index]);
    }
    for (
      let start = from, length = Math.ceil(FIRST_BLOCK_S / this.problem.stepS);
      start <= to;
      start += length, length *= 2
    ) {
      if (change > ceiling) return false;
      const end = Math.min(to, start + length - 1);
      const doubtful: number[] = [];
      trial.fill(start, end);
      for (let tick = start; tick <= end; tick++) {
        let fallV = this.fallV(present, trial, tick, 'expected');
        if (sensitivity) fallV = Math.max(fallV, this.fallV(present, trial, tick, 'worst'));
        const boundV = (trialV[tick - from] = lowestV[tick - first] - fallV);
        trialInfeasible[tick - from] = infeasible[tick - first];
        if (boundV >= aimV && !exact) continue;
        if (fallV === 0) change += this.penalty(boundV, infeasible[tick - first]);
        else doubtful.push(tick);
      }
      for (let offset = 0; offset < STRIDE; offset++) {
        for (let index = offset; index < doubtful.length; index += STRIDE) {
          if (change > ceiling) return false;
          const voltageV = (trialV[doubtful[index] - from] = this.judge(doubtful[index]));
          change += this.penalty(voltageV, (trialInfeasible[doubtful[index] - from] = this.breaches));
        }
      }
    }
    return change <= ceiling;
  }

  private fallV(before: Trace, after: Trace, tick: number, future: Future): number {
    const { sensitivity } = this;
    const [a, b] = [before.rows, after.rows];
    const was = before.loadAt(tick, future);
    const is = after.loadAt(tick, future);
    if (was < 0 || is < 0) return was === is ? 0 : Infinity;
    const other = before.rowOf(tick) + ROW.otherWorst;
    if (future === 'worst' && (a[other] >= 0 || b[other] >= 0)) return Infinity;
    const wasW = sensitivity.drawW(a[was + LOAD.demandW], a[was + LOAD.currentA]);
    const isW = sensitivity.drawW(b[is + LOAD.demandW], b[is + LOAD.currentA]);
    return sensitivity.fallV(a[was + LOAD.positionM], wasW, b[is + LOAD.positionM], isW);
  }

  /** The entry for a tick. It also sets `breaches`. */
  private judge(tick: number): number {
    const { timeline, aimV } = this;
    const { minV } = this.problem.flow.network.limits;
    const pin = this.pins.size > 0 ? this.pins.get(tick) : undefined;
    let lowestV = Infinity;
    this.breaches = 0;
    if (timeline.sensitivity) {
      lowestV = this.solve(this.problem.worstFlow, tick, 'worst', minV);
      if (lowestV >= aimV + DOMINANCE_V && !pin) return lowestV - DOMINANCE_V;
      lowestV += aimV - this.problem.worstV;
    }
    const expectedV = this.solve(this.model, tick, 'expected', minV);
    this.breaches = Number(expectedV < minV);
    if (!pin) return Math.min(lowestV, expectedV);
    // No bound is known for a feeder's load, so a tick that keeps one is left on the brink, and solved at any change.
    const loads = pin.mostVa.some(Number.isFinite) && expectedV < Infinity ? feederLoads(this.problem.flow) : [];
    const overVa = loads.map(({ apparentVa }, source) => Math.max(0, apparentVa - pin.mostVa[source]));
    return Math.min(
      lowestV,
      expectedV + Math.min(0, aimV - pin.leastV),
      aimV - V_PER_VA * Math.max(-Infinity, ...overVa),
    );
  }

  /** A tick with no solution counts as being short by the whole aim. */
  private solve(model: VoltageModel, tick: number, future: Future, floorV: number): number {
    const count = this.timeline.load(model, tick, future);
    // A loose bound is soon used up by changes, so the solver is stopped early only where it has plenty to spare.
    const enoughV = this.aimV + (model === this.model && model !== this.problem.flow ? AMPLE_V : 3 * AMPLE_V);
    if (count === 0) return Infinity;
    const lowestV = Math.max(0, model.solve(floorV, this.pins.has(tick) ? Infinity : enoughV));
    const steps = model instanceof LoadFlow ? model.point.steps + model.point.extraWork : USUAL_STEPS;
    this.work += 0.6 + ((count * count) / 90) * Math.max(1, steps / USUAL_STEPS);
    return lowestV;
  }

  private enter(tick: number, voltageV: number, infeasible: number): void {
    const index = tick - this.timeline.first;
    this.tally(index, -this.problem.stepS);
    this.lowestV[index] = voltageV;
    this.infeasible[index] = infeasible;
    this.tally(index, this.problem.stepS);
  }

  private tally(index: number, seconds: number): void {
    if (!(this.lowestV[index] < this.aimV)) return;
    this.shortfall.shortS += seconds;
    this.shortfall.shortVoltS += seconds * (this.aimV - this.lowestV[index]);
    this.shortfall.infeasibleS += seconds * this.infeasible[index];
  }

  private penalty(voltageV: number, infeasible: number): number {
    return this.problem.stepS * shortfallPenalty(this.aimV - voltageV, infeasible, this.weights);
  }
}

/** For one second that is `shortV` below the aim. */
export function shortfallPenalty(shortV: number, infeasible: number, weights: Weights): number {
  return shortV > 0 ? weights.perShortS + weights.perShortVoltS * shortV + weights.perInfeasibleS * infeasible : 0;
}
