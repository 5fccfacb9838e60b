/** Draws the changes that the search tries: remedies for a tick that is short, and variations on a window. */
import type { Random } from '../../../corridor/random.ts';
import { capOfDraw, type Span, type Window } from '../../../train/limit.ts';
import { EFFECT_LASTS_S } from '../../reasons.ts';
import type { Scorecard } from '../../scorecard.ts';
import { GRID_M, overlay, reachOf, SHORTEST_M, windowOver } from '../../windows.ts';

export interface Move {
  train: number;
  windows: readonly Window[];
}

/** The share of remedies that move a train in time, and of the rest that stretch a window which it already has. */
const HOLD_BACK_SHARE = 0.2;
const STRETCH_SHARE = 0.45;
/** A remedy covers either an unbroken spell, or one with gaps of up to this. */
const SPELL_GAP_S = 20;
const HOLD_BACK_REACH_S = { day: 1500, live: EFFECT_LASTS_S };
/** How often each variation is tried. */
const VARIATIONS = Object.entries({ drop: 8, start: 24, end: 24, slide: 14, level: 18, join: 6, split: 6 });

export class Moves {
  private readonly card: Scorecard;
  private readonly random: Random;
  private readonly reaches: Span[];

  constructor(card: Scorecard, random: Random) {
    this.card = card;
    this.random = random;
    this.reaches = card.problem.free.map(({ train }) => reachOf(train));
  }

  /** Something that might lift one short tick. Advice that works only by its timing is tried if `anyhow`. */
  remedy(tick: number, anyhow: boolean): Move | null {
    const { timeline } = this.card;
    const flow = timeline.flowOf('worst');
    if (!Number.isFinite(timeline.solve(flow, tick, 'worst', flow.network.limits.minV))) return null;
    // For a feeder's load it is the trains in its section that count, by what they draw.
    const overloaded = flow.network.chain.sources[this.card.pins.get(tick)?.mostVa.findIndex(Number.isFinite) ?? -1];
    const section = overloaded && flow.network.sectionAt(overloaded.feeder.km * 1e3);
    const dropsV = flow
      .dropsV(flow.lowestTrain())
      .map((dropV, load) => (overloaded ? Number(flow.sectionOf(load) === section) * flow.powerW(load) : dropV));
    const draw = (weigh: (dropV: number) => number): number => {
      const isOpen = (train: number): boolean =>
        this.reaches[train].fromM <= timeline.traces[train].travelledM(tick + 1);
      const weights = dropsV.map((dropV, load) => (isOpen(timeline.loaded[load]) ? weigh(dropV) : 0));
      return timeline.loaded[this.random.weighted(weights)];
    };
    if (anyhow && this.random.next() < HOLD_BACK_SHARE) {
      // A train that helps, or stands idle, may be the one to hold back.
      const floorV = 0.15 * Math.max(...dropsV);
      return this.holdBack(
        draw((dropV) => Math.abs(dropV) + floorV),
        tick,
      );
    }
    const train = draw((dropV) => Math.max(0, dropV));
    return this.ease(train, tick) ?? (anyhow ? this.holdBack(train, tick) : null);
  }

  /** A neighbour of one window. */
  vary(train: number, index: number): Move | null {
    const { random } = this;
    const { caps } = this.card.problem;
    const windows = this.card.windowsOf(train);
    const others = windows.toSpliced(index, 1);
    let { fromM, toM, cap } = windows[index];
    const [kind] = VARIATIONS[random.weighted(VARIATIONS.map(([, weight]) => weight))];
    if (kind === 'drop') return { train, windows: others };
    if (kind === 'split') return this.split(train, index);
    // Steps of every scale are as likely as each other, and most of them shorten the window.
    const stepM = GRID_M * Math.round(Math.exp(random.next() * Math.log(Math.max(6, (toM - fromM) / GRID_M / 2))));
    const inwardM = random.next() < 0.7 ? stepM : -stepM;
    if (kind === 'start') fromM = Math.min(fromM + inwardM, toM - SHORTEST_M);
    else if (kind === 'end') toM = Math.max(toM - inwardM, fromM + SHORTEST_M);
    else if (kind === 'slide') {
      const shiftM = random.next() < 0.5 ? stepM : -stepM;
      fromM += shiftM;
      toM += shiftM;
    } else if (kind === 'level') {
      cap = caps[caps.indexOf(cap) + (random.next() < 0.6 ? -1 : 1)] ?? cap;
    } else {
      const next = windows.at(index + 1);
      if (!next) return null;
      toM = next.toM;
      if (random.next() < 0.5) cap = next.cap;
    }
    const before = windows[index];
    if (fromM === before.fromM && toM === before.toM && cap === before.cap) return null;
    const varied = windowOver(this.reaches[train], fromM, toM, cap);
    return varied && { train, windows: overlay(others, varied) };
  }

