import { round } from '../../../shared/numbers.ts';
import type { CabDisplay } from '../../../shared/operation/frame.ts';
import type { PowerParameter, Telemetry } from '../../../shared/operation/messages.ts';
import { KMH_PER_MS } from '../corridor.ts';
import type { LoadFlow } from '../supply/load-flow.ts';
import { limitsOf } from './limit.ts';
import { runAlone, type Motion } from './motion.ts';

const ARRIVAL_KEPT_S = 20;

/** The unit on the train: it holds the last valid parameter, turns it into driving advice, and reports. */
export class Cab {
  readonly motion: Motion;
  /** Until then, nothing passes either way. */
  linkLostUntilS = -Infinity;
  private version = 0;
  private arrival = { atS: 0, leg: -1, reckonedAtS: 0 };

  constructor(motion: Motion) {
    this.motion = motion;
  }

  receive(parameter: PowerParameter, timeS: number): void {
    if (timeS < this.linkLostUntilS || parameter.version <= this.version) return;
    this.version = parameter.version;
    this.motion.limits = limitsOf(this.motion.course.train, parameter);
    this.arrival.leg = -1;
  }

  /** `index` is the train's in the solved flow. */
  report(timeS: number, flow: LoadFlow, index: number): Telemetry {
    const { course, positionM, speedMs } = this.motion;
    const powerW = flow.powerW(index);
    return {
      kind: 'telemetry',
      train: course.train.id,
      atS: timeS,
      km: round(positionM / 1e3, 3),
      speedKmh: round(speedMs * KMH_PER_MS, 1),
      confirmedVersion: this.version,
      powerKw: round(powerW / 1e3, 0),
      measuredKv: round(flow.voltageV(index) / 1e3, 3),
      measuredA: round(Math.sign(powerW) * flow.currentA(index), 1),
    };
  }

  /** The limit shown is the one that the cab holds, whether or not the driver keeps to it. */
  display(timeS: number, inNeutralSection: boolean): CabDisplay {
    const { motion } = this;
    const { stock, atM } = motion;
    let limitW = Infinity;
    for (const { fromM, toM, cap, currentA, untilS } of motion.limits) {
      if (atM < fromM || atM >= toM || timeS > untilS) continue;
      const byCurrentW = (currentA * motion.voltageV * stock.powerFactor - stock.auxiliaryW) * stock.efficiency;
      limitW = Math.min(limitW, cap * stock.wheelPowerW, currentA < Infinity ? Math.max(0, byCurrentW) : Infinity);
    }
    return {
      action: inNeutralSection && motion.action !== 'brake' ? 'coast' : motion.action,
      targetKmh: Math.round(motion.targetMs * KMH_PER_MS),
      limitKw: limitW < Infinity ? Math.round(limitW / 1e3) : null,
      nextStop: motion.legs[motion.leg].end.station,
      expectedArrivalS: this.expectedArrivalS(timeS),
    };
  }

  private expectedArrivalS(timeS: number): number {
    const { motion } = this;
    if (this.arrival.leg !== motion.leg || timeS - this.arrival.reckonedAtS >= ARRIVAL_KEPT_S) {
      const atS = runAlone(motion, timeS, motion.limits, ({ leg }) => leg > motion.leg).timeS;
      this.arrival = { atS, leg: motion.leg, reckonedAtS: timeS };
    }
    return Math.max(timeS, this.arrival.atS);
  }
}
