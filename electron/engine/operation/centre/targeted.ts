/**
 * `targeted` in the closed loop. Each re-plan takes up the last plan and improves it for a fixed amount of work, so
 * the search goes on for as long as a dip is in sight, and gives the same advice on any machine:
 *
 * 1. Repair: for a dip, try a window on each train that causes it, and keep the best.
 * 2. Trim: drop, lighten, shorten or join windows while that gains.
 * 3. If a breach is still left, try windows at random, also well before it, which move a train in time.
 *
 * A plan that has been patched as the day unfolded may be far from the best. So once it has settled, the work goes
 * to rivals that are built from nothing, each but the first sparing one of the plan's trains. A better one takes over.
 */
import { Random } from '../../random.ts';
import type { Course } from '../course.ts';
import type { Limit } from '../limit.ts';
import { forecast, withError, type Forecast } from './forecast.ts';
import { Judge, LEAST_RESERVE_V, type Change } from './judge.ts';
import { Moves } from './moves.ts';
import {
  following,
  NOTICE_S,
  reachesS,
  type Latitude,
  type Plan,
  type Policy,
  type Proposal,
  type Situation,
} from './situation.ts';

/** In the units of `Lookahead.work`. */
const BUDGET = { usual: 40_000, pressing: 90_000 };
const PRESSING_S = 150;
/** With nothing planned and this much to spare, even the day with errors is not looked at. */
const COMFORTABLE_V = 2500;
/** After a search that gained nothing the next waits, longer each time, unless the forecast worsens. */
const REST_S = { first: 20, longest: 80, worseV: 20 };
/** Even a round of guesses that finds nothing to try is charged this. */
const ROUND_WORK = 500;
/** Two forecasts of the same breach may differ by this much. */
const NOISE = { infeasibleS: 1, lowestV: 200 };
const WORTH_RIVALLING_S = 1;
const MOST_SPARED = 3;
/** An issued window is taken back only if the voltage would stay this far above the aim, and it has a while to run. */
const HYSTERESIS_V = 500;
const WORTH_RELEASING_S = 30;
const AFTERMATH_S = 180;

export class TargetedPolicy implements Policy {
  private rest = { sinceS: -Infinity, forS: 0, lowestV: 0, infeasibleS: 0 };
  private rival: { plan: Plan; spared?: Course } | undefined;
  /** Rivals that have been tried against the plan as it stands. */
  private rivalsTried = 0;

  aimV({ flow, control }: Situation): number {
    return flow.network.limits.minV + Math.max(LEAST_RESERVE_V, control.reserveKv * 1e3);
  }

  /** So a train gets its cap just when that matters, and more while the voltage is higher. */
  referenceV(situation: Situation): number {
    return this.aimV(situation);
  }

  copy(): Policy {
    return new TargetedPolicy();
  }

  propose(situation: Situation, earlier: Plan, { held }: { held: Forecast }): Proposal {
    const { traffic, flow } = situation;
    const aimV = this.aimV(situation);
    const forecastOf = (plan: Plan): Forecast => (plan.size > 0 ? forecast(following(traffic, plan), flow) : held);
    const moves = new Moves(situation, aimV);
    let plan = moves.carry(earlier);
    let advised = forecastOf(plan);
    const comfortable = plan.size === 0 && held.lowestV > aimV + COMFORTABLE_V;
    const rested = this.hasRested(situation, plan, advised);
    const searchable = situation.latitudes.size > 0 && !held.givenUp;
    if (!comfortable && searchable && (rested || this.wantsRival(plan))) {
      const judge = new Judge(situation, plan, aimV);
      const budget = advised.dips.some(({ fromS }) => fromS < traffic.timeS + PRESSING_S)
        ? BUDGET.pressing
        : BUDGET.usual;
      const totalS = judge.totalS;
      const settled = !rested || improve(judge, moves, budget);
      const gained = judge.totalS < totalS - WORTH_RIVALLING_S;
      if (gained) this.rivalsTried = 0;
      const best = settled && judge.work < budget ? this.challenge(judge, budget) : judge.plan;
      if (best !== plan) [plan, advised] = [best, forecastOf(best)];
      const fruitful = gained || best !== judge.plan;
      if (rested || fruitful) {
        const longerS = Math.min(REST_S.longest, Math.max(REST_S.first, 2 * this.rest.forS));
        this.rest = {
          sinceS: traffic.timeS,
          forS: fruitful ? 0 : longerS,
          lowestV: advised.lowestV,
          infeasibleS: advised.infeasibleS,
        };
      }
    }
    const tentative = isFutile(advised, held, traffic.timeS);
    return { plan, advised, tentative, released: searchable ? needless(situation, plan, aimV) : [] };
  }

