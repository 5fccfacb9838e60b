/**
 * Keeps trains apart. A train can always stop short of the tail of the one ahead, so none overtakes.
 *
 * On a track that is used both ways, opposing trains cross at stations, and the block between two stations is held
 * by one direction at a time. A train may follow another into a block only while no opposing train faces it. So of
 * two directions that face each other, at most one has trains queueing inside blocks; the other's all wait at
 * stations, in nobody's way, and the railway cannot deadlock.
 */
import type { Motion } from './motion.ts';

export const SAFE_GAP_M = 200;
/** A block is asked for this long before the train would have to brake for it. */
const CLAIM_AHEAD_S = 5;

const sameTrack = (a: Motion, b: Motion): boolean =>
  a !== b && a.course.train.track === b.course.train.track && b.steadyW === null;
const sameWay = (a: Motion, b: Motion): boolean => a.course.train.direction === b.course.train.direction;
const behindTailM = (motion: Motion): number => motion.atM - motion.stock.lengthM - SAFE_GAP_M;
const stoppingM = ({ speedMs, stock }: Motion): number => (speedMs * speedMs) / (2 * stock.brakingMs2);

/** Tells each train which is ahead of it. Of two at one place, the one that has been on the line longer is. */
export function lineUp(running: readonly Motion[]): void {
  const lastOnLine = new Map<number, Motion>();
  for (const motion of running.toSorted((a, b) => b.atM - a.atM)) {
    if (motion.steadyW !== null) continue;
    const line = motion.course.train.direction * (motion.course.train.track + 1);
    motion.ahead = lastOnLine.get(line) ?? null;
    lastOnLine.set(line, motion);
  }
}

/** How far the train may go. On a track used both ways, it takes the blocks that it is about to need, if it can. */
export function authorityM(motion: Motion, running: readonly Motion[], timeS: number): number {
  const clearM = motion.ahead ? behindTailM(motion.ahead) : Infinity;
  if (!motion.course.loopsM) return clearM;
  const { stretches } = motion.legs[motion.leg];
  const stopM = stretches[stretches.length - 1].toM;
  const neededM = Math.min(stopM, motion.atM + stoppingM(motion) + (motion.speedMs + 1) * CLAIM_AHEAD_S);
  while (motion.readyS < timeS + 1 && motion.clearedToM < neededM && claimNextBlock(motion, running));
  return motion.clearedToM >= stopM ? clearM : Math.min(clearM, motion.clearedToM);
}

/** Puts a train on the line, if there is room for it. */
export function tryToEnter(motion: Motion, running: readonly Motion[], timeS: number): boolean {
  motion.ahead = null;
  for (const other of running) {
    if (!sameTrack(motion, other) || !sameWay(motion, other)) continue;
    if (other.atM < motion.atM) {
      const reachM = Math.max(other.atM + stoppingM(other), isFaced(other, running) ? other.clearedToM : -Infinity);
      if (reachM > behindTailM(motion)) return false;
    } else if (behindTailM(other) < motion.atM) {
      return false;
    } else if (!motion.ahead || other.atM < motion.ahead.atM) {
      motion.ahead = other;
    }
  }
  if (motion.course.loopsM && !claimNextBlock(motion, running)) return false;
  motion.enter(Infinity);
  motion.enter(authorityM(motion, running, timeS));
  return true;
}

/** For a train that is known only by where it is: it holds the block that it is in. */
export function holdPresentBlock(motion: Motion): void {
  motion.clearedToM = motion.course.loopsM?.find((loopM) => loopM >= motion.atM - 1) ?? motion.atM;
}

function isFaced(motion: Motion, running: readonly Motion[]): boolean {
  if (!motion.course.loopsM) return false;
  return running.some((other) => sameTrack(motion, other) && !sameWay(motion, other) && -other.atM >= motion.atM - 1);
}

function claimNextBlock(motion: Motion, running: readonly Motion[]): boolean {
  const fromM = motion.clearedToM;
  const toM = motion.course.loopsM?.find((loopM) => loopM > fromM);
  if (toM === undefined) return false;
  // An opposing train that has drawn up within a metre of the block's end is in the station.
  const opposed = running.some(
    (other) => sameTrack(motion, other) && !sameWay(motion, other) && -other.clearedToM < toM && -other.atM > fromM + 1,
  );
  const follows = motion.ahead !== null && behindTailM(motion.ahead) < toM;
  if (opposed || (follows && isFaced(motion, running))) return false;
  motion.clearedToM = toM;
  return true;
}
