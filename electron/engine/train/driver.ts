/**
 * The one driver, who chooses each step of a train's motion.
 *
 * | Action | When                                            | Acceleration                          |
 * | ------ | ----------------------------------------------- | ------------------------------------- |
 * | stand  | Before its departure, at a signal, or when early | None                                  |
 * | brake  | On a braking curve, or above the target speed   | The braking rate; half to keep time   |
 * | hold   | At the target speed, or following a train       | Whatever that takes                   |
 * | coast  | In an open neutral section                      | −R / m                                |
 * | power  | Otherwise                                       | (F − R) / m at the middle of the step |
 */
import type { DrivingAction } from '../../../shared/operation/frame.ts';
import { demandW, resistanceN, tractiveEffortN } from './forces.ts';
import { capOfDraw, driversCap, isLower, limitAt, type Limit } from './limit.ts';
import { CLOSE_M, type Motion } from './motion.ts';
import { setPace } from './pace.ts';

/** A step under power changes the speed by at most this, and lasts at most this long. */
const POWER_STEP_MPS = 0.6;
const POWER_STEP_S = 6;
/** A train that has lost its power, or has too little, is helped on at this pace, so that every day comes to an end. */
const CREEP_MPS = 1;
/** One that can keep up this speed is left to its own power. */
const CRAWL_MPS = 0.2;
const CREEP_MPS2 = 0.1;
const CLOSE_MPS = 1e-6;
/** A signal that allows less than this keeps the train at rest. */
const AT_SIGNAL_MPS = 0.05;
/** Slowing by more than this for the train ahead is called braking. */
const BRAKING_MPS2 = 0.01;
/** A small change of pace is made gently, and not with a burst of power. A larger fall takes this share of the brake. */
const DRIFT = { mps: 0.5, mps2: 0.03 };
const TRIMMING_MPS2 = 0.1;
const EASING_SHARE = 0.5;
/** A driver who has been checked by a signal works out the pace again this much later. */
const REPACE_AFTER_S = 15;

/** Chooses the next step, to end by `untilS`. The train must be able to stop at `authorityM`. */
export function decide(motion: Motion, untilS: number, authorityM: number): void {
  if (motion.atM >= motion.heedAtM || motion.timeS >= motion.heedAtS) heed(motion);
  motion.stepToS = Math.min(untilS, motion.heedAtS);
  if (motion.timeS < motion.readyS) {
    motion.stepToS = Math.min(motion.stepToS, motion.readyS);
    return choose(motion, 'stand', 0, 0);
  }
  if (!motion.started) start(motion, authorityM);
  const { stock, speedMps, atM, stretch } = motion;
  const { brakingMps2 } = stock;
  if (motion.pacedCall !== stretch.dueCall || motion.timeS >= motion.repaceAtS) setPace(motion, driveAlone);
  const waits = motion.waitM < Infinity && motion.timeS < motion.waitUntilS;
  if (waits) motion.stepToS = Math.min(motion.stepToS, motion.waitUntilS);
  if (waits && speedMps === 0 && atM > motion.waitM - 1) return choose(motion, 'stand', 0, 0);
  const { limitMps } = stretch;
  const restM = waits ? Math.min(stretch.restM, motion.waitM) : stretch.restM;
  const spareM = restM - atM - (speedMps * speedMps) / (2 * brakingMps2);
  const poweredMps2 = accelerationMps2(motion, speedMps);
  motion.stepToM = Math.min(stretch.toM, motion.heedAtM);
  motion.targetMps = Math.min(limitMps, motion.paceMps);

  if (spareM <= CLOSE_M && poweredMps2 >= -brakingMps2) {
    motion.targetMps = Math.sqrt(2 * brakingMps2 * Math.max(0, restM - stretch.toM));
    choose(motion, 'brake', restM - atM > CLOSE_M ? (-speedMps * speedMps) / (2 * (restM - atM)) : 0, 0);
  } else {
    if (speedMps > limitMps + CLOSE_MPS) choose(motion, 'brake', -brakingMps2, limitMps);
    else if (motion.paceMps < limitMps) keepPace(motion, poweredMps2);
    else if (speedMps >= limitMps - CLOSE_MPS && poweredMps2 >= 0) choose(motion, 'hold', 0, speedMps);
    else power(motion, poweredMps2, limitMps);
    const closing = 1 + motion.accelerationMps2 / brakingMps2;
    if (closing > 0) motion.stepToM = Math.min(motion.stepToM, atM + Math.max(CLOSE_M, spareM) / closing);
  }
  if (authorityM < Infinity) keepAuthority(motion, untilS - motion.timeS, authorityM);
}

