/**
 * Driving to the timetable: the lowest steady speed that brings a train to its next timed call on time. It is found
 * by driving copies of the train there, so it allows for gradients, speed limits, stops and the advice that it holds.
 */
import type { Motion } from './motion.ts';

/** The driver aims to be this early, give or take as much, so that a step's rounding never makes the train late. */
const EARLY_S = 0.2;
const MOST_TRIALS = 10;
/** Slower than this is crawling: a share of the permitted speed, or 40 km/h if that is more. */
const CRAWL = { share: 1 / 3, mps: 40 / 3.6 };
/** A train that would still be this early for a booked arrival or pass waits short of the place, and moves off in time to be there. */
const WAIT = { earlyS: 25, shortM: 100, beforePassS: 25, beforeStopS: 35 };

/** `drive` runs a train by itself as far as a place. */
export function setPace(motion: Motion, drive: (motion: Motion, untilS: number, untilM: number) => Motion): void {
  const { journey, stretch, atM, speedMps, stock, paceMps } = motion;
  const { positionM, aimS, dueS, stops } = journey.train.calls[stretch.dueCall];
  const callM = journey.train.direction * positionM;
  const goesOn = motion.pacedCall === stretch.dueCall;
  motion.pacedCall = stretch.dueCall;
  motion.isTrimming = goesOn && speedMps > 0 && (motion.isTrimming || speedMps > paceMps - 1);
  motion.repaceAtS = motion.paceMps = motion.waitM = Infinity;
  if (aimS === null || callM <= atM) return;

  /** As a function of the time for each metre, the lateness is nearly a straight line. */
  const trial = (sPerM: number): { sPerM: number; lateS: number } => {
    const copy = motion.clone();
    copy.paceMps = 1 / sPerM;
    copy.extraDwellS = null;
    return { sPerM, lateS: drive(copy, Infinity, callM).timeS - aimS + EARLY_S };
  };
  const topMps = Math.max(
    ...journey.stretches.flatMap(({ dueCall, limitMps }) => (dueCall === stretch.dueCall ? limitMps : [])),
  );
  const slowest = 1 / Math.min(topMps, Math.max(CRAWL.mps, CRAWL.share * topMps));
  const guess = goesOn ? 1 / paceMps : (aimS - motion.timeS) / (callM - atM);

  let latest = trial(Math.min(slowest, Math.max(1 / topMps, guess)));
  let [early, late] = latest.lateS < 0 ? [latest, undefined] : [undefined, latest];
  for (let count = 0, slope = callM - atM; Math.abs(latest.lateS) > EARLY_S && count < MOST_TRIALS; count++) {
    if (latest.lateS > 0 ? latest.sPerM <= 1 / topMps : latest.sPerM >= slowest) break;
    let sPerM = Math.min(slowest, Math.max(1 / topMps, latest.sPerM - latest.lateS / slope));
    if (early && late && !(sPerM > early.sPerM && sPerM < late.sPerM)) sPerM = (early.sPerM + late.sPerM) / 2;
    const next = trial(sPerM);
    slope = Math.max(1, (next.lateS - latest.lateS) / (next.sPerM - latest.sPerM));
    latest = next;
    if (next.lateS < 0) early = next;
    else late = next;
  }
  const { sPerM, lateS } = latest.lateS > EARLY_S ? (early ?? latest) : latest;
  if (sPerM > 1 / topMps) motion.paceMps = 1 / sPerM;
  const canStop = callM - WAIT.shortM - atM > (speedMps * speedMps) / (2 * stock.brakingMps2);
  if (dueS !== null && lateS < -WAIT.earlyS && canStop)
    [motion.waitM, motion.waitUntilS] = [callM - WAIT.shortM, aimS - (stops ? WAIT.beforeStopS : WAIT.beforePassS)];
}
