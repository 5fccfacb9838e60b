/**
 * The central controller. It knows the timetable, the feeding and the reports so far, and nothing else. Every few
 * seconds it forecasts, lets its policy plan, and issues those windows that trains are about to reach.
 */
import type { AdviceChange, OperatingPolicy } from '../../../../shared/operation/commands.ts';
import type { AdvicePreview } from '../../../../shared/operation/day.ts';
import type { DayAdvisory } from '../../../../shared/operation/events.ts';
import type { CabMessage, LimitUnit, PowerParameter } from '../../../../shared/operation/messages.ts';
import type { Feeding, Scenario } from '../../../../shared/scenario/schema.ts';
import { SHORTEST_M } from '../../control/targeted/windows.ts';
import { LoadFlow } from '../../supply/load-flow.ts';
import type { Course } from '../course.ts';
import type { Motion } from '../motion.ts';
import { Switchgear } from '../switching.ts';
import { AdviceBook } from './advice-book.ts';
import { amend, preview, type Amendment } from './amendment.ts';
import { Compliance, ignoresAdvice } from './compliance.ts';
import { forecast, reasonFor, type Forecast } from './forecast.ts';
import { createPolicy } from './policies.ts';
import {
  CHANGE_EVERY_S,
  DELIVERY_S,
  following,
  HORIZON_S,
  NOTICE_S,
  reachesS,
  REPLAN_EVERY_S,
  unhindered,
} from './situation.ts';
import type { Latitude, Plan, PlannedLimit, Policy, Situation } from './situation.ts';
import { Tracker } from './tracker.ts';

/** A window is issued this long before its train can reach it: late enough to know, early enough to survive a lost link. */
const ISSUE_AHEAD_S = 90;
/** With it go the train's other windows up to here, and those that run on from them, which spares the driver a second change. */
const BUNDLE_AHEAD_S = 150;
/** A breach this close cannot wait for a train's next regular change. */
const URGENT_S = CHANGE_EVERY_S + 2 * NOTICE_S;

export interface CentreSettings {
  policy: OperatingPolicy;
  feeding: Feeding;
  shadow: boolean;
  limitUnit: LimitUnit;
  /** A centre that starts among running trains changes no advice until they have all had time to report. */
  listenUntilS: number;
}

/** With planned advice too; with only what trains have been told; and with none. */
export interface Forecasts {
  advised: Forecast;
  told: Forecast;
  unadvised: Forecast;
}

export class Centre {
  readonly tracker: Tracker;
  readonly book: AdviceBook;
  readonly compliance = new Compliance();
  readonly settings: CentreSettings;
  /** Solved for the trains as they are believed to be now. */
  flow: LoadFlow;
  forecasts: Forecasts;
  private readonly scenario: Scenario;
  private readonly switchgear: Switchgear;
  private planningFlow: LoadFlow;
  private policy: Policy;
  private plan: Plan = new Map();
  private replanAtS = 0;

  constructor(scenario: Scenario, settings: CentreSettings, timeS: number, onLife: (advisory: DayAdvisory) => void) {
    this.scenario = scenario;
    this.settings = { ...settings };
    this.switchgear = new Switchgear(scenario);
    this.flow = this.switchgear.flowFor(settings.feeding);
    this.planningFlow = new LoadFlow(this.flow.network);
    this.policy = createPolicy(settings.policy, scenario);
    this.tracker = new Tracker(scenario, timeS);
    this.book = new AdviceBook(this.tracker, onLife);
    const blank = forecast(this.tracker.outlook(-1), this.planningFlow);
    this.forecasts = { advised: blank, told: blank, unadvised: blank };
  }

  get timeS(): number {
    return this.tracker.traffic.timeS;
  }

