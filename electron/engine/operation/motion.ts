/**
 * One train, stepped a second at a time, so that the supply and the train ahead can act back on it. Each second is
 * `decide`, which sets the demand, then `advance` on the power that the supply delivered.
 *
 * The railway runs on this, and so does the centre's forecast, on what the centre believes.
 */
import type { DrivingAction } from '../../../shared/operation/frame.ts';
import type { Stock } from '../corridor.ts';
import { demandW, resistanceN, tractiveEffortN } from '../running/forces.ts';
import type { Leg } from '../running/journey.ts';
import type { Course } from './course.ts';
import type { Limit } from './limit.ts';

/** A train that has lost its power, in a neutral section or a collapse, is helped on at this pace, and never stalls. */
const CREEP_MS = 1;
const CREEP_MS2 = 0.1;
/** Needing less than this share of its power to hold its speed, downhill, a train is told to coast. */
const COAST_SHARE = 0.02;
/** No train gains this much speed in a second, so a braking curve that is further above it need not be worked out. */
const OUT_OF_REACH_MS = 10;
const NO_LIMITS: readonly Limit[] = [];

export class Motion {
  readonly course: Course;
  readonly stock: Stock;
  readonly legs: Leg[];
  /** Travelled. Every number here is given a value at once: V8 would otherwise box each one that is stored. */
  atM = 0;
  speedMs = 0;
  leg = 0;
  stretch = 0;
  /** When it may enter the line, or leave the stop where it stands. */
  readyS = 0;
  /** When it reached its last call. */
  endS = Infinity;
  /** On a track used both ways: the end of the blocks that it holds. */
  clearedToM = 0;
  ahead: Motion | null = null;

  limits = NO_LIMITS;
  /** How long the driver takes to heed a lower limit; Infinity for one who never does. */
  reactionS = 0;
  /** By leg: how much longer than booked it stands at the leg's end. */
  extraDwellS: readonly number[] | null = null;
  /** For a train that is not in the timetable: it is taken to keep its speed and this demand. */
  steadyW: number | null = null;

  /** The limit that the driver keeps to. */
  cap = 1;
  currentA = Infinity;
  demandW = 0;
  /** At the pantograph, when the supply was last solved. */
  voltageV = Infinity;
  /** The speed that it is making for. */
  targetMs = 0;
  private toldSinceS = Infinity;
  private stepS = 0;
  private nextMs = 0;
  private forceN = 0;
  private dragN = 0;

  constructor(course: Course, readyS: number) {
    this.course = course;
    this.stock = course.train.stock;
    this.legs = course.journey.legs;
    this.atM = this.clearedToM = course.journey.startM;
    this.readyS = readyS;
  }

  /** All but the train ahead, and what `decide` sets. */
  clone(): Motion {
    const copy = new Motion(this.course, this.readyS);
    copy.atM = this.atM;
    copy.speedMs = this.speedMs;
    copy.leg = this.leg;
    copy.stretch = this.stretch;
    copy.endS = this.endS;
    copy.clearedToM = this.clearedToM;
    copy.limits = this.limits;
    copy.reactionS = this.reactionS;
    copy.extraDwellS = this.extraDwellS;
    copy.steadyW = this.steadyW;
    copy.cap = this.cap;
    copy.currentA = this.currentA;
    copy.voltageV = this.voltageV;
    copy.toldSinceS = this.toldSinceS;
    return copy;
  }

  get positionM(): number {
    return this.course.train.direction * this.atM;
  }

  get action(): DrivingAction {
    if (this.speedMs === 0 && this.nextMs === 0) return 'stand';
    const accelerationMs2 = (this.nextMs - this.speedMs) / this.stepS;
    if (Math.abs(this.forceN) * this.speedMs < COAST_SHARE * this.stock.wheelPowerW && this.speedMs > CREEP_MS)
      return 'coast';
    if (this.forceN < 0 && accelerationMs2 < -0.01) return 'brake';
    return this.nextMs < this.targetMs - 0.01 && this.forceN > 0 ? 'power' : 'hold';
  }

  /** What its current limits let it draw at the last known voltage, where that is too high for it to derate. */
  get drawableW(): number {
    return Math.min(this.currentA, this.stock.maxCurrentA) * this.voltageV * this.stock.powerFactor;
  }

  /** Puts it on the line: at rest, or as fast as it may be with `authorityM` to stop in. */
  enter(authorityM: number): void {
    const { entryMs, stretches } = this.legs[0];
    const [{ limitMs, exitMs, toM }] = stretches;
    const twiceBraking = 2 * this.stock.brakingMs2;
    const squared = Math.min(exitMs * exitMs + twiceBraking * (toM - this.atM), twiceBraking * (authorityM - this.atM));
    this.speedMs = Math.min(entryMs, limitMs, Math.sqrt(Math.max(0, squared)));
  }

  /** The driver has just been seen to keep to the present limit, after this long. */
  takeUpLimits(timeS: number, reactionS: number): void {
    this.reactionS = 0;
    this.heed(timeS);
    this.reactionS = reactionS;
  }

