/**
 * Keeps trains apart. A train can always stop short of the tail of the one ahead, so it overtakes only
 * on another track.
 *
 * On a track that is used both ways, opposing trains cross at stations, and the block between two stations is held
 * by one direction at a time. A train may follow another into a block only while no opposing train faces it. So of
 * two directions that face each other, at most one has trains queueing inside blocks; the other's all wait at
 * stations, in nobody's way, and the railway cannot deadlock.
 */
import { trackAt } from './journey.ts';
import type { Motion } from './motion.ts';

export const SAFE_GAP_M = 200;
/** A block is asked for this long before the train would have to brake for it. */
const CLAIM_AHEAD_S = 5;

const sameTrack = (a: Motion, b: Motion): boolean => a !== b && a.track === b.track && b.journey.train.listed;
const sameWay = (a: Motion, b: Motion): boolean => a.journey.train.direction === b.journey.train.direction;
const behindTailM = (motion: Motion): number => motion.atM - motion.stock.lengthM - SAFE_GAP_M;
const stoppingM = ({ speedMps, stock }: Motion): number => (speedMps * speedMps) / (2 * stock.brakingMps2);

/** Tells each train which is ahead of it. Of two at one place, the one that has been on the line longer is. */
export function lineUp(running: readonly Motion[]): void {
  const lastOnLine = new Map<number, Motion>();
  for (const motion of running.toSorted((a, b) => b.atM - a.atM)) {
    if (!motion.journey.train.listed) continue;
    const line = motion.journey.train.direction * (motion.track + 1);
    motion.ahead = lastOnLine.get(line) ?? null;
    lastOnLine.set(line, motion);
  }
}

/** How far the train may go. On a track used both ways, it takes the blocks that it is about to need, if it can. */
export function authorityM(motion: Motion, running: readonly Motion[], untilS: number): number {
  const clearM = Math.min(motion.ahead ? behindTailM(motion.ahead) : Infinity, joiningM(motion, running, untilS));
  if (!motion.journey.loopsM) return clearM;
  const { direction, calls } = motion.journey.train;
  const stopM = direction * calls[motion.nextStop].positionM;
  const neededM = Math.min(
    stopM,
    motion.atM + stoppingM(motion) + (motion.speedMps + 1) * (CLAIM_AHEAD_S + untilS - motion.timeS),
  );
  while (motion.readyS < untilS && motion.clearedToM < neededM && claimNextBlock(motion, running));
  return motion.clearedToM >= stopM ? clearM : Math.min(clearM, motion.clearedToM);
}

/** Whether there is room for a train to start. If so, it holds its first block. */
export function tryToEnter(motion: Motion, running: readonly Motion[]): boolean {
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
  return !motion.journey.loopsM || claimNextBlock(motion, running);
}

/** For a train that is known only by where it is: it holds the block that it is in. */
export function holdPresentBlock(motion: Motion): void {
  motion.clearedToM = motion.journey.loopsM?.find((loopM) => loopM >= motion.atM - 1) ?? motion.atM;
}

/**
 * How far a train may go for the traffic on a track that it is about to join. Of the trains behind the place, only
 * one that could not stop holds it there, so two that are to change places never wait for each other.
 */
function joiningM(motion: Motion, running: readonly Motion[], untilS: number): number {
  const { stretches } = motion.journey;
  const sightM = motion.atM + stoppingM(motion) + (motion.speedMps + 1) * (CLAIM_AHEAD_S + untilS - motion.timeS);
  let index = motion.stretchIndex + 1;
  while (index < stretches.length && stretches[index].fromM <= sightM && stretches[index].track === motion.track)
    index++;
  if (index >= stretches.length || stretches[index].fromM > sightM) return Infinity;
  const { fromM, track } = stretches[index];
  let clearM = Infinity;
  for (const other of running) {
    if (other.track !== track || !other.journey.train.listed || !sameWay(motion, other)) continue;
    if (other.atM >= fromM) clearM = Math.min(clearM, Math.max(fromM - 1, behindTailM(other)));
    else if (other.speedMps > 0 && other.atM + stoppingM(other) > behindTailM(motion)) clearM = fromM - 1;
  }
  return clearM;
}

function isFaced(motion: Motion, running: readonly Motion[]): boolean {
  if (!motion.journey.loopsM) return false;
  return running.some((other) => sameTrack(motion, other) && !sameWay(motion, other) && -other.atM >= motion.atM - 1);
}

function claimNextBlock(motion: Motion, running: readonly Motion[]): boolean {
  const fromM = motion.clearedToM;
  const toM = motion.journey.loopsM?.find((loopM) => loopM > fromM);
  if (toM === undefined) return false;
  // An opposing train that has drawn up within a metre of the block's end is in the station.
  const opposed = running.some(
    (other) =>
      other.journey.train.listed &&
      !sameWay(motion, other) &&
      -other.clearedToM < toM &&
      -other.atM > fromM + 1 &&
      trackAt(other.journey, -fromM - 0.5) === trackAt(motion.journey, fromM + 0.5),
  );
  const follows = motion.ahead !== null && behindTailM(motion.ahead) < toM;
  if (opposed || (follows && isFaced(motion, running))) return false;
  motion.clearedToM = toM;
  return true;
}