/** Takes the step that has been chosen, and then others until `untilS`. */
export function driveOn(motion: Motion, untilS: number, authorityM: number): void {
  for (motion.step(); motion.timeS < untilS && motion.endS === Infinity; motion.step()) {
    decide(motion, untilS, authorityM);
  }
}

/** Drives with the line to itself, in steps as long as they can be, until `untilS`, `untilM` or its journey's end. */
export function driveAlone(motion: Motion, untilS = Infinity, untilM = Infinity): Motion {
  while (motion.timeS < untilS && motion.endS === Infinity && !(motion.started && motion.atM >= untilM)) {
    decide(motion, untilS, Infinity);
    motion.stepToM = Math.max(motion.atM, Math.min(motion.stepToM, untilM));
    motion.step();
  }
  return motion;
}

/** When the head would first reach a place under some limits, or else end its journey. The motion is not changed. */
export function reachS(motion: Motion, limits: readonly Limit[], atM = Infinity): number {
  const { timeS, endS } = driveAlone(motion.clone().hold(limits), Infinity, atM);
  return endS < Infinity ? endS : timeS;
}

function choose(motion: Motion, action: DrivingAction, rateMps2: number, toMps: number): void {
  const { stock, speedMps } = motion;
  motion.action = action === 'power' && !motion.isPowered ? 'coast' : action;
  motion.accelerationMps2 = rateMps2;
  motion.stepToMps = toMps;
  if (action === 'stand') motion.targetMps = 0;
  motion.effortCap = action !== 'power' ? -1 : motion.isPowered ? driversCap(motion.limit) : 0;
  motion.demandW = demandW(stock, speedMps, motion.effortCap, rateMps2, motion.stretch.gradient);
}

/** A train whose first call is a pass enters as fast as it may. */
function start(motion: Motion, authorityM: number): void {
  const { stretch, stock, atM } = motion;
  motion.started = true;
  if (motion.journey.train.calls[0].stops) return;
  const roomM = Math.max(0, Math.min(stretch.restM, authorityM) - atM);
  motion.speedMps = Math.min(stretch.limitMps, Math.sqrt(2 * stock.brakingMps2 * roomM));
}

function keepPace(motion: Motion, poweredMps2: number): void {
  const { paceMps, speedMps, stock } = motion;
  const overMps = speedMps - paceMps;
  const isNear = Math.abs(overMps) <= DRIFT.mps + CLOSE_MPS;
  const driftMps2 = Math.abs(overMps) <= CLOSE_MPS ? 0 : -Math.sign(overMps) * DRIFT.mps2;
  const easingMps2 = -EASING_SHARE * stock.brakingMps2;
  if (isNear && poweredMps2 >= driftMps2) choose(motion, 'hold', driftMps2, paceMps);
  else if (!isNear && overMps > 0 && poweredMps2 >= easingMps2)
    choose(motion, 'brake', easingMps2, paceMps + DRIFT.mps);
  else if (overMps < 0 && motion.isTrimming && poweredMps2 > TRIMMING_MPS2)
    choose(motion, 'hold', TRIMMING_MPS2, paceMps - DRIFT.mps);
  else power(motion, poweredMps2, isNear ? paceMps : paceMps - DRIFT.mps);
}

