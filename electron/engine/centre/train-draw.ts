/** What one train draws at this second, and how sure that is: from its report, or else from its last one and the model. */
import { STALE_AFTER_S } from '../../../shared/operation/frame.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import type { Reading } from '../supply/state-estimator.ts';
import { allowedDrawW, drawAtCapW } from '../train/limit.ts';
import type { TrackedTrain } from './tracker.ts';

/** A report that took longer than this to arrive no longer says what the voltage is. */
const FRESH_S = 3;
/** As shares of a train's greatest draw: the error of a measured one, what each second adds, and that of a guess. */
const DRAW_ERROR = { measured: 0.003, perS: 0.015, steady: 0.04, guessed: 0.3, unheard: 0.4 };
const BUILD_UP_PER_S = 0.03;
const STEADY_S = 6;

export interface DrawHistory {
  /** Measured: its draw, and what the model expected of it then. */
  draw: { powerW: number; modelW: number; atS: number } | null;
  /** The model's demand a second ago, and since when it has not jumped. */
  steady: { demandW: number; sinceS: number };
}

export function freshReport({ report, heardAtS }: TrackedTrain, timeS: number): TrackedTrain['report'] {
  return report !== null && heardAtS === timeS && timeS - report.atS <= FRESH_S ? report : null;
}

/**
 * Between reports a train draws what it last measured, changed as the model's demand has; but power builds up only
 * so fast, and the model may be early. With no measurement it is the model's, which is sure only while nothing changes.
 */
export function guessDraw(
  { motion }: TrackedTrain,
  { draw, steady }: DrawHistory,
  timeS: number,
): { powerW: number; modelW: number; error: number } {
  const { stock, limit, demandW, voltageV, ratedA } = motion;
  const advisedW = limit.currentA < Infinity ? allowedDrawW(stock, limit, voltageV) : Infinity;
  const modelW = Math.min(demandW, advisedW, ratedA * voltageV * stock.powerFactor);
  const fullW = drawAtCapW(stock, 1);
  const ageS = timeS - (draw?.atS ?? -Infinity);
  if (!draw || ageS > STALE_AFTER_S) {
    // A derated train's current follows its voltage steeply, so an error in it does not last.
    const isDerated = modelW < Math.min(demandW, advisedW) && ratedA < stock.maxCurrentA;
    const isSure = timeS - steady.sinceS >= STEADY_S && motion.action !== 'brake' && !isDerated;
    return { powerW: modelW, modelW, error: isSure ? DRAW_ERROR.steady : DRAW_ERROR.guessed };
  }
  const changeW = modelW - draw.modelW;
  if (Math.abs(changeW) < 0.1 * fullW)
    return { powerW: draw.powerW + changeW, modelW, error: DRAW_ERROR.perS * (ageS + 1) };
  const powerW = ageS <= 1 ? draw.powerW : Math.min(modelW, Math.max(draw.powerW, 0) + BUILD_UP_PER_S * ageS * fullW);
  return { powerW, modelW, error: DRAW_ERROR.guessed };
}

/** Also notes in `history` whether the model's demand has jumped. */
export function readingOf(
  train: TrackedTrain,
  history: DrawHistory,
  timeS: number,
  { nominalKv, cutOffKv }: Scenario['supply']['limits'],
): Reading {
  const { motion, report } = train;
  const { id, track, positionM, stock, journey } = motion;
  const fresh = freshReport(train, timeS);
  const lastV = motion.voltageV < Infinity ? motion.voltageV : 1e3 * (fresh?.measuredKv ?? nominalKv);
  const ampsPerW = 1 / (Math.max(lastV, cutOffKv * 1e3) * stock.powerFactor);
  const { steady } = history;
  if (Math.abs(motion.demandW - steady.demandW) > 0.1 * stock.wheelPowerW) steady.sinceS = timeS;
  steady.demandW = motion.demandW;
  const { powerW, error } = guessDraw(train, history, timeS);
  const saidA = fresh?.measuredA ?? (fresh?.powerKw === undefined ? undefined : fresh.powerKw * 1e3 * ampsPerW);
  const share =
    saidA === undefined
      ? report
        ? error
        : DRAW_ERROR.unheard
      : fresh?.measuredA === undefined
        ? DRAW_ERROR.perS
        : DRAW_ERROR.measured;
  return {
    id,
    track,
    positionM,
    currentA: saidA ?? powerW * ampsPerW,
    currentErrorA: share * drawAtCapW(stock, 1) * ampsPerW,
    isLasting: share === DRAW_ERROR.steady,
    lagRad: Math.acos(journey.train.stock.powerFactor),
    voltageV: fresh?.measuredKv === undefined ? null : fresh.measuredKv * 1e3,
  };
}
