import { currentShare, type LoadRating, type VoltageLimits } from '../corridor/load.ts';
import { decide, driveOn } from './driver.ts';
import type { Motion } from './motion.ts';
import { authorityM, lineUp, tryToEnter } from './signalling.ts';

/** What gives trains their voltages: the solver, as far as they need to know it. */
export interface Supply {
  readonly network: { limits: VoltageLimits };
  readonly solved: boolean;
  clear(): void;
  add(track: number, positionM: number, demandW: number, rating: LoadRating, advisedCurrentA: number): number;
  solve(floorV?: number): number;
  voltageV(train: number): number;
}

/** From now on the train moves on no more than its current limits let it draw at this voltage. */
export function feed(motion: Motion, voltageV: number, limits: VoltageLimits): void {
  motion.voltageV = voltageV;
  motion.ratedA = motion.stock.maxCurrentA * currentShare(limits, voltageV, true);
}

/**
 * Trains that hold each other up. A step is `decide`, then `solve` if a low voltage is to slow them, then `advance`.
 */
export class Traffic {
  timeS: number;
  /** Not yet on the line, in order of `readyS`. */
  readonly waiting: Motion[];
  /** In the order in which `solve` gives them to the supply. */
  running: Motion[];
  /** By running train, as of `decide`. */
  readonly authoritiesM: number[] = [];
  /** The neutral sections that the feeding bridges. */
  bridged: readonly string[] = [];
  private untilS = 0;

  constructor(timeS: number, waiting: Motion[], running: Motion[] = []) {
    this.timeS = timeS;
    this.waiting = waiting;
    this.running = running;
    this.reorder();
  }

  get isOver(): boolean {
    return this.running.length + this.waiting.length === 0;
  }

  /** To be called once a train has been moved, added or held back from outside. */
  reorder(): void {
    this.waiting.sort((a, b) => a.readyS - b.readyS);
    lineUp(this.running);
  }

  decide(untilS = this.timeS + 1): void {
    const { waiting, running, timeS } = this;
    this.untilS = untilS;
    for (let index = 0; index < waiting.length && waiting[index].readyS < untilS; index++) {
      if (!tryToEnter(waiting[index], running)) continue;
      waiting[index].timeS = timeS;
      running.push(...waiting.splice(index--, 1));
      lineUp(running);
    }
    running.forEach((motion, index) => {
      motion.bridged = this.bridged;
      this.authoritiesM[index] = authorityM(motion, running, untilS);
      decide(motion, untilS, this.authoritiesM[index]);
    });
  }

  /** Returns the lowest voltage. No train is given less than `floorV`; with no solution, each keeps its last. */
  solve(supply: Supply, floorV = 0): number {
    supply.clear();
    for (const { track, positionM, demandW, stock, limit } of this.running) {
      supply.add(track, positionM, demandW, stock, limit.currentA);
    }
    const lowestV = supply.solve(floorV);
    if (!supply.solved) return lowestV;
    this.running.forEach((motion, index) =>
      feed(motion, Math.max(floorV, supply.voltageV(index)), supply.network.limits),
    );
    return lowestV;
  }

  /** Returns the trains that have ended their journeys. */
  advance(): Motion[] {
    this.running.forEach((motion, index) => {
      const { track } = motion;
      driveOn(motion, this.untilS, this.authoritiesM[index]);
      if (motion.track !== track) lineUp(this.running);
    });
    this.timeS = this.untilS;
    const ended = this.running.filter(({ endS }) => endS < Infinity);
    if (ended.length > 0) lineUp((this.running = this.running.filter(({ endS }) => endS === Infinity)));
    return ended;
  }
}
