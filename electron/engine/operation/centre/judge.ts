/**
 * Scores plans for `targeted`, in seconds: the delay and the advisories that a plan costs, and a penalty for every
 * second below the aim. It looks at two days, the forecast and one that allows for error in it. A changed plan is run
 * only from the last checkpoint before the change, and only until it has lost.
 */
import { sum } from '../../../../shared/numbers.ts';
import type { Dip } from '../../../../shared/results/plan.ts';
import type { Course } from '../course.ts';
import type { Limit } from '../limit.ts';
import type { Traffic } from '../traffic.ts';
import { endedEarly, withError } from './forecast.ts';
import { Lookahead } from './lookahead.ts';
import { arrivalS, following, HORIZON_S, type Latitude, type Plan, type Situation } from './situation.ts';

const CHECKPOINT_EVERY_S = 20;
/** For a second below the aim, and for each kV by which it is; then the same again below the limit itself. */
const PENALTY_S = { marginal: 0.1, marginalPerKv: 4, infeasible: 60, infeasiblePerKv: 60 };
/** The day with errors counts for less, and need only keep this much above the limit. */
const ERROR_WEIGHT = 0.25;
export const LEAST_RESERVE_V = 100;
/**
 * Pushing a dip beyond the horizon would score as curing it. So dips that run on to the horizon, this close
 * together, are left out until they begin within `MUST_ACT_S`.
 */
const CLEAR_GAP_S = 60;
const MUST_ACT_S = 420;

/** One of the two days, under the plan as it stands. */
export interface Trial {
  erring: boolean;
  aimV: number;
  dips: Dip[];
  /** Travelled, by second from now; the last holds for the rest. */
  paths: Map<Course, number[]>;
  /** The penalty before each second from now. */
  penaltiesS: number[];
  checkpoints: Traffic[];
}

/** All the planned windows of one train, replaced. */
export interface Change {
  course: Course;
  limits: readonly Limit[];
}

export class Judge {
  readonly situation: Situation;
  readonly aimV: number;
  plan: Plan;
  trials: Trial[] = [];
  work = 0;
  private scoredForS = HORIZON_S;
  private readonly arrivalsS = new Map<string, number>();

  /** A rival's plan is scored over the same time as the plan of the judge that it is to be compared with. */
  constructor(situation: Situation, plan: Plan, aimV: number, rivalOf?: Judge) {
    this.situation = situation;
    this.plan = plan;
    this.aimV = aimV;
    this.record();
    if (rivalOf) {
      this.scoredForS = rivalOf.scoredForS;
      this.work += rivalOf.work;
      return;
    }
    const { timeS } = situation.traffic;
    let edgeS = timeS + HORIZON_S;
    for (const dip of this.trials.flatMap(({ dips }) => dips).sort((a, b) => b.toS - a.toS)) {
      if (dip.toS > edgeS - CLEAR_GAP_S) edgeS = Math.min(edgeS, dip.fromS);
    }
    if (edgeS < timeS + HORIZON_S && edgeS > timeS + MUST_ACT_S) this.scoredForS = edgeS - timeS - CLEAR_GAP_S / 2;
  }

  get penaltyS(): number {
    return sum(this.trials.map(({ penaltiesS }) => penaltiesS[this.scoredForS]));
  }

  get totalS(): number {
    return this.penaltyS + sum([...this.plan.keys()].map((course) => this.costS(this.present(course))));
  }

  /** The dips that count, each with the day that has it. */
  get dips(): { dip: Dip; trial: Trial }[] {
    const untilS = this.situation.traffic.timeS + this.scoredForS;
    return this.trials.flatMap((trial) =>
      trial.dips.filter(({ fromS }) => fromS < untilS).map((dip) => ({ dip, trial })),
    );
  }

  /**
   * Of changes meant for a dip, the one that gains most. With no dip, the cheapest that gains at all. A change is given
   * up as soon as it could win only by mending something later than it was meant for.
   */
  choose(changes: readonly Change[], budget: number, dip?: Dip): Change | undefined {
    const hopeS = dip ? dip.toS + CLEAR_GAP_S - this.situation.traffic.timeS : 0;
    const priced = changes
      .map((change) => ({ change, extraS: this.costS(change) - this.costS(this.present(change.course)) }))
      .sort((a, b) => a.extraS - b.extraS);
    let best: Change | undefined;
    let boundS = this.penaltyS - 0.05;
    for (const { change, extraS } of priced) {
      if (extraS >= boundS || this.work > budget) break;
      const scoreS = extraS + this.penaltyWithS(change, boundS - extraS, hopeS);
      if (scoreS >= boundS) continue;
      [best, boundS] = [change, scoreS];
      if (!dip) break;
    }
    return best;
  }

  accept({ course, limits }: Change): void {
    const plan = new Map(this.plan).set(course, limits);
    if (limits.length === 0) plan.delete(course);
    this.plan = plan;
    this.record();
  }

  /** Infinity for a train that would be delayed by more than it may be. */
  private costS({ course, limits }: Change): number {
    if (limits.length === 0) return 0;
    const { control, latitudes } = this.situation;
    const latitude = latitudes.get(course) as Latitude;
    const delayS = this.arrivalS(latitude, limits) - this.arrivalS(latitude, []);
    const allowed = latitude.spentS + delayS <= control.maxDelayS || limits === this.plan.get(course);
    // A window that costs no time is still better short and shallow.
    const breadth = sum(limits.map(({ fromM, toM, cap }) => ((toM - fromM) / 1e3) * (1 - cap)));
    return allowed ? delayS + control.advisoryCostS * limits.length + 0.5 * breadth : Infinity;
  }

