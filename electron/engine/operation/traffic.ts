import type { LoadFlow } from '../supply/load-flow.ts';
import type { Motion } from './motion.ts';
import { authorityM, lineUp, tryToEnter } from './signalling.ts';

/** The trains of a corridor at one second. A second is `decide`, then `solve` if the supply matters, then `advance`. */
export class Traffic {
  timeS: number;
  /** Not yet on the line, in order of `readyS`. */
  readonly waiting: Motion[];
  /** In the order in which `solve` gives them to the load flow. */
  running: Motion[];

  constructor(timeS: number, waiting: Motion[], running: Motion[] = []) {
    this.timeS = timeS;
    this.waiting = waiting;
    this.running = running;
    this.reorder();
  }

  get all(): Motion[] {
    return [...this.running, ...this.waiting];
  }

  clone(): Traffic {
    const copy = (motion: Motion): Motion => motion.clone();
    return new Traffic(this.timeS, this.waiting.map(copy), this.running.map(copy));
  }

  /** To be called once a train has been moved, added or held back from outside. */
  reorder(): void {
    this.waiting.sort((a, b) => a.readyS - b.readyS);
    lineUp(this.running);
  }

  decide(): void {
    const { waiting, running, timeS } = this;
    for (let index = 0; index < waiting.length && waiting[index].readyS <= timeS; index++) {
      if (!tryToEnter(waiting[index], running, timeS)) continue;
      running.push(...waiting.splice(index--, 1));
      lineUp(running);
    }
    for (const motion of running) motion.decide(timeS, authorityM(motion, running, timeS));
  }

  /** Returns the lowest voltage. */
  solve(flow: LoadFlow, floorV = 0): number {
    const { running } = this;
    flow.clear();
    for (const motion of running) {
      flow.add(motion.course.train.track, motion.positionM, motion.demandW, motion.stock, motion.currentA);
    }
    const lowestV = flow.solve(floorV);
    for (let index = 0; index < running.length; index++) running[index].voltageV = flow.voltageV(index);
    return lowestV;
  }

  /** On what `flow` has just delivered; without one, on the last known voltages. Returns whether any train ended. */
  advance(flow?: LoadFlow): boolean {
    const { running } = this;
    let ended = false;
    for (let index = 0; index < running.length; index++) {
      const motion = running[index];
      motion.advance(this.timeS, flow ? flow.powerW(index) : motion.drawableW);
      ended ||= motion.endS < Infinity;
    }
    this.timeS++;
    if (ended) {
      this.running = running.filter(({ endS }) => endS === Infinity);
      lineUp(this.running);
    }
    return ended;
  }
}
