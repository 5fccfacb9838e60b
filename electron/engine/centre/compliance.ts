import { allowedDrawW, limitAt, NO_LIMIT } from '../train/limit.ts';
import type { TrackedTrain } from './tracker.ts';
import { reportedPowerW } from './unlisted.ts';

/** A train that draws too much for this long is taken to be ignoring its advice. */
const IGNORED_AFTER_S = 10;
/** Allowed for in a measured power. */
const TOLERANCE = { share: 0.05, fixedW: 100e3 };
/** A driver is not counted on to be quicker than this, or than this much over the time last taken. */
const LEAST_REACTION_S = 2;

/** Notices, from their reports alone, the drivers who do not keep to a limit that their cab has confirmed. */
export class Compliance {
  private readonly overSinceS = new WeakMap<TrackedTrain, number>();

  /** Whether the train is inside a window and drawing too much now. */
  isOffending(train: TrackedTrain): boolean {
    return this.overSinceS.has(train) && ignoresAdvice(train);
  }

  /**
   * The centre then forecasts with what it has learnt: a driver ignores every limit until seen to keep one, and
   * from then on is as slow to react as on that occasion.
   */
  judge(train: TrackedTrain): void {
    const { motion, report } = train;
    // By the model's voltage, so that a bad voltmeter makes no offender.
    const measuredW =
      report?.measuredA === undefined ? null : report.measuredA * motion.voltageV * motion.stock.powerFactor;
    const powerW = Number.isFinite(measuredW) ? measuredW : report && reportedPowerW(report, motion.stock);
    if (!report || powerW === null) return;
    const allowedW = allowedPowerW(train);
    const sinceS = this.overSinceS.get(train) ?? report.atS;
    if (powerW > allowedW * (1 + TOLERANCE.share) + TOLERANCE.fixedW) {
      this.overSinceS.set(train, sinceS);
      if (report.atS - sinceS >= IGNORED_AFTER_S) Object.assign(motion, { reactionS: Infinity, limit: NO_LIMIT });
      return;
    }
    const keepsToIt = powerW > allowedW * (1 - TOLERANCE.share) - TOLERANCE.fixedW;
    if (keepsToIt && this.overSinceS.has(train)) {
      motion.reactionS = report.atS - sinceS + LEAST_REACTION_S;
      motion.limit = limitAt(motion.limits, motion.atM, report.atS);
    }
    this.overSinceS.delete(train);
  }
}

export const ignoresAdvice = ({ motion }: TrackedTrain): boolean => motion.reactionS === Infinity;

function allowedPowerW({ motion, report }: TrackedTrain): number {
  const limit = limitAt(motion.limits, motion.journey.train.direction * (report?.km ?? 0) * 1e3, report?.atS ?? 0);
  return limit === NO_LIMIT ? Infinity : allowedDrawW(motion.stock, limit, motion.voltageV);
}
