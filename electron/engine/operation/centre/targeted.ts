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
import { following, NOTICE_S, reachesS, type Plan, type Policy, type Proposal, type Situation } from './situation.ts';

/** In the units of `Lookahead.work`. */
const BUDGET = { usual: 50_000, pressing: 90_000 };
const PRESSING_S = 150;
/** With nothing planned and this much to spare, even the day with errors is not looked at. */
const COMFORTABLE_V = 2500;
/** After a search that gained nothing, the next waits this long, unless the forecast worsens. */
const REST_S = { usual: 30, pressing: 10 };
/** Even a round of guesses that finds nothing to try is charged this. */
const ROUND_WORK = 500;
const WORTH_RIVALLING_S = 1;
const MOST_SPARED = 3;
/** An issued window is taken back only if the voltage would stay this far above the aim, and it has a while to run. */
const HYSTERESIS_V = 500;
const WORTH_RELEASING_S = 30;
const AFTERMATH_S = 180;

export class TargetedPolicy implements Policy {
  private rest = { sinceS: -Infinity, penaltyS: 0 };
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

  propose(situation: Situation, earlier: Plan, { held: { lowestV } }: { held: Forecast }): Proposal {
    const aimV = this.aimV(situation);
    const plan = earlier.size === 0 && lowestV > aimV + COMFORTABLE_V ? earlier : this.search(situation, earlier, aimV);
    return { plan, released: needless(situation, plan, aimV) };
  }

  private search(situation: Situation, earlier: Plan, aimV: number): Plan {
    const { timeS } = situation.traffic;
    const moves = new Moves(situation, aimV);
    const judge = new Judge(situation, moves.carry(earlier), aimV);
    const minKv = situation.flow.network.limits.minV / 1e3;
    const pressing = judge.dips.some(({ dip }) => dip.minKv < minKv && dip.fromS < timeS + PRESSING_S);
    const urgency = pressing ? 'pressing' : 'usual';
    const resting = timeS < this.rest.sinceS + REST_S[urgency] && judge.penaltyS < this.rest.penaltyS + 1;
    const budget = BUDGET[urgency];
    const begunWith = judge.plan;
    const settled = improve(judge, moves, budget, resting);
    if (judge.plan !== begunWith && !resting) this.rivalsTried = 0;
    if (!resting && (settled || judge.plan === begunWith)) this.rest = { sinceS: timeS, penaltyS: judge.penaltyS };
    return settled && judge.work < budget ? this.challenge(judge, budget) : judge.plan;
  }

  private challenge(judge: Judge, budget: number): Plan {
    const { situation, aimV, plan } = judge;
    if (plan.size === 0 || judge.totalS < situation.control.advisoryCostS + WORTH_RIVALLING_S) return plan;
    if (!this.rival && this.rivalsTried > Math.min(plan.size, MOST_SPARED)) return plan;
    this.rival ??= { plan: new Map(), spared: [undefined, ...plan.keys()][this.rivalsTried++] };
    const moves = new Moves(situation, aimV, this.rival.spared);
    const rival = new Judge(situation, moves.carry(this.rival.plan), aimV, judge);
    const begunWith = rival.plan;
    const settled = improve(rival, moves, budget, false);
    const wins = rival.totalS < judge.totalS - WORTH_RIVALLING_S;
    this.rival = settled || wins || rival.plan === begunWith ? undefined : { ...this.rival, plan: rival.plan };
    if (wins) this.rest.sinceS = -Infinity;
    return wins ? rival.plan : plan;
  }
}

/** True if nothing more would gain. While `resting`, windows are only dropped. */
function improve(judge: Judge, moves: Moves, budget: number, resting: boolean): boolean {
  const { timeS } = judge.situation.traffic;
  const minKv = judge.situation.flow.network.limits.minV / 1e3;
  const random = new Random(timeS, 'targeted');
  /** Dips for which no repair gains, by when they end. */
  const tried = new Set<number>();
  while (judge.work < budget) {
    const dips = judge.dips.filter(({ dip }) => !resting && dip.toS > timeS + NOTICE_S);
    // Mostly the soonest first; but one that cannot be cured must not take every re-plan's work.
    const turn = random.next() < 0.6 ? 0 : random.below(dips.length);
    dips.sort((a, b) => a.dip.fromS - b.dip.fromS).push(...dips.splice(0, turn));
    let change: Change | undefined;
    for (const { dip, trial } of dips) {
      if (change || tried.has(dip.toS)) continue;
      change = judge.choose(moves.repairs(judge.plan, dip, trial), budget, dip);
      if (!change) tried.add(dip.toS);
    }
    change ??= judge.choose(resting ? moves.removals(judge.plan) : moves.trims(judge.plan), budget);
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