  /** Takes the messages that have arrived by `timeS`, and returns the parameters to send. */
  step(timeS: number, messages: readonly CabMessage[]): PowerParameter[] {
    const { tracker, book } = this;
    tracker.update(timeS, messages);
    for (const message of messages) {
      const contact = tracker.contacts.get(message.train);
      if (contact?.report !== message || contact.motion.steadyW !== null) continue;
      book.ledgerOf(contact.motion.course).hear(contact, timeS);
      this.compliance.judge(contact);
    }
    book.follow();
    tracker.solve(this.flow);
    if (timeS >= this.replanAtS) this.replan();
    return book.outgoing();
  }

  setFeeding(feeding: Feeding): void {
    this.settings.feeding = feeding;
    this.flow = this.switchgear.flowFor(feeding);
    this.planningFlow = new LoadFlow(this.flow.network);
    this.startAfresh();
  }

  /** What the old policy advised is withdrawn; what the operator set stands. */
  setPolicy(policy: OperatingPolicy): void {
    this.settings.policy = policy;
    this.withdrawAll(({ source }) => source !== 'operator');
    this.startAfresh();
  }

  setShadow(shadow: boolean): void {
    this.settings.shadow = shadow;
    this.withdrawAll(() => true);
    this.startAfresh();
  }

  /** `known` are advisories from before the restart, where the log has them. */
  adopt(held: readonly PowerParameter[], known: readonly DayAdvisory[]): void {
    const referenceV = this.policy.referenceV(this.survey());
    for (const parameter of held) this.book.adopt(parameter, known, this.settings.policy, referenceV);
  }

  preview(change: AdviceChange): AdvicePreview {
    const situation = this.survey();
    const policy = this.policy.copy();
    return preview(this.scenario, situation, this.plan, this.amendment(situation, change), policy);
  }

  amend(change: AdviceChange): void {
    const { motion, removed, added, barred } = this.amendment(this.survey(), change);
    this.book.withdraw(motion, removed);
    this.book.ledgerOf(motion.course).barred.push(...barred);
    for (const limit of added) this.book.issue(motion, limit, 'operator', this.settings.shadow);
    this.replanAtS = 0;
  }

  private amendment(situation: Situation, change: AdviceChange): Amendment {
    const found = this.book.find(change.advisory);
    const motion = situation.traffic.all.find(({ course }) => course.train.id === found?.advisory.train);
    const target = found && motion && { ...found, motion: this.unhindered(motion) };
    return amend(situation, target, change, this.policy.referenceV(situation));
  }

  private startAfresh(): void {
    this.policy = createPolicy(this.settings.policy, this.scenario);
    this.plan = new Map();
    this.replanAtS = 0;
  }

  private withdrawAll(chosen: (advisory: DayAdvisory) => boolean): void {
    for (const { ledger, entry } of this.book.open) {
      if (!chosen(entry.advisory)) continue;
      ledger.withdraw(entry, this.timeS);
      // The operator's change and the new policy's first advice go out as one.
      ledger.changedAtS = -Infinity;
      ledger.spentS = 0;
    }
  }

  private unhindered(motion: Motion): Motion {
    return unhindered(motion, this.tracker.contactOf(motion.course).phase === 'running');
  }

  /** A train that is out of reach keeps what it last confirmed; any other is taken to hold what it has been sent. */
  private survey(): Situation & { latitudes: Map<Course, Latitude> } {
    const { tracker, timeS } = this;
    const traffic = tracker.outlook(timeS + HORIZON_S);
    const latitudes = new Map<Course, Latitude>();
    for (const motion of traffic.all) {
      if (motion.steadyW !== null) continue;
      const contact = tracker.contactOf(motion.course);
      const ledger = this.book.ledgerOf(motion.course);
      if (tracker.isSilent(contact) || ledger.isUnresponsive(timeS)) continue;
      motion.limits = ledger.limits;
      if (ignoresAdvice(contact)) continue;
      const changeS = ledger.changedAtS + CHANGE_EVERY_S;
      const own = ledger.open.filter(({ advisory }) => advisory.source !== 'operator');
      latitudes.set(motion.course, {
        motion: this.unhindered(motion),
        openS: (changeS > timeS ? changeS + REPLAN_EVERY_S : timeS) + NOTICE_S + DELIVERY_S,
        releasable: changeS > timeS ? [] : own.map(({ limit }) => limit),
        barred: ledger.barred,
        spentS: ledger.spentS,
      });
    }
    const { control } = this.scenario;
    return { traffic, flow: this.planningFlow, control, limitUnit: this.settings.limitUnit, latitudes };
  }