function power(motion: Motion, startMps2: number, targetMps: number): void {
  const { speedMps, stock, timeS } = motion;
  const canCrawl = startMps2 > 0 || accelerationMps2(motion, CRAWL_MPS) > 0;
  const creepMps = Math.min(canCrawl ? CRAWL_MPS : CREEP_MPS, targetMps);
  if (startMps2 <= 0 && speedMps <= creepMps + CLOSE_MPS) {
    const stalls = tractiveEffortN(stock, 0, 1) <= resistanceN(stock, 0, motion.stretch.gradient);
    const restM = motion.atM + (speedMps * speedMps) / (-2 * startMps2 || Infinity);
    if (stalls) motion.stalledAtM = Math.min(motion.stalledAtM, restM);
    motion.stepToS = Math.min(motion.stepToS, timeS + POWER_STEP_S);
    return choose(motion, 'power', speedMps < creepMps - CLOSE_MPS ? CREEP_MPS2 : 0, creepMps);
  }
  const toMps = startMps2 > 0 ? targetMps : creepMps;
  const longestS = Math.min(POWER_STEP_S, POWER_STEP_MPS / Math.abs(startMps2));
  motion.stepToS = Math.min(motion.stepToS, timeS + longestS);
  const toEdgeS = (motion.stepToM - motion.atM) / (speedMps + CLOSE_MPS);
  const stepS = Math.min(motion.stepToS - timeS, toEdgeS, Math.abs((toMps - speedMps) / startMps2));
  const middleMps2 = accelerationMps2(motion, speedMps + 0.5 * startMps2 * stepS);
  // A train that balances below the middle speed keeps going, where the midpoint rule would turn it back.
  choose(motion, 'power', middleMps2 * startMps2 > 0 ? middleMps2 : startMps2 / 2, toMps);
}

/** With all the power that the limit in force, and the last known voltage, allow. */
function accelerationMps2({ stock, limit, voltageV, ratedA, stretch, isPowered }: Motion, speedMps: number): number {
  let cap = isPowered ? driversCap(limit) : 0;
  if (voltageV < Infinity)
    cap = Math.min(cap, capOfDraw(stock, Math.min(limit.currentA, ratedA) * voltageV * stock.powerFactor));
  return (tractiveEffortN(stock, speedMps, cap) - resistanceN(stock, speedMps, stretch.gradient)) / stock.inertiaKg;
}

/** The authority moves on every `horizonS`, so the driver aims to be on its braking curve then, and follows smoothly. */
function keepAuthority(motion: Motion, horizonS: number, authorityM: number): void {
  const { speedMps, stock } = motion;
  const lossMps = stock.brakingMps2 * horizonS;
  const room = 2 * stock.brakingMps2 * (authorityM - motion.atM) - lossMps * speedMps;
  const allowedMps = room > 0 ? (Math.sqrt(lossMps * lossMps + 4 * room) - lossMps) / 2 : 0;
  if (speedMps === 0 && allowedMps < AT_SIGNAL_MPS * horizonS) return choose(motion, 'stand', 0, 0);
  const rateMps2 =
    allowedMps > 0 ? Math.max(-stock.brakingMps2, (allowedMps - speedMps) / horizonS) : -stock.brakingMps2;
  if (rateMps2 >= motion.accelerationMps2) return;
  motion.targetMps = allowedMps;
  motion.repaceAtS = Math.min(motion.repaceAtS, motion.timeS + REPACE_AFTER_S);
  choose(motion, rateMps2 < -BRAKING_MPS2 ? 'brake' : 'hold', rateMps2, rateMps2 > 0 ? motion.stepToMps : 0);
}

/** A higher limit is taken up at once, and a lower one after the driver's reaction time. */
function heed(motion: Motion): void {
  const { limits, atM, timeS } = motion;
  const told = limitAt(limits, atM, timeS);
  motion.toldSinceS = isLower(told, motion.limit) ? Math.min(motion.toldSinceS, timeS) : Infinity;
  const reactsS = motion.toldSinceS + motion.reactionS;
  const waits = motion.toldSinceS < Infinity && timeS < reactsS;
  if (!waits) [motion.limit, motion.toldSinceS] = [told, Infinity];
  motion.heedAtS = Math.min(told.untilS, waits ? reactsS : Infinity);
  motion.heedAtM = Infinity;
  for (const { fromM, toM } of limits)
    if (toM > atM) motion.heedAtM = Math.min(motion.heedAtM, fromM > atM ? fromM : toM);
}
