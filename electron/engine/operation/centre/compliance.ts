import { reportedPowerW, type Contact } from './tracker.ts';

/** A train that draws too much for this long is taken to be ignoring its advice. */
const IGNORED_AFTER_S = 5;
/** Allowed for in a measured power. */
const TOLERANCE = { share: 0.03, fixedW: 20e3 };

/** Notices, from their reports alone, the drivers who do not keep to a limit that their cab has confirmed. */
export class Compliance {
  private readonly overSinceS = new Map<Contact, number>();

  /** Whether the train is inside a window and drawing too much now. */
  isOffending(contact: Contact): boolean {
    return this.overSinceS.has(contact) && ignoresAdvice(contact);
  }

  /**
   * The centre then forecasts with what it has learnt: a driver ignores every limit until seen to keep one, and
   * from then on is as slow to react as on that occasion.
   */
  judge(contact: Contact): void {
    const { motion, report } = contact;
    const powerW = reportedPowerW(contact);
    if (!report || powerW === null) return;
    const allowedW = allowedPowerW(contact);
    const sinceS = this.overSinceS.get(contact) ?? report.atS;
    if (powerW > allowedW * (1 + TOLERANCE.share) + TOLERANCE.fixedW) {
      this.overSinceS.set(contact, sinceS);
      if (report.atS - sinceS >= IGNORED_AFTER_S)
        Object.assign(motion, { reactionS: Infinity, cap: 1, currentA: Infinity });
      return;
    }
    const keepsToIt = powerW > allowedW * (1 - TOLERANCE.share) - TOLERANCE.fixedW;
    if (keepsToIt && this.isOffending(contact)) motion.takeUpLimits(report.atS, report.atS - sinceS);
    this.overSinceS.delete(contact);
  }
}

export const ignoresAdvice = ({ motion }: Contact): boolean => motion.reactionS === Infinity;

function allowedPowerW({ motion, report }: Contact): number {
  const { stock, limits, course } = motion;
  const atM = course.train.direction * (report?.km ?? 0) * 1e3;
  const voltageV = report?.measuredKv === undefined ? motion.voltageV : report.measuredKv * 1e3;
  return Math.min(
    ...limits
      .filter(({ fromM, toM, untilS }) => atM > fromM && atM < toM && (report?.atS ?? 0) <= untilS)
      .map(({ cap, currentA }) =>
        currentA < Infinity
          ? currentA * voltageV * stock.powerFactor
          : (cap * stock.wheelPowerW) / stock.efficiency + stock.auxiliaryW,
      ),
  );
}