  private replan(): void {
    const { timeS, book, settings } = this;
    this.replanAtS = timeS - (timeS % REPLAN_EVERY_S) + REPLAN_EVERY_S;
    const situation = this.survey();
    const { traffic, flow, latitudes } = situation;
    const held = forecast(traffic.clone(), flow);
    const urgent = held.dips.some(({ fromS, toS }) => fromS < timeS + URGENT_S && toS > timeS + NOTICE_S);
    if (urgent) for (const latitude of latitudes.values()) latitude.openS = timeS + NOTICE_S + DELIVERY_S;

    const bare = traffic.clone();
    const limited = bare.all.filter(({ limits }) => limits.length > 0);
    for (const motion of limited) motion.limits = [];
    const unadvised = limited.length > 0 ? forecast(bare, flow) : held;

    const proposal = this.policy.propose(situation, this.plan, { held, unadvised });
    const { plan } = proposal;
    const tentative = proposal.tentative || timeS < settings.listenUntilS;
    const released = tentative ? [] : (proposal.released ?? []);
    const known = released.length > 0 ? undefined : plan.size > 0 ? proposal.advised : held;
    const advised = known ?? forecast(following(traffic, plan, released), flow);
    this.forecasts = { advised, told: settings.shadow ? unadvised : held, unadvised };

    for (const { motion, releasable } of latitudes.values()) {
      for (const limit of releasable) if (released.includes(limit)) book.withdraw(motion, limit);
    }
    const motionOf = (course: Course): Motion => (latitudes.get(course) as Latitude).motion;
    const left = new Map<Course, PlannedLimit[]>();
    for (const [course, limits] of plan) {
      const due = tentative ? [] : this.dueNow(motionOf(course), limits, urgent);
      const aimV = this.policy.aimV(situation);
      for (const limit of limits) {
        const stale = limit.reason === undefined || due.includes(limit);
        if (stale && aimV !== null)
          limit.reason = reasonFor(situation, plan, course, limit, aimV) ?? limit.reason ?? null;
      }
      for (const limit of due) book.issue(motionOf(course), limit, settings.policy, settings.shadow);
      if (due.length < limits.length) left.set(course, limits.slice(due.length));
    }
    this.plan = left;
    book.show(left, motionOf, settings.policy);
  }

  /** The first of a train's planned windows, if it is time to issue them. */
  private dueNow(motion: Motion, limits: readonly PlannedLimit[], urgent: boolean): PlannedLimit[] {
    const { timeS } = this;
    const aheadS = limits.map(({ fromM }) => reachesS(motion, timeS, [], fromM, timeS + BUNDLE_AHEAD_S + 1) - timeS);
    const mayChange = timeS >= this.book.ledgerOf(motion.course).changedAtS + CHANGE_EVERY_S;
    const lastChance = urgent && aheadS[0] <= NOTICE_S + DELIVERY_S + 2 * REPLAN_EVERY_S;
    const due = (mayChange && aheadS[0] <= ISSUE_AHEAD_S) || lastChance;
    const later = limits.findIndex(
      ({ fromM }, index) =>
        aheadS[index] > BUNDLE_AHEAD_S && fromM > (limits[index - 1]?.toM ?? -Infinity) + SHORTEST_M,
    );
    return due ? limits.slice(0, later < 0 ? undefined : later) : [];
  }
}