  /** Caps a train where it is during the dip, at a level that bites. */
  private ease(train: number, tick: number): Move | null {
    const { card, random } = this;
    const trace = card.timeline.traces[train];
    const usedCap = capOfDraw(trace.run.train.start.stock, trace.demandAtW(tick, 'worst'));
    const biting = card.problem.caps.filter((cap) => cap < usedCap - 0.01);
    if (biting.length === 0) return null;
    let cap = random.next() < 0.4 ? biting[0] : random.pick(biting);

    const gap = random.next() < 0.5 ? 1 : SPELL_GAP_S / card.problem.stepS;
    // The train may be anywhere in its spread, and its driver slow to react.
    const { reactionS } = trace.run.train.start;
    const late = Math.round(random.next() * trace.lateTicks) + Math.ceil(reactionS / card.problem.stepS);
    const firstM = trace.travelledM(this.spellEnd(tick, -1, gap) - 1 - late);
    const lastM = trace.travelledM(this.spellEnd(tick, 1, gap) + 1 + trace.earlyTicks);
    // The capped train is still gathering speed beyond where the dip ended.
    const runOnM = random.next() < 0.5 ? 0 : random.next() * Math.max(SHORTEST_M, lastM - firstM);
    let endsM = [firstM, lastM + runOnM];
    const own = trace.run.windows;
    if (own.length > 0 && random.next() < STRETCH_SHARE) {
      // Stretching a window that the train already has saves an advisory.
      const gapM = ({ fromM, toM }: Window): number => Math.max(fromM - firstM, firstM - toM);
      const nearest = own.reduce((best, window) => (gapM(window) < gapM(best) ? window : best));
      endsM = [...endsM, nearest.fromM, nearest.toM];
      if (biting.includes(nearest.cap) && random.next() < 0.8) cap = nearest.cap;
    }
    const window = windowOver(this.reaches[train], Math.min(...endsM), Math.max(...endsM), cap, random.next());
    return window && { train, windows: overlay(own, window) };
  }

  /** Caps a train earlier on, where it works hard, so that it comes to the dip later. */
  private holdBack(train: number, tick: number): Move | null {
    const { card, random } = this;
    const trace = card.timeline.traces[train];
    const reachS = card.problem.horizon.toS < Infinity ? HOLD_BACK_REACH_S.live : HOLD_BACK_REACH_S.day;
    const earliest = Math.max(trace.firstTick, tick - reachS / card.problem.stepS);
    const drawn = Array.from({ length: 3 }, () => Math.round(random.between(earliest, tick)));
    const [hardest] = drawn.sort((a, b) => trace.demandAtW(b) - trace.demandAtW(a));
    const startM = trace.travelledM(hardest) - random.between(0, 2 * SHORTEST_M);
    const endM = startM + SHORTEST_M * Math.exp(random.between(0, 2.5));
    const window = windowOver(this.reaches[train], startM, endM, random.pick(card.problem.caps));
    return window && { train, windows: overlay(trace.run.windows, window) };
  }

  /** Gives part of a window another level, or none. */
  private split(train: number, index: number): Move | null {
    const { random } = this;
    const windows = this.card.windowsOf(train);
    const whole = windows[index];
    if (whole.toM - whole.fromM < 2 * SHORTEST_M) return null;
    const cap = random.pick([1, ...this.card.problem.caps.filter((level) => level !== whole.cap)]);
    const [aM, bM] = [0, 1].map(() => random.between(whole.fromM, whole.toM));
    const part = windowOver(whole, aM, cap === 1 ? bM : random.pick([whole.fromM, whole.toM]), cap);
    return part && { train, windows: overlay(windows, part).filter((window) => window.cap < 1) };
  }

  /** The last short tick in one direction from a short one, across gaps of less than `gap`. */
  private spellEnd(tick: number, step: number, gap: number): number {
    let end = tick;
    for (let at = tick; Math.abs(at - end) <= gap; at += step) if (this.card.isShort(at)) end = at;
    return end;
  }
}
