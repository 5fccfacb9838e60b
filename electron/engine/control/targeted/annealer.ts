/**
 * Improves the plan around one dip, in bursts. A burst takes away some of the advice, and then anneals: random moves
 * are accepted a little uphill at first, while a short second grows from cheap to dear. Whatever happens on the way,
 * it leaves the best plan that it saw, so the plan never gets worse.
 */
import { sum } from '../../../../shared/numbers.ts';
import type { Random } from '../../random.ts';
import type { CapWindow } from '../../running/run.ts';
import { STRICT_WEIGHTS, type Ledger } from '../ledger.ts';
import type { OutOfTime } from '../problem.ts';
import type { Spell } from '../traffic.ts';
import type { Move, Moves } from './moves.ts';
import { polish } from './polish.ts';

const LEAST_MOVES = 100;
const MOVES_PER_WINDOW = 50;
/** Effort is counted in snapshots; driving and sampling a run takes about as long as this many. */
const EFFORT_PER_MOVE = 10;
/** A burst whose moves are dear hurries through its schedule, so as to end within this. */
const MOST_BURST_EFFORT = 60_000;
/** Over a burst: how far uphill a move may typically go, and what a short second costs. */
const TEMPERATURE_S = { first: 0.3, last: 0.03 };
const SHORT_SECOND_S = { first: 0.05, last: 3 };
/** Being this far below the aim doubles that. */
const DOUBLING_V = 700;
/** The chance that a burst starts afresh, and otherwise how readily it takes a train's advice away. */
const FRESH_START = 0.3;
const RUIN = 0.5;
const REMEDY_SHARE = 0.5;
/** A burst that is still short at its end runs on for this share of its length, with the shortfall dearer still. */
const OVERRUN = 0.5;
/** Short seconds this close to a dip belong to it. */
const NEIGHBOURHOOD_S = 120;

export class Annealer {
  /** Those that run during the dip, and any other that has been advised on its account. */
  readonly trains: number[];
  /** Spent so far, in snapshots. */
  effort = 0;
  /** The dip's seconds below the minimum voltage before any burst. */
  readonly firstInfeasibleS: number;
  private readonly ledger: Ledger;
  private readonly dip: Spell;
  private readonly moves: Moves;
  private readonly random: Random;
  private readonly outOfTime: OutOfTime;
  /** The seconds that those trains can affect. */
  private readonly reach: Spell;
  /** By second of the reach: short before the burst, and away from the dip, and so another dip's business. */
  private readonly foreign: Uint8Array;
  private short: number[] = [];
  private bestTotal = 0;
  /** The windows that the best plan had, for each train that has changed since. */
  private readonly best = new Map<number, readonly CapWindow[]>();

  constructor(ledger: Ledger, dip: Spell, moves: Moves, random: Random, outOfTime: OutOfTime) {
    this.ledger = ledger;
    this.dip = dip;
    this.moves = moves;
    this.random = random;
    this.outOfTime = outOfTime;
    const { traffic } = ledger;
    const near = new Set<number>();
    for (let second = dip.fromS; second <= dip.toS; second++) traffic.near(second).forEach((train) => near.add(train));
    this.trains = [...near];
    const traces = this.trains.map((train) => traffic.traces[train]);
    this.reach = {
      fromS: Math.min(...traces.map(({ firstS }) => firstS)),
      toS: Math.min(traffic.lastS, Math.max(...traces.map(({ lastS }) => lastS)) + ledger.slackS),
    };
    this.foreign = new Uint8Array(this.reach.toS - this.reach.fromS + 1);
    this.markForeign();
    this.firstInfeasibleS = this.infeasibleS;
  }

  /** Whether the dip's own seconds were all at the aim after the last burst. */
  get cured(): boolean {
    return this.short.length === 0;
  }

  get infeasibleS(): number {
    const { ledger } = this;
    return this.short.filter((second) => ledger.voltageAt(second) < ledger.problem.network.limits.minV).length;
  }

  /** Of the advice that the dip's trains hold. */
  get costS(): number {
    return sum(this.trains.map((train) => this.ledger.costOfS(train)));
  }

