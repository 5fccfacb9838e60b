import type { Band } from '../../../../shared/results/plan.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { locateBands } from '../../control/band.ts';
import { scanBaseline } from '../../control/baseline.ts';
import { planTwoPass } from '../../control/policies/two-pass.ts';
import { poseProblem, timetableJourneys, type Problem } from '../../control/problem.ts';
import { planJourney, type Journey } from '../../running/journey.ts';
import { runJourney } from '../../running/run.ts';
import { traceRun } from '../../running/trace.ts';
import { calibrateEstimate } from '../../supply/calibration.ts';
import type { Estimate } from '../../supply/estimate.ts';
import { probeRating } from '../../supply/snapshot.ts';
import type { Course } from '../course.ts';
import { bandOf, overlaps, spanOf, type Limit, type Span } from '../limit.ts';
import type { Motion } from '../motion.ts';
import type { Forecast } from './forecast.ts';
import { reachesS, type Plan, type Policy, type Proposal, type Situation } from './situation.ts';
import { WindowMaker } from './windows.ts';

/** "At band entry" is as late as still leaves the driver notice. */
const COMMIT_AHEAD_S = 45;

/** The paper's controller: each train's level is decided once, as it comes to the band, and is never revised. */
export class TwoPassPolicy implements Policy {
  private readonly scenario: Scenario;
  private bands?: Band[];
  private estimate?: Estimate;
  /** How far each train's levels are decided. */
  private decidedToM = new Map<Course, number>();

  constructor(scenario: Scenario) {
    this.scenario = scenario;
  }

  aimV({ flow, control }: Situation): number {
    return flow.network.limits.minV + control.marginKv * 1e3;
  }

  referenceV(situation: Situation): number {
    return this.aimV(situation);
  }

  copy(): Policy {
    return Object.assign(new TwoPassPolicy(this.scenario), this, { decidedToM: new Map(this.decidedToM) });
  }

  propose(situation: Situation, earlier: Plan, { unadvised }: { unadvised: Forecast }): Proposal {
    const { traffic, flow, control, latitudes } = situation;
    const motions = traffic.all.filter(({ steadyW }) => steadyW === null);
    this.bands ??= control.band
      ? [control.band]
      : locate(poseProblem(flow.network, timetableJourneys(this.scenario), control));
    if (this.bands.length === 0 && unadvised.infeasibleS > 0) this.bands = locate(pose(situation, motions));

    const entering = new Map<Course, Span>();
    for (const [course, { motion }] of latitudes) {
      const band = this.nextBand(motion);
      const latestS = traffic.timeS + COMMIT_AHEAD_S + 1;
      if (!band || reachesS(motion, traffic.timeS, [], band.fromM, latestS) >= latestS) continue;
      const missed = motion.atM >= band.fromM && traffic.running.some((other) => other.course === course);
      if (missed) this.decidedToM.set(course, band.toM);
      else entering.set(course, band);
    }
    const wanted = new Map<Course, readonly (Span & { cap: number })[]>(earlier);
    if (entering.size > 0)
      this.decide(situation, motions, entering).forEach((limits, course) => wanted.set(course, limits));

    const plan = new Map<Course, Limit[]>();
    for (const [course, windows] of wanted) {
      const latitude = latitudes.get(course);
      if (!latitude) continue;
      const maker = new WindowMaker(situation, latitude, this.referenceV(situation));
      const limits = windows.flatMap((window) =>
        maker
          .free(window, window.cap)
          .map((span) => maker.unchanged(earlier.get(course), maker.limit(span, window.cap))),
      );
      if (limits.length > 0) plan.set(course, limits);
    }
    return { plan };
  }

  private nextBand({ course, atM }: Motion): Span | undefined {
    const left = { fromM: Math.max(atM, this.decidedToM.get(course) ?? atM), toM: course.journey.endM };
    return this.bands
      ?.map((band) => spanOf(course.train, band))
      .filter((band) => overlaps(band, left))
      .sort((a, b) => a.fromM - b.fromM)[0];
  }

  private decide(
    situation: Situation,
    motions: Motion[],
    entering: Map<Course, Span>,
  ): Map<Course, (Span & { cap: number })[]> {
    const { network } = situation.flow;
    this.estimate ??= calibrateEstimate(network, probeRating(this.scenario));
    const isCommitted = ({ course, atM }: Motion): boolean =>
      !entering.has(course) && (!situation.latitudes.has(course) || atM < (this.decidedToM.get(course) ?? -Infinity));
    const problem = pose(situation, motions);
    // A committed train stays a load, but is shown to the controller as having no band left to cross.
    const free = problem.free.map((trace, train) => {
      const journey = { ...trace.run.journey, startM: Infinity, endM: Infinity };
      return isCommitted(motions[train]) ? { ...trace, run: { ...trace.run, journey } } : trace;
    });
    const levels = planTwoPass({ ...problem, free }, this.bands ?? [], this.estimate);
    return new Map(
      Array.from(entering, ([course, band]) => {
        this.decidedToM.set(course, band.toM);
        const windows = levels[motions.findIndex((motion) => motion.course === course)]
          .map(({ fromM, toM, cap }) => ({ ...spanOf(course.train, { fromKm: fromM / 1e3, toKm: toM / 1e3 }), cap }))
          .filter((window) => overlaps(window, band));
        return [course, windows];
      }),
    );
  }
}

const locate = (problem: Problem): Band[] => locateBands(problem, scanBaseline(problem));

/** The rest of each train's journey, under the limit that it is in or coming to. */
function pose({ traffic, flow, control }: Situation, motions: Motion[]): Problem {
  const free = motions.map((motion) => {
    const windows = motion.limits
      .filter(({ toM }) => toM > motion.atM && motion.reactionS < Infinity)
      .filter((limit, index, all) => !all.slice(0, index).some((other) => overlaps(other, limit)))
      .map((limit) => ({ ...bandOf(motion.course.train, limit), cap: limit.cap }))
      .map(({ fromKm, toKm, cap }) => ({ fromM: fromKm * 1e3, toM: toKm * 1e3, cap }));
    return traceRun(runJourney(journeyOf(motion, traffic.timeS, traffic.running.includes(motion)), windows));
  });
  return { ...poseProblem(flow.network, [], control), free };
}

function journeyOf(
  { course, legs, leg, positionM, speedMs, readyS }: Motion,
  timeS: number,
  started: boolean,
): Journey {
  const { route, train } = course;
  if (!started) return planJourney(route, { ...train, startS: readyS });
  return planJourney(route, train, {
    timeS,
    positionM,
    speedMs,
    nextCall: train.calls.indexOf(legs[leg].end),
    departS: readyS,
  });
}
