/**
 * One train's state, and the one step of motion. The driver chooses each step: an acceleration that is held until a
 * time, a place or a speed is reached, whichever comes first. So stops, limits and windows are met exactly.
 *
 * Comparisons, the simulated railway and the centre's forecast all move trains with this.
 */
import type { DrivingAction } from '../../../shared/operation/frame.ts';
import type { Stock } from '../corridor/corridor.ts';
import type { Journey, Stretch } from './journey.ts';
import { NO_LIMIT, type Limit } from './limit.ts';

/** Positions this close are the same place. */
export const CLOSE_M = 1e-6;

export class Motion {
  journey: Journey;
  stock: Stock;
  /** Every number is given a value at once: V8 would otherwise box each one that is stored. */
  timeS = 0;
  /** Travelled. */
  atM = 0;
  speedMps = 0;
  stretchIndex = 0;
  /** False until it first moves off, or enters at speed. */
  started = false;
  /** When it may leave its origin, or the place where it stands. */
  readyS = 0;
  /** When it reached the latest call, and the last one. */
  calledS = 0;
  endS = Infinity;
  /** Where its own power could not keep it moving; Infinity if nowhere. */
  stalledAtM = Infinity;
  /** By call: how much longer than booked it stands there. */
  extraDwellS: readonly number[] | null = null;

  /** At the pantograph when the supply was last solved, and the current that the train's own limit then allowed. */
  voltageV = Infinity;
  ratedA = Infinity;
  /** The neutral sections that the feeding bridges. It coasts through any other. */
  bridged: readonly string[] = [];
  /** The train in front; and on a track used both ways, the end of the blocks that it holds. */
  ahead: Motion | null = null;
  clearedToM = 0;

  /** What the cab holds, and which of them the driver keeps to. */
  limits: readonly Limit[] = [];
  limit = NO_LIMIT;
  /** How long the driver takes to heed a lower limit; Infinity for one who never does. */
  reactionS = 0;
  toldSinceS = Infinity;
  /** The driver looks at the limits again on reaching either. */
  heedAtM = -Infinity;
  heedAtS = Infinity;

  /** To keep to the timetable: the speed to hold as far as a call, when to think again, and where to wait. */
  paceMps = Infinity;
  pacedCall = -1;
  /** Whether that is a correction to a pace that it was already holding. */
  isTrimming = false;
  repaceAtS = Infinity;
  waitM = Infinity;
  waitUntilS = 0;

  /** The step that the driver has chosen. */
  action: DrivingAction = 'stand';
  accelerationMps2 = 0;
  /** The share of its power that it asks for in full; negative where the acceleration sets the force instead. */
  effortCap = -1;
  stepToS = 0;
  stepToM = 0;
  stepToMps = 0;
  /** The speed that the driver is making for, and what the step asks of the supply at its start. */
  targetMps = 0;
  demandW = 0;

  /** At its origin, ready to leave at `readyS`. */
  constructor(journey: Journey, readyS = journey.train.startS) {
    this.journey = journey;
    this.stock = journey.train.stock;
    this.atM = this.clearedToM = journey.startM;
    this.timeS = this.readyS = readyS;
  }

  get id(): string {
    return this.journey.train.id;
  }

  get track(): number {
    return this.stretch.track;
  }

  get positionM(): number {
    return this.journey.train.direction * this.atM;
  }

  get stretch(): Stretch {
    return this.journey.stretches[this.stretchIndex];
  }

  get isPowered(): boolean {
    const { neutral } = this.stretch;
    return neutral === null || this.bridged.includes(neutral);
  }

  /** The index of its next stop, or else of its last call. */
  get nextStop(): number {
    const { calls } = this.journey.train;
    return calls.findIndex(({ stops }, call) => call >= this.stretch.nextCall && (stops || call === calls.length - 1));
  }

  clone(): Motion {
    return Object.assign(new Motion(this.journey), this);
  }

  hold(limits: readonly Limit[]): this {
    if (limits !== this.limits) this.repaceAtS = -Infinity;
    this.limits = limits;
    this.heedAtM = -Infinity;
    return this;
  }

  /** Takes the step that the driver has chosen. */
  step(): void {
    const { accelerationMps2, speedMps, atM, stepToM, stepToMps } = this;
    let stepS = this.stepToS - this.timeS;
    let nextMps = accelerationMps2 === 0 ? speedMps : speedMps + accelerationMps2 * stepS;
    let whole = true;
    if ((nextMps - stepToMps) * accelerationMps2 > 0) {
      nextMps = stepToMps;
      stepS = (nextMps - speedMps) / accelerationMps2;
      whole = false;
    }
    let nextM = atM + 0.5 * (speedMps + nextMps) * stepS;
    if (nextM > stepToM - CLOSE_M && this.action !== 'stand') {
      const leftM = Math.max(0, stepToM - atM);
      nextMps = Math.sqrt(Math.max(0, speedMps * speedMps + 2 * accelerationMps2 * leftM));
      stepS = leftM > CLOSE_M ? Math.min(stepS, (2 * leftM) / (speedMps + nextMps)) : 0;
      nextM = stepToM;
      whole = false;
    }
    this.timeS = whole ? this.stepToS : this.timeS + stepS;
    this.atM = nextM;
    this.speedMps = nextMps;
    if (nextM >= this.stretch.toM && this.action !== 'stand') this.leaveStretch();
  }

  /** From the end of its stretch: on to the next, by way of a stop if there is one. */
  leaveStretch(): void {
    const { stretches, train } = this.journey;
    const { nextCall } = this.stretch;
    const isLast = this.stretchIndex + 1 === stretches.length;
    if (!isLast && stretches[++this.stretchIndex].nextCall === nextCall) return;
    const { stops, dwellS, departS, aimS } = train.calls[nextCall];
    // A train that is early waits for its time, so advice that fits within its allowance delays it by nothing.
    this.calledS = Math.max(this.timeS, aimS ?? 0);
    if (stops) [this.speedMps, this.repaceAtS] = [0, -Infinity];
    if (isLast) this.endS = this.calledS;
    else if (stops) this.readyS = Math.max(this.calledS + dwellS, departS) + (this.extraDwellS?.[nextCall] ?? 0);
  }
}