  burst(): void {
    const { ledger, random } = this;
    this.bestTotal = ledger.total(STRICT_WEIGHTS);
    this.markForeign();
    const windowCount = sum(this.trains.map((train) => ledger.windowsOf(train).length));
    const length = LEAST_MOVES + MOVES_PER_WINDOW * Math.max(2, windowCount);
    const desperate = this.infeasibleS > 0 && this.effort > 0;

    const advised = this.advised();
    const share = random.next() < FRESH_START ? 1 : RUIN / Math.sqrt(advised.length);
    for (const train of advised) if (random.next() < share) this.attempt(train, [], Infinity);
    this.anneal(length, desperate);
    ledger.weights = STRICT_WEIGHTS;
    polish(
      ledger,
      this.advised(),
      (train, windows, ceiling) => !this.outOfTime() && this.attempt(train, windows, ceiling),
    );

    for (const [train, windows] of this.best) ledger.attempt(train, windows);
    this.best.clear();
    this.listShort();
  }

  private anneal(length: number, desperate: boolean): void {
    const { ledger, random } = this;
    const startEffort = this.effort;
    for (let step = 0; !this.outOfTime(); step++) {
      const progress = Math.max(step / length, (this.effort - startEffort) / MOST_BURST_EFFORT);
      if (progress >= (this.cured ? 1 : 1 + OVERRUN)) return;
      const [temperatureS, weight] = [TEMPERATURE_S, SHORT_SECOND_S].map(
        ({ first, last }) => first * (last / first) ** progress,
      );
      // Where even the minimum has not been reached, it comes before the reserve.
      const perInfeasibleS = weight * progress * (desperate ? 10 : 1);
      ledger.weights = { perShortS: weight, perShortVoltS: weight / DOUBLING_V, perInfeasibleS };
      const move = this.drawMove();
      if (move) this.attempt(move.train, move.windows, -temperatureS * Math.log(1 - random.next()));
      else this.effort += EFFORT_PER_MOVE;
    }
  }

  private drawMove(): Move | null {
    const { random, moves } = this;
    const advised = this.advised();
    if (!this.cured && (advised.length === 0 || random.next() < REMEDY_SHARE))
      return moves.remedy(random.pick(this.short));
    if (advised.length === 0) return null;
    const train = random.pick(advised);
    return moves.vary(train, random.below(this.ledger.windowsOf(train).length));
  }

  private attempt(train: number, windows: readonly CapWindow[], ceiling: number): boolean {
    const { ledger, best } = this;
    const before = ledger.windowsOf(train);
    const solvedBefore = ledger.judge.solveCount;
    const accepted = ledger.attempt(train, windows, ceiling);
    this.effort += EFFORT_PER_MOVE + ledger.judge.solveCount - solvedBefore;
    if (!accepted) return false;
    if (!this.trains.includes(train)) this.trains.push(train);
    if (!best.has(train)) best.set(train, before);
    const total = ledger.total(STRICT_WEIGHTS);
    if (total <= this.bestTotal + 1e-6) {
      this.bestTotal = total;
      best.clear();
    }
    this.listShort();
    return true;
  }

  private advised(): number[] {
    return this.trains.filter((train) => this.ledger.windowsOf(train).length > 0);
  }

  private markForeign(): void {
    const { ledger, reach, dip } = this;
    for (let second = reach.fromS; second <= reach.toS; second++) {
      const away = second < dip.fromS - NEIGHBOURHOOD_S || second > dip.toS + NEIGHBOURHOOD_S;
      this.foreign[second - reach.fromS] = Number(away && ledger.voltageAt(second) < ledger.aimV);
    }
    this.listShort();
  }

  private listShort(): void {
    const { foreign, reach } = this;
    const { lowestV, aimV, traffic, shortfall } = this.ledger;
    const offset = reach.fromS - traffic.firstS;
    this.short = [];
    for (let index = 0; index < foreign.length && this.short.length < shortfall.shortS; index++) {
      if (lowestV[offset + index] < aimV && !foreign[index]) this.short.push(reach.fromS + index);
    }
  }
}