  private present(course: Course): Change {
    return { course, limits: this.plan.get(course) ?? [] };
  }

  private arrivalS({ motion }: Latitude, limits: readonly Limit[]): number {
    const { timeS } = this.situation.traffic;
    const key = [motion.course.train.id, ...limits.flatMap(({ fromM, toM, cap }) => [fromM, toM, cap])].join();
    let endS = this.arrivalsS.get(key);
    if (endS === undefined) {
      endS = arrivalS(motion, timeS, [...motion.limits, ...limits]);
      this.arrivalsS.set(key, endS);
      this.work += 0.07 * (endS - timeS);
    }
    return endS;
  }

  private record(): void {
    const { traffic: now, flow } = this.situation;
    this.trials = [false, true].map((erring) => {
      const traffic = erring ? withError(following(now, this.plan)) : following(now, this.plan);
      const aimV = erring ? flow.network.limits.minV + LEAST_RESERVE_V : this.aimV;
      const paths = new Map(traffic.all.map((motion) => [motion, [] as number[]]));
      const trial: Trial = { erring, aimV, dips: [], paths: new Map(), penaltiesS: [0], checkpoints: [] };
      const ahead = this.lookahead(traffic);
      for (let second = 0; second < HORIZON_S; second++, ahead.advance()) {
        if (second % CHECKPOINT_EVERY_S === 0) trial.checkpoints.push(traffic.clone());
        ahead.look();
        ahead.noteDip(trial.dips, aimV);
        trial.penaltiesS.push(trial.penaltiesS[second] + this.secondPenaltyS(trial, ahead.lowestV));
        paths.forEach((path, { atM }) => path.push(atM));
      }
      paths.forEach((path, { course }) => trial.paths.set(course, path));
      this.work += 2 * ahead.work;
      return trial;
    });
  }

  private penaltyWithS({ course, limits }: Change, boundS: number, hopeS: number): number {
    const { latitudes } = this.situation;
    const fromM = firstDifferenceM(this.present(course).limits, limits);
    const all = [...(latitudes.get(course) as Latitude).motion.limits, ...limits];
    const stillToComeS = ({ penaltiesS }: Trial, second: number): number =>
      penaltiesS[this.scoredForS] - penaltiesS[Math.min(this.scoredForS, Math.max(second, hopeS))];
    let penaltyS = 0;
    for (const [index, trial] of this.trials.entries()) {
      const laterS = sum(this.trials.slice(index + 1).map((later) => stillToComeS(later, 0)));
      const reached = trial.paths.get(course)?.findIndex((atM) => atM >= fromM) ?? -1;
      const second = Math.min(reached < 0 ? HORIZON_S : reached, this.scoredForS);
      const checkpoint = Math.min(
        trial.checkpoints.length - 1,
        Math.floor(Math.max(0, second - 1) / CHECKPOINT_EVERY_S),
      );
      const traffic = trial.checkpoints[checkpoint].clone();
      const motion = traffic.all.find((other) => other.course === course);
      if (motion) motion.limits = trial.erring ? endedEarly(all) : all;
      penaltyS += trial.penaltiesS[checkpoint * CHECKPOINT_EVERY_S];
      const ahead = this.lookahead(traffic);
      let lost = false;
      for (let at = checkpoint * CHECKPOINT_EVERY_S; at < this.scoredForS && !lost; ahead.advance()) {
        ahead.look();
        penaltyS += this.secondPenaltyS(trial, ahead.lowestV);
        lost = penaltyS + stillToComeS(trial, ++at) + laterS >= boundS;
      }
      this.work += ahead.work + 10;
      if (lost) return Infinity;
    }
    return penaltyS;
  }

  /** With the limit as the solver's floor, a shortfall keeps growing where the trains' own derating would hide it. */
  private lookahead(traffic: Traffic): Lookahead {
    const { flow } = this.situation;
    return new Lookahead(traffic, flow, this.aimV, flow.network.limits.minV);
  }

  private secondPenaltyS({ aimV, erring }: Trial, lowestV: number): number {
    if (lowestV >= aimV) return 0;
    const shortV = this.situation.flow.network.limits.minV - lowestV;
    const marginalS = PENALTY_S.marginal + (PENALTY_S.marginalPerKv * (aimV - lowestV)) / 1e3;
    const infeasibleS = shortV > 0 ? PENALTY_S.infeasible + (PENALTY_S.infeasiblePerKv * shortV) / 1e3 : 0;
    return (erring ? ERROR_WEIGHT : 1) * (marginalS + infeasibleS);
  }
}

/** Before this point the two sets of windows drive alike, also on the day when each ends a little early. */
function firstDifferenceM(before: readonly Limit[], after: readonly Limit[]): number {
  const lone = [
    ...before.filter((limit) => !after.includes(limit)),
    ...after.filter((limit) => !before.includes(limit)),
  ];
  return Math.min(...lone.map(({ fromM }) => fromM)) - 200;
}
