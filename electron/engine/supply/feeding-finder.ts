/**
 * Finds the feeding from the measurements. While the one in force fits them, nothing is done. Once it does not, each
 * other feeding gets a fresh estimator, and so does that one, and they learn side by side until one is far likelier.
 */
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { feedingsToTry, isSameFeeding } from '../corridor/feedings.ts';
import { networkFor } from './network.ts';
import { StateEstimator, type Reading } from './state-estimator.ts';

/** A section is in doubt beyond these: its factors' distance from 1, and its misfit, which is 1 for pure noise. */
const DOUBT = { source: 0.07, impedance: 0.27, misfit: 4 };
/** A contest costs only time, so a smaller misfit starts one. */
const WARY_MISFIT = 1.5;
/** The winner's readings must be e to this power times likelier, over at least so long. */
const LEAD = 40;
const SHORTEST_CONTEST_S = 8;
/** One train in one place tells little more than its own drop. So in time a far smaller lead will do, for one close to its file. */
const PATIENT = { afterS: 30, lead: 2, impedance: 0.2 };
const LONGEST_CONTEST_S = 120;
/** A finding stands at least this long, so that it cannot flap. */
const SETTLED_S = 60;
/** Each must be factorised, which takes time and memory. */
const MOST_FEEDINGS = 16;

export class FeedingFinder {
  /** For the feeding that is believed. */
  estimator: StateEstimator;
  /** The feeding that the centre was given. */
  told: Feeding;
  private readonly scenario: Scenario;
  private contest: { sinceS: number; rivals: StateEstimator[] } | null = null;
  private blanks?: StateEstimator[];
  private foundAtS = -Infinity;

  constructor(scenario: Scenario, told: Feeding) {
    this.scenario = scenario;
    this.told = told;
    this.estimator = new StateEstimator(networkFor(scenario, told));
  }

  /** What has been learnt is kept, if this is the feeding that was believed. */
  tell(feeding: Feeding): void {
    if (!isSameFeeding(feeding, this.estimator.network.feeding))
      this.estimator = new StateEstimator(networkFor(this.scenario, feeding));
    [this.told, this.contest, this.blanks, this.foundAtS] = [feeding, null, undefined, -Infinity];
  }

  /** The other feedings, as their files have them. */
  others(): StateEstimator[] {
    return (this.blanks ??= this.fresh()).filter(
      ({ network }) => !isSameFeeding(network.feeding, this.estimator.network.feeding),
    );
  }

  /** After `estimator` has learnt from the same readings. True if it has been replaced by another feeding's. */
  learn(timeS: number, readings: readonly Reading[], elapsedS: number): boolean {
    // A finding that is not yet confirmed stays open, since feedings that differ little show it only as trains pass there.
    const isOpen = !isSameFeeding(this.told, this.estimator.network.feeding);
    if (
      !this.contest &&
      timeS >= this.foundAtS + SETTLED_S &&
      (isOpen || isInDoubt(this.estimator, readings, WARY_MISFIT))
    )
      this.contest = { sinceS: timeS, rivals: this.fresh() };
    if (!this.contest) return false;
    const { rivals, sinceS } = this.contest;
    for (const rival of rivals) {
      rival.predict(readings);
      rival.learn(readings, elapsedS);
    }
    const present = rivals.find(({ network }) => isSameFeeding(network.feeding, this.estimator.network.feeding));
    // Of feedings that the readings cannot tell apart, the first listed is taken.
    const least = Math.min(...rivals.map(({ surprise }) => surprise));
    const best = rivals.find(({ surprise }) => surprise < least + PATIENT.lead / 2) as StateEstimator;
    if (!present) return false;
    const [lead, lastedS] = [present.surprise - best.surprise, timeS - sinceS];
    // A fresh estimator is led astray by one bad second or one unmeasured train, so the old one must be off its file too.
    const isOff = isOffFile(this.estimator);
    const refines = isOpen && feedersOf(best) === feedersOf(present);
    const isClear = lastedS >= SHORTEST_CONTEST_S && lead >= LEAD && (isOff || refines);
    const isPatient =
      lastedS >= PATIENT.afterS &&
      lead >= (isOffFile(present) ? PATIENT.lead : LEAD / 4) &&
      isOff &&
      !isOffFile(best, PATIENT.impedance);
    if (!(isClear || isPatient) || isInDoubt(best, readings)) {
      const isIdle = lastedS >= PATIENT.afterS && lead < PATIENT.lead && !isOff && !isOpen;
      if (isIdle || lastedS >= LONGEST_CONTEST_S) this.contest = null;
      return false;
    }
    [this.estimator, this.contest, this.foundAtS] = [best, null, timeS];
    return true;
  }

  private fresh(): StateEstimator[] {
    return feedingsToTry(this.scenario, this.told)
      .slice(0, MOST_FEEDINGS)
      .map((feeding) => new StateEstimator(networkFor(this.scenario, feeding)));
  }
}

const feedersOf = ({ network }: StateEstimator): string => network.chain.sources.map(({ feeder }) => feeder.id).join();

function isInDoubt(estimator: StateEstimator, readings: readonly Reading[], most = DOUBT.misfit): boolean {
  const isMeasured = readings.some(({ voltageV }) => voltageV !== null);
  return isMeasured && (isOffFile(estimator) || estimator.misfit.some((misfit) => misfit > most));
}

/** A feeding is not given up for a poor fit alone, which unmeasured trains can cause. */
function isOffFile(estimator: StateEstimator, impedance = DOUBT.impedance): boolean {
  return estimator.network.sections.some(
    (_, section) =>
      Math.abs(estimator.source(section) - 1) > DOUBT.source || Math.abs(estimator.impedance(section) - 1) > impedance,
  );
}
