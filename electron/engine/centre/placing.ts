import { clamp } from '../../../shared/numbers.ts';
import type { Motion } from '../train/motion.ts';

export const AT_STOP_M = 100;
export const AT_REST_MPS = 0.3;
/** Moving, and further than this beyond a stop, a train has left it, whatever the error of its position. */
const OVERRUN_M = 40;
const HOLDING_MPS = 0.4;

/**
 * Moves a train to where it says it is. A dwell goes on from when it was first seen, or reckoned, to have begun.
 * `stoodAt` is the call at which it was last seen standing; its new value is returned.
 */
export function place(motion: Motion, reportedM: number, speedMps: number, stoodAt: number): number {
  const { journey, timeS } = motion;
  const { calls, direction } = journey.train;
  const atM = clamp(reportedM, journey.startM, journey.endM);
  const stop = calls.findIndex(
    ({ stops, positionM }, call) =>
      stops && call + 1 < calls.length && Math.abs(atM - direction * positionM) <= AT_STOP_M,
  );
  const stopM = direction * calls[stop]?.positionM;
  const stands = stop >= 0 && speedMps < AT_REST_MPS;
  const leaving = stop === 0 || stop === stoodAt || atM > stopM + OVERRUN_M;
  if (stands && motion.stretch.nextCall <= stop) {
    motion.stretchIndex = journey.stretches.findLastIndex(({ nextCall }) => nextCall === stop);
    motion.leaveStretch();
  }
  if (!stands) motion.readyS = Math.min(motion.readyS, timeS);
  motion.atM = stop < 0 ? atM : stands ? stopM : leaving ? Math.max(atM, stopM) : Math.min(atM, stopM);
  const lastCall = stop < 0 || stands || leaving ? Infinity : stop;
  motion.stretchIndex = journey.stretches.findLastIndex(
    ({ fromM, nextCall }) => fromM <= motion.atM && nextCall <= lastCall,
  );
  motion.speedMps = stands ? 0 : speedMps;
  motion.started = true;
  motion.endS = Infinity;
  motion.heedAtM = -Infinity;
  // A train that creeps up to a stop also reads as at rest, so it has stood only once its dwell is well begun.
  return stands && timeS >= motion.calledS + 5 ? stop : stoodAt;
}

/**
 * A train that is all but at its speed is holding it, and one that is all but on its braking curve is braking. Left
 * as reported, either would be forecast a burst of full power.
 */
export function settle(motion: Motion): void {
  const { stretch, stock, paceMps, atM } = motion;
  const heldMps = Math.min(stretch.limitMps, paceMps);
  if (Math.abs(motion.speedMps - heldMps) < HOLDING_MPS) motion.speedMps = heldMps;
  const curveM = stretch.restM - motion.speedMps ** 2 / (2 * stock.brakingMps2);
  if (motion.speedMps > 0 && curveM > atM && curveM < Math.min(atM + OVERRUN_M, stretch.toM)) motion.atM = curveM;
}
