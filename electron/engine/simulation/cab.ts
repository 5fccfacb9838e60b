import { clamp, round } from '../../../shared/numbers.ts';
import type { CabDisplay } from '../../../shared/operation/frame.ts';
import type { PowerParameter, Telemetry } from '../../../shared/operation/messages.ts';
import { KMH_PER_MPS } from '../corridor/corridor.ts';
import type { LoadFlow } from '../supply/load-flow.ts';
import { reachS } from '../train/driver.ts';
import { allowedDrawW, capOfDraw, limitAt, limitsOf, NO_LIMIT } from '../train/limit.ts';
import type { Motion } from '../train/motion.ts';
import { READING_ERROR, type Meters } from './conditions.ts';

const ARRIVAL_KEPT_S = 20;

/** The unit on the train: it holds the last valid parameter, turns it into driving advice, and reports. */
export class Cab {
  readonly motion: Motion;
  /** Until then, nothing passes either way. */
  linkLostUntilS = -Infinity;
  private version = 0;
  private arrival = { atS: 0, stop: -1, reckonedAtS: 0 };

  private readonly meters: Meters | null;

  /** With no `meters` it reports exactly, and loses nothing. */
  constructor(motion: Motion, meters: Meters | null) {
    this.meters = meters;
    this.motion = motion;
  }

  receive(parameter: PowerParameter, timeS: number): void {
    if (timeS < this.linkLostUntilS || parameter.version <= this.version) return;
    this.version = parameter.version;
    this.motion.hold(limitsOf(this.motion.journey.train, parameter));
    this.arrival.stop = -1;
  }

  /** `index` is the train's in the solved flow; −1 before it starts, when it is not on the wire. Null if it is lost. */
  report(timeS: number, flow: LoadFlow, index: number): Telemetry | null {
    const { id, positionM, speedMps, journey } = this.motion;
    const { voltageGain = 1, currentGain = 1, random } = this.meters ?? {};
    const error = (most: number): number => random?.between(-most, most) ?? 0;
    const [errorM, voltageShare, currentShare] = [
      READING_ERROR.positionM,
      READING_ERROR.share,
      READING_ERROR.share,
    ].map(error);
    if ((random?.next() ?? 1) < READING_ERROR.lostShare || timeS < this.linkLostUntilS) return null;
    const km = round(clamp(positionM + errorM, 0, journey.route.lengthM) / 1e3, 3);
    const report: Telemetry = {
      kind: 'telemetry',
      train: id,
      atS: timeS,
      km,
      speedKmh: round(speedMps * KMH_PER_MPS, 1),
      confirmedVersion: this.version,
    };
    if (index < 0 || !flow.solved) return report;
    const volts = flow.network.inNeutralSection(positionM) ? 0 : voltageGain * (1 + voltageShare);
    const [amperes, powerW] = [currentGain * (1 + currentShare), flow.powerW(index)];
    report.powerKw = round((volts * amperes * powerW) / 1e3, 0);
    report.measuredKv = round((volts * flow.voltageV(index)) / 1e3, 3);
    report.measuredA = round(amperes * Math.sign(powerW) * flow.currentA(index), 1);
    return report;
  }

  /** The limit shown is the one that the cab holds, whether or not the driver keeps to it. */
  display(timeS: number): CabDisplay {
    const { stock, atM, limits, voltageV, action, targetMps, journey, nextStop } = this.motion;
    const limit = limitAt(limits, atM, timeS);
    const limitW = capOfDraw(stock, allowedDrawW(stock, limit, voltageV)) * stock.wheelPowerW;
    const { station, positionM } = journey.train.calls[nextStop];
    if (this.arrival.stop !== nextStop || timeS - this.arrival.reckonedAtS >= ARRIVAL_KEPT_S) {
      const atS = Math.ceil(reachS(this.motion, limits, journey.train.direction * positionM));
      this.arrival = { atS, stop: nextStop, reckonedAtS: timeS };
    }
    return {
      action,
      targetKmh: Math.round(targetMps * KMH_PER_MPS),
      limitKw: limit === NO_LIMIT || limitW === Infinity ? null : Math.round(limitW / 1e3),
      nextStop: station,
      expectedArrivalS: Math.max(timeS, this.arrival.atS),
    };
  }
}
