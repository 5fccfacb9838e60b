/**
 * Improves the plan around one dip, in bursts. A burst takes away some of the advice, and then anneals: random moves
 * are accepted a little uphill at first, while a short second grows from cheap to dear. Whatever happens on the way,
 * it leaves the best plan that it saw, so the plan never gets worse.
 */
import { sum } from '../../../../../shared/numbers.ts';
import type { Random } from '../../../corridor/random.ts';
import type { Window } from '../../../train/limit.ts';
import { costOfS } from '../../problem.ts';
import type { Scorecard } from '../../scorecard.ts';
import type { Spell } from '../../timeline.ts';
import type { Move, Moves } from './moves.ts';
import { polish } from './polish.ts';

const LEAST_MOVES = 100;
const MOVES_PER_WINDOW = 50;
/** Effort is counted in snapshots; driving and sampling a run takes about as long as this many. */
const EFFORT_PER_MOVE = 15;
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
/** Advice that works by its timing is tried only once a burst has come this far with no cure. */
const LATE = 0.6;
/** Short ticks this close to a dip belong to it. */
const NEIGHBOURHOOD_S = 120;

export class Annealer {
  /** Those that run during the dip, and any other that has been advised on its account. */
  readonly trains: number[];
  /** Spent so far, in snapshots. */
  effort = 0;
  /** The dip's seconds below the minimum voltage before any burst. */
  readonly firstInfeasibleS: number;
  private readonly card: Scorecard;
  private readonly dip: Spell;
  private readonly moves: Moves;
  private readonly random: Random;
  /** The ticks that those trains can affect. */
  private readonly reach: Spell;
  /** By tick of the reach: short before the burst, and away from the dip, and so another dip's business. */
  private readonly foreign: Uint8Array;
  private short: number[] = [];
  private bestTotal = 0;
  /** The windows that the best plan had, for each train that has changed since. */
  private readonly best = new Map<number, readonly Window[]>();

  constructor(card: Scorecard, dip: Spell, moves: Moves, random: Random) {
    this.card = card;
    this.dip = dip;
    this.moves = moves;
    this.random = random;
    const { timeline, problem } = card;
    const near = new Set<number>();
    for (let tick = dip.first; tick <= dip.last; tick++) timeline.near(tick).forEach((train) => near.add(train));
    this.trains = [...near];
    const traces = this.trains.map((train) => timeline.traces[train]);
    this.reach = {
      first: Math.max(
        timeline.first,
        Math.ceil(problem.searched.fromS / problem.stepS),
        Math.min(...traces.map(({ firstTick }) => firstTick)),
      ),
      last: Math.min(timeline.last, Math.max(...traces.map(({ lastTick }) => lastTick)) + card.slackTicks),
    };
    this.foreign = new Uint8Array(Math.max(0, this.reach.last - this.reach.first + 1));
    this.markForeign();
    this.firstInfeasibleS = this.infeasibleS;
  }

  /** Whether the dip's own ticks were all at the aim after the last burst. */
  get cured(): boolean {
    return this.short.length === 0;
  }

  get infeasibleS(): number {
    const { infeasible, timeline, problem } = this.card;
    return problem.stepS * sum(this.short.map((tick) => infeasible[tick - timeline.first]));
  }

  /** Of the advice that the dip's trains hold. */
  get costS(): number {
    const { problem, timeline } = this.card;
    return sum(this.trains.map((train) => costOfS(problem, train, timeline.traces[train].run)));
  }