  private hasRested({ traffic: { timeS }, latitudes }: Situation, plan: Plan, advised: Forecast): boolean {
    const { sinceS, forS, lowestV, infeasibleS } = this.rest;
    if (advised.lowestV < lowestV - REST_S.worseV || advised.infeasibleS > infeasibleS || timeS >= sinceS + forS)
      return true;
    // What is soon to be issued is kept up to date.
    const soonS = timeS + PRESSING_S;
    const isSoon = ([course, [first]]: [Course, readonly Limit[]]): boolean =>
      reachesS((latitudes.get(course) as Latitude).motion, timeS, [], first.fromM, soonS) < soonS;
    return timeS >= sinceS + REST_S.first && (plan.size === 0 || [...plan].some(isSoon)) && advised.infeasibleS === 0;
  }

  private wantsRival(plan: Plan): boolean {
    return plan.size > 0 && (this.rival !== undefined || this.rivalsTried <= Math.min(plan.size, MOST_SPARED));
  }

  private challenge(judge: Judge, budget: number): Plan {
    const { situation, aimV, plan } = judge;
    if (judge.totalS < situation.control.advisoryCostS + WORTH_RIVALLING_S) this.rivalsTried = Infinity;
    if (!this.wantsRival(plan)) return plan;
    this.rival ??= { plan: new Map(), spared: [undefined, ...plan.keys()][this.rivalsTried++] };
    const moves = new Moves(situation, aimV, this.rival.spared);
    const rival = new Judge(situation, moves.carry(this.rival.plan), aimV, judge);
    const begunWith = rival.plan;
    const settled = improve(rival, moves, budget);
    const wins = rival.totalS < judge.totalS - WORTH_RIVALLING_S;
    this.rival = settled || wins || rival.plan === begunWith ? undefined : { ...this.rival, plan: rival.plan };
    return wins ? rival.plan : plan;
  }
}

/**
 * On its way to a cure a plan may make a breach longer, or leave one that is at hand much as it is. It is kept to be
 * worked on, but no driver is troubled with it.
 */
function isFutile(advised: Forecast, held: Forecast, timeS: number): boolean {
  const savedS = held.infeasibleS - advised.infeasibleS;
  const atHand = advised.dips.some(({ fromS }) => fromS < timeS + PRESSING_S);
  return savedS < 0 || (atHand && savedS <= NOISE.infeasibleS && advised.lowestV < held.lowestV + NOISE.lowestV);
}

/** True if nothing more would gain. */
function improve(judge: Judge, moves: Moves, budget: number): boolean {
  const { timeS } = judge.situation.traffic;
  const minKv = judge.situation.flow.network.limits.minV / 1e3;
  const random = new Random(timeS, 'targeted');
  /** Dips for which no repair gains, by when they end. */
  const tried = new Set<number>();
  while (judge.work < budget) {
    const dips = judge.dips.filter(({ dip }) => dip.toS > timeS + NOTICE_S);
    // Mostly the soonest first; but one that cannot be cured must not take every re-plan's work.
    const turn = random.next() < 0.6 ? 0 : random.below(dips.length);
    dips.sort((a, b) => a.dip.fromS - b.dip.fromS).push(...dips.splice(0, turn));
    let change: Change | undefined;
    for (const { dip, trial } of dips) {
      if (change || tried.has(dip.toS)) continue;
      change = judge.choose(moves.repairs(judge.plan, dip, trial), budget, dip);
      if (!change) tried.add(dip.toS);
    }
    change ??= judge.choose(moves.trims(judge.plan), budget);
    const breaches = dips.filter(({ dip, trial }) => dip.minKv < minKv && !trial.erring);
    while (!change && breaches.length > 0 && judge.work < budget) {
      const { dip, trial } = random.pick(breaches);
      change = judge.choose(moves.guesses(judge.plan, dip, trial, random), budget, dip);
      judge.work += ROUND_WORK;
    }
    if (!change) return judge.work < budget;
    judge.accept(change);
  }
  return false;
}

/** At most one at a time, since two windows may each be needless only while the other holds. */
function needless(situation: Situation, plan: Plan, aimV: number): Limit[] {
  const { traffic, flow, latitudes } = situation;
  for (const { motion, releasable } of latitudes.values()) {
    for (const limit of releasable) {
      const leavesS = reachesS(motion, traffic.timeS, motion.limits, limit.toM);
      if (leavesS < traffic.timeS + WORTH_RELEASING_S || plan.has(motion.course)) continue;
      const safe = [false, true].every((erring) => {
        const day = following(traffic, plan, [limit]);
        const { dips } = forecast(erring ? withError(day) : day, flow, aimV + HYSTERESIS_V);
        return dips.every(({ fromS, minKv }) => fromS > leavesS + AFTERMATH_S && minKv * 1e3 >= aimV);
      });
      if (safe) return [limit];
    }
  }
  return [];
}
