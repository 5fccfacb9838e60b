/** Draws the changes that the search tries: remedies for a second that is short, and variations on a window. */
import type { Random } from '../../random.ts';
import type { CapWindow } from '../../running/run.ts';
import { demandAtW, positionAtM } from '../../running/trace.ts';
import type { LoadFlow } from '../../supply/load-flow.ts';
import type { Ledger } from '../ledger.ts';
import { GRID_M, overlay, reachOf, SHORTEST_M, windowOver, type Reach } from './windows.ts';

export interface Move {
  train: number;
  windows: readonly CapWindow[];
}

/** The share of remedies that move a train in time, and of the rest that stretch a window which it already has. */
const HOLD_BACK_SHARE = 0.2;
const STRETCH_SHARE = 0.45;
/** A remedy covers either an unbroken spell, or one with gaps of up to this. */
const SPELL_GAP_S = 20;
const HOLD_BACK_REACH_S = 1500;
/** How often each variation is tried. */
const VARIATIONS = Object.entries({ drop: 8, lowerEnd: 24, upperEnd: 24, slide: 14, level: 18, join: 6, split: 6 });

export class Moves {
  private readonly ledger: Ledger;
  private readonly flow: LoadFlow;
  private readonly random: Random;
  private readonly reaches: Reach[];

  constructor(ledger: Ledger, flow: LoadFlow, random: Random) {
    this.ledger = ledger;
    this.flow = flow;
    this.random = random;
    this.reaches = ledger.problem.free.map(({ run }) => reachOf(run.journey, flow.network.lengthM));
  }

  /** Something that might lift one short second. */
  remedy(second: number): Move | null {
    const { ledger, flow, random } = this;
    ledger.traffic.load(flow, second);
    flow.solve(flow.network.limits.minV);
    const dropsV = flow.dropsV(flow.lowestTrain());
    if (random.next() < HOLD_BACK_SHARE) {
      // A train that helps, or stands idle, may be the one to hold back.
      const floorV = 0.15 * Math.max(...dropsV);
      return this.holdBack(this.draw(dropsV.map((dropV) => Math.abs(dropV) + floorV)), second);
    }
    return this.ease(this.draw(dropsV.map((dropV) => Math.max(0, dropV))), second);
  }

  /** A neighbour of one window. */
  vary(train: number, index: number): Move | null {
    const { random } = this;
    const { caps } = this.ledger.problem;
    const windows = this.ledger.windowsOf(train);
    const others = windows.toSpliced(index, 1);
    let { fromM, toM, cap } = windows[index];
    const [kind] = VARIATIONS[random.weighted(VARIATIONS.map(([, weight]) => weight))];
    if (kind === 'drop') return { train, windows: others };
    if (kind === 'split') return this.split(train, index);
    // Steps of every scale are as likely as each other, and most of them shorten the window.
    const stepM = GRID_M * Math.round(Math.exp(random.next() * Math.log(Math.max(6, (toM - fromM) / GRID_M / 2))));
    const inwardM = random.next() < 0.7 ? stepM : -stepM;
    if (kind === 'lowerEnd') fromM = Math.min(fromM + inwardM, toM - SHORTEST_M);
    else if (kind === 'upperEnd') toM = Math.max(toM - inwardM, fromM + SHORTEST_M);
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
  private ease(train: number, second: number): Move | null {
    const { ledger, random } = this;
    const trace = ledger.traffic.traces[train];
    const { stock, direction } = trace.run.journey.train;
    const usedCap = ((demandAtW(trace, second) - stock.auxiliaryW) * stock.efficiency) / stock.wheelPowerW;
    const biting = ledger.problem.caps.filter((cap) => cap < usedCap - 0.01);
    if (biting.length === 0) return this.holdBack(train, second);
    let cap = random.next() < 0.4 ? biting[0] : random.pick(biting);

    const gapS = random.next() < 0.5 ? 1 : SPELL_GAP_S;
    const [firstM, lastM] = [-1, 1].map((step) => positionAtM(trace, this.spellEnd(second, step, gapS) + step));
    // The capped train is still gathering speed beyond where the dip ended.
    const runOnM = random.next() < 0.5 ? 0 : direction * random.next() * Math.max(SHORTEST_M, Math.abs(lastM - firstM));
    let endsM = [firstM, lastM + runOnM];
    const own = trace.run.windows;
    if (own.length > 0 && random.next() < STRETCH_SHARE) {
      // Stretching a window that the train already has saves an advisory.
      const gapM = ({ fromM, toM }: CapWindow): number => Math.max(fromM - firstM, firstM - toM);
      const nearest = own.reduce((best, window) => (gapM(window) < gapM(best) ? window : best));
      endsM = [...endsM, nearest.fromM, nearest.toM];
      if (biting.includes(nearest.cap) && random.next() < 0.8) cap = nearest.cap;
    }
    const window = windowOver(this.reaches[train], Math.min(...endsM), Math.max(...endsM), cap, random.next());
    return window && { train, windows: overlay(own, window) };
  }

  /** Caps a train earlier on, where it works hard, so that it comes to the dip later. */
  private holdBack(train: number, second: number): Move | null {
    const { ledger, random } = this;
    const trace = ledger.traffic.traces[train];
    const { direction } = trace.run.journey.train;
    let startS = second;
    for (let draws = 0; draws < 3; draws++) {
      const drawnS = Math.round(random.between(Math.max(trace.firstS, second - HOLD_BACK_REACH_S), second));
      if (draws === 0 || demandAtW(trace, drawnS) > demandAtW(trace, startS)) startS = drawnS;
    }
    const startM = positionAtM(trace, startS) - direction * random.between(0, 2 * SHORTEST_M);
    const endM = startM + direction * SHORTEST_M * Math.exp(random.between(0, 2.5));
    const window = windowOver(this.reaches[train], startM, endM, random.pick(ledger.problem.caps));
    return window && { train, windows: overlay(trace.run.windows, window) };
  }

  /** Gives part of a window another level, or none. */
  private split(train: number, index: number): Move | null {
    const { random } = this;
    const windows = this.ledger.windowsOf(train);
    const whole = windows[index];
    if (whole.toM - whole.fromM < 2 * SHORTEST_M) return null;
    const cap = random.pick([1, ...this.ledger.problem.caps.filter((level) => level !== whole.cap)]);
    const [aM, bM] = [0, 1].map(() => random.between(whole.fromM, whole.toM));
    const part = windowOver(whole, aM, cap === 1 ? bM : random.pick([whole.fromM, whole.toM]), cap);
    return part && { train, windows: overlay(windows, part).filter((window) => window.cap < 1) };
  }

  /** The last short second in one direction from a short one, across gaps of less than `gapS`. */
  private spellEnd(second: number, step: number, gapS: number): number {
    let endS = second;
    for (let atS = second; Math.abs(atS - endS) <= gapS; atS += step) {
      if (this.ledger.voltageAt(atS) < this.ledger.aimV) endS = atS;
    }
    return endS;
  }

  /** One of the trains last loaded, in proportion to its weight. */
  private draw(weights: number[]): number {
    return this.ledger.traffic.loaded[this.random.weighted(weights)];
  }
}