  /** A burst whose moves are dear hurries through its schedule, so as to end within about `mostEffort`. */
  burst(mostEffort: number): void {
    const { card, random } = this;
    this.bestTotal = card.total();
    this.markForeign();
    const windowCount = sum(this.trains.map((train) => card.windowsOf(train).length));
    const length = LEAST_MOVES + MOVES_PER_WINDOW * Math.max(2, windowCount);
    const desperate = this.infeasibleS > 0 && this.effort > 0;
    const endEffort = this.effort + (1 + OVERRUN) * mostEffort;

    // A draft that has fallen short is first mended as it stands.
    const mending = this.effort === 0 && !this.cured && windowCount > 0;
    const advised = mending ? [] : this.advised();
    const share = random.next() < FRESH_START ? 1 : RUIN / Math.sqrt(advised.length);
    for (const train of advised) if (random.next() < share) this.attempt(train, [], Infinity);
    this.anneal(length, mostEffort, mending ? 0.6 : 0, desperate);
    card.weights = card.problem.weights;
    const goesOn = (): boolean => this.effort < endEffort + mostEffort && !card.problem.outOfTime();
    polish(card, this.advised(), (train, windows, ceiling) => goesOn() && this.attempt(train, windows, ceiling));

    for (const [train, windows] of this.best) card.attempt(train, windows);
    this.best.clear();
    this.listShort();
  }

  private anneal(length: number, mostEffort: number, begun: number, desperate: boolean): void {
    const { card, random } = this;
    const { weights, outOfTime } = card.problem;
    const startEffort = this.effort;
    for (let step = 0; !outOfTime(); step++) {
      const progress = begun + Math.max(step / length, (this.effort - startEffort) / mostEffort);
      if (progress >= (this.cured ? 1 : 1 + OVERRUN)) return;
      const [temperatureS, weight] = [TEMPERATURE_S, SHORT_SECOND_S].map(
        ({ first, last }) => first * (last / first) ** progress,
      );
      card.weights = {
        perShortS: Math.min(weight, weights.perShortS),
        perShortVoltS: Math.min(weight / DOUBLING_V, weights.perShortVoltS),
        // Where even the minimum has not been reached, it comes before the reserve.
        perInfeasibleS: Math.min(weight * progress * (desperate ? 10 : 1), weights.perInfeasibleS),
      };
      const move = this.drawMove(desperate || progress > LATE || card.timeline.sensitivity === null);
      if (move) this.attempt(move.train, move.windows, -temperatureS * Math.log(1 - random.next()));
      else this.effort += EFFORT_PER_MOVE;
    }
  }

  private drawMove(anyhow: boolean): Move | null {
    const { random, moves } = this;
    const advised = this.advised();
    if (!this.cured && (advised.length === 0 || random.next() < REMEDY_SHARE))
      return moves.remedy(random.pick(this.short), anyhow);
    if (advised.length === 0) return null;
    const train = random.pick(advised);
    return moves.vary(train, random.below(this.card.windowsOf(train).length));
  }

  private attempt(train: number, windows: readonly Window[], ceiling: number): boolean {
    const { card, best } = this;
    const [before, workBefore] = [card.windowsOf(train), card.work];
    const accepted = card.attempt(train, windows, ceiling);
    this.effort += EFFORT_PER_MOVE + card.work - workBefore;
    if (!accepted) return false;
    if (!this.trains.includes(train)) this.trains.push(train);
    if (!best.has(train)) best.set(train, before);
    if (card.total() <= this.bestTotal + 1e-6) {
      this.bestTotal = card.total();
      best.clear();
    }
    this.listShort();
    return true;
  }

  private advised(): number[] {
    return this.trains.filter((train) => this.card.windowsOf(train).length > 0);
  }

  private markForeign(): void {
    const { card, reach, dip } = this;
    const margin = NEIGHBOURHOOD_S / card.problem.stepS;
    for (let tick = reach.first; tick <= reach.last; tick++) {
      const away = tick < dip.first - margin || tick > dip.last + margin;
      this.foreign[tick - reach.first] = Number(away && card.isShort(tick));
    }
    this.listShort();
  }

  private listShort(): void {
    const { foreign, reach, card } = this;
    const most = card.shortfall.shortS / card.problem.stepS;
    this.short = [];
    for (let index = 0; index < foreign.length && this.short.length < most; index++) {
      if (card.isShort(reach.first + index) && !foreign[index]) this.short.push(reach.first + index);
    }
  }
}