  /** It must be able to stop at `authorityM`. */
  decide(timeS: number, authorityM: number): void {
    const { stock, speedMs, atM } = this;
    this.heed(timeS);
    const stepS = (this.stepS = Math.max(0, Math.min(1, timeS + 1 - this.readyS)));
    if (stepS === 0 || this.steadyW !== null) {
      this.nextMs = this.targetMs = speedMs;
      this.forceN = 0;
      this.demandW = this.steadyW ?? stock.auxiliaryW;
      return;
    }
    const { stretches, end } = this.legs[this.leg];
    const { gradient } = stretches[this.stretch];
    let reached = this.stretch;
    let limitMs = stretches[reached].limitMs;
    while (reached + 1 < stretches.length && atM + speedMs * stepS > stretches[reached].toM) {
      limitMs = Math.min(limitMs, stretches[++reached].limitMs);
    }
    const { exitMs, toM } = stretches[reached];
    const runsOut = !end.stops && reached + 1 === stretches.length;
    const lineMs = runsOut || exitMs >= limitMs ? Infinity : this.brakingCurveMs(exitMs, toM);
    const signalMs = authorityM === Infinity ? Infinity : this.brakingCurveMs(0, authorityM);
    const allowedMs = Math.max(Math.min(limitMs, lineMs, signalMs), speedMs - stock.brakingMs2 * stepS, 0);
    this.targetMs =
      signalMs < Math.min(limitMs, lineMs, speedMs + 1) ? allowedMs : lineMs < speedMs - 0.01 ? exitMs : limitMs;

    const perNewtonMs = stepS / stock.inertiaKg;
    const surplusN = tractiveEffortN(stock, speedMs, this.cap) - resistanceN(stock, speedMs, gradient);
    const middleMs = Math.max(0, (speedMs + Math.min(allowedMs, speedMs + surplusN * perNewtonMs)) / 2);
    this.dragN = resistanceN(stock, middleMs, gradient);
    const poweredMs = speedMs + (tractiveEffortN(stock, middleMs, this.cap) - this.dragN) * perNewtonMs;
    this.nextMs = Math.min(allowedMs, Math.max(poweredMs, this.creepMs()));
    this.forceN = (Math.min(allowedMs, poweredMs) - speedMs) / perNewtonMs + this.dragN;
    this.demandW = speedMs === 0 && this.nextMs === 0 ? stock.auxiliaryW : demandW(stock, middleMs, this.forceN);
  }

  /** Moves on to the next second. Whatever is not delivered of the demand is lost from traction. */
  advance(timeS: number, deliveredW: number): void {
    const { stock, speedMs, stepS } = this;
    if (stepS === 0) return;
    let { nextMs } = this;
    const tractionW = this.demandW - stock.auxiliaryW;
    if (this.forceN > 0 && tractionW > 0 && deliveredW < this.demandW - 100) {
      const lostN = this.forceN * Math.min(1, (this.demandW - deliveredW) / tractionW);
      nextMs = Math.max(nextMs - (lostN * stepS) / stock.inertiaKg, Math.min(nextMs, this.creepMs()));
    }
    const { stretches, end } = this.legs[this.leg];
    const leftM = stretches[stretches.length - 1].toM - this.atM;
    const movedM = nextMs > 0 ? ((speedMs + nextMs) / 2) * stepS : (speedMs * speedMs) / (2 * stock.brakingMs2);
    if (movedM < leftM - 1e-3) {
      this.atM += movedM;
      this.speedMs = nextMs;
      while (this.stretch + 1 < stretches.length && this.atM >= stretches[this.stretch].toM) this.stretch++;
      return;
    }
    const meanMs = end.stops && nextMs === 0 ? speedMs / 2 : (speedMs + nextMs) / 2;
    this.arrive(timeS + 1 - stepS + (meanMs > 0 ? Math.min(stepS, leftM / meanMs) : 0));
  }

  /** At the end of its present leg. */
  arrive(arrivedS: number): void {
    const { stretches, end } = this.legs[this.leg];
    this.atM = stretches[stretches.length - 1].toM;
    this.speedMs = 0;
    if (this.leg + 1 === this.legs.length) {
      this.endS = arrivedS;
      return;
    }
    this.readyS = Math.max(arrivedS + end.dwellS, end.departS) + (this.extraDwellS?.[this.leg] ?? 0);
    this.leg++;
    this.stretch = 0;
  }

  private creepMs(): number {
    return Math.min(CREEP_MS, this.speedMs + CREEP_MS2 * this.stepS);
  }

  /** The speed at the end of this step from which it can just brake to `exitMs` at `toM`. */
  private brakingCurveMs(exitMs: number, toM: number): number {
    const lossMs = this.stock.brakingMs2 * this.stepS;
    const room = exitMs * exitMs + 2 * this.stock.brakingMs2 * (toM - this.atM) - lossMs * this.speedMs;
    const beyondMs = this.speedMs + OUT_OF_REACH_MS;
    if (room > beyondMs * (beyondMs + lossMs)) return Infinity;
    return room > 1e-6 ? (Math.sqrt(lossMs * lossMs + 4 * room) - lossMs) / 2 : 0;
  }

  private heed(timeS: number): void {
    let cap = 1;
    let currentA = Infinity;
    for (const limit of this.limits) {
      if (this.atM < limit.fromM || this.atM >= limit.toM || timeS > limit.untilS) continue;
      if (limit.currentA === Infinity) cap = Math.min(cap, limit.cap);
      else currentA = Math.min(currentA, limit.currentA);
    }
    const lower = cap < this.cap || currentA < this.currentA;
    this.toldSinceS = lower ? Math.min(this.toldSinceS, timeS) : Infinity;
    if (lower && timeS - this.toldSinceS < this.reactionS) return;
    this.cap = cap;
    this.currentA = currentA;
  }
}

/** Runs a copy on with the line to itself, at its last known voltage, until it ends or `done` says so. */
export function runAlone(
  motion: Motion,
  fromS: number,
  limits: readonly Limit[],
  done: (motion: Motion, timeS: number) => boolean,
): { motion: Motion; timeS: number } {
  const alone = motion.clone();
  alone.limits = limits;
  let timeS = fromS;
  for (; alone.endS === Infinity && !done(alone, timeS); timeS++) {
    alone.decide(timeS, Infinity);
    alone.advance(timeS, alone.drawableW);
  }
  return { motion: alone, timeS };
}
