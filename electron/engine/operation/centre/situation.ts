import type { LimitUnit } from '../../../../shared/operation/messages.ts';
import type { AdvisoryReason } from '../../../../shared/results/plan.ts';
import type { Control } from '../../../../shared/scenario/schema.ts';
import { GRID_M } from '../../control/targeted/windows.ts';
import type { LoadFlow } from '../../supply/load-flow.ts';
import type { Course } from '../course.ts';
import type { Limit, Span } from '../limit.ts';
import { runAlone, type Motion } from '../motion.ts';
import type { Traffic } from '../traffic.ts';
import type { Forecast } from './forecast.ts';

export const HORIZON_S = 900;
export const REPLAN_EVERY_S = 5;
export const NOTICE_S = 30;
export const CHANGE_EVERY_S = 60;
/** Allowed for a parameter to reach the cab. */
export const DELIVERY_S = 3;

/** What may be done with one train. */
export interface Latitude {
  /** As it is now, with the limits that it is taken to hold. */
  motion: Motion;
  /** No new window may be entered before this, for the notice and the rate of change. */
  openS: number;
  /** Of its limits, those that the policy may take back now. */
  releasable: readonly Limit[];
  /** Where the operator has decided. */
  barred: readonly Span[];
  /** The delay that the advice given so far comes to. */
  spentS: number;
}

/** All that a policy knows when it re-plans. Nothing in it is to be changed. */
export interface Situation {
  /** Each train with the limits that it is taken to hold. */
  traffic: Traffic;
  flow: LoadFlow;
  control: Control;
  limitUnit: LimitUnit;
  /** Only the trains that can be advised. */
  latitudes: ReadonlyMap<Course, Latitude>;
}

/** A window that is not yet issued. Its reason is found once a policy has put it forward. */
export interface PlannedLimit extends Limit {
  reason?: AdvisoryReason | null;
}

/** For each train, in the order in which it meets them. */
export type Plan = ReadonlyMap<Course, readonly PlannedLimit[]>;

export interface Proposal {
  plan: Plan;
  /** The forecast under the plan, if the policy has made it. */
  advised?: Forecast;
  /** The plan is kept to be worked on, but nothing of it is issued yet. */
  tentative?: boolean;
  /** Issued windows that are no longer needed. */
  released?: readonly Limit[];
}

export interface Policy {
  /** The voltage that it aims for; the reason for a window is the dip below this. Null if it looks at no dips. */
  aimV(situation: Situation): number | null;
  /** Where the link carries amperes: the voltage at which a window gives its cap. */
  referenceV(situation: Situation): number;
  /** `earlier` is what it has not yet issued of its last plan. `held` is the forecast on the advice given so far. */
  propose(situation: Situation, earlier: Plan, forecasts: { held: Forecast; unadvised: Forecast }): Proposal;
  /** One that can propose without this one's remembering it. */
  copy(): Policy;
}

/** A copy of the traffic in which the plan is followed too. */
export function following(traffic: Traffic, plan: Plan, released: readonly Limit[] = []): Traffic {
  const copy = traffic.clone();
  for (const motion of copy.all) {
    motion.limits = [...motion.limits.filter((limit) => !released.includes(limit)), ...(plan.get(motion.course) ?? [])];
  }
  return copy;
}

/** A copy that nothing holds back, so that the real train can be nowhere sooner. */
export function unhindered(motion: Motion, started: boolean): Motion {
  const copy = motion.clone();
  if (!started) copy.enter(Infinity);
  copy.voltageV = Infinity;
  copy.reactionS = 0;
  return copy;
}

/** The first point of the grid that the train cannot reach before it may enter a new window. */
export function openFromM({ motion, openS }: Pick<Latitude, 'motion' | 'openS'>, timeS: number): number {
  if (motion.leg === 0 && motion.readyS >= openS) return Math.floor(motion.atM / GRID_M) * GRID_M;
  const { atM } = runAlone(motion, timeS, [], (_, atS) => atS >= openS).motion;
  return Math.floor(atM / GRID_M + 1) * GRID_M;
}

/** When it would end its journey under these limits, with the line to itself. Amperes count as the cap that they mean. */
export function arrivalS(motion: Motion, timeS: number, limits: readonly Limit[]): number {
  const caps = limits.map((limit) => ({ ...limit, currentA: Infinity }));
  return runAlone(motion, timeS, caps, () => false).motion.endS;
}

/** When the head first reaches a point; or else when the journey ends, or `latestS`. */
export function reachesS(
  motion: Motion,
  timeS: number,
  limits: readonly Limit[],
  atM: number,
  latestS = Infinity,
): number {
  // A train that waits to start has not entered a window that covers its first call.
  const enteredS = motion.leg === 0 ? motion.readyS : timeS;
  return runAlone(motion, timeS, limits, (ahead, atS) => atS >= latestS || (ahead.atM >= atM && atS >= enteredS)).timeS;
}
