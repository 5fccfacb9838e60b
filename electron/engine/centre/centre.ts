/**
 * The central controller. It knows the timetable, the feeding and the reports so far, and nothing else. Every few
 * seconds it forecasts, lets its policy plan, and issues those windows that trains are about to reach.
 */
import type { AdviceChange, OperatingPolicy } from '../../../shared/operation/commands.ts';
import type { AdvicePreview } from '../../../shared/operation/day.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import type { CabMessage, LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { aimOfV, POLICIES } from '../planning/policies/index.ts';
import { emptyPlan, poseDay, runsOf, type Decision, type Problem } from '../planning/problem.ts';
import { Run } from '../planning/run.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import { networkFor } from '../supply/network.ts';
import type { Window } from '../train/limit.ts';
import { AdviceBook } from './advice-book.ts';
import { amend, preview, type Amendment } from './amendment.ts';
import { Compliance, ignoresAdvice } from './compliance.ts';
import { Forecast } from './forecast.ts';
import { CHANGE_EVERY_S, dueCount, isFutile, needless, URGENT_S } from './issuing.ts';
import {
  DELIVERY_S,
  HORIZON_S,
  NOTICE_S,
  openFromM,
  poseOutlook,
  type Circumstances,
  type Prospect,
} from './outlook.ts';
import { Tracker } from './tracker.ts';

/** How often it plans again, by how close the worst future comes to the aim within the next few minutes. */
const CADENCE = [
  { withinV: 700, everyS: 5 },
  { withinV: 2000, everyS: 15 },
  { withinV: Infinity, everyS: 30 },
];
const SOON_S = 200;
/** In snapshots. The search goes on from one re-plan to the next, and works hardest when advice is about to go out. */
const EFFORT = { usual: 3000, pressing: 14_000, preview: 60_000 };
const PRESSING_S = 100;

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
  private planningFlow: LoadFlow;
  private planner?: (problem: Problem) => Decision;
  /** By train: the windows that are planned, and not yet issued. */
  private drafts = new Map<string, readonly Window[]>();
  private replanAtS = 0;

  constructor(scenario: Scenario, settings: CentreSettings, timeS: number, onLife: (advisory: DayAdvisory) => void) {
    this.scenario = scenario;
    this.settings = { ...settings };
    this.flow = new LoadFlow(networkFor(scenario, settings.feeding));
    this.planningFlow = new LoadFlow(this.flow.network);
    this.tracker = new Tracker(scenario, timeS);
    this.book = new AdviceBook(this.tracker, onLife);
    const blank = new Forecast(poseOutlook(this.circumstances, []), []);
    this.forecasts = { advised: blank, told: blank, unadvised: blank };
  }

  get timeS(): number {
    return this.tracker.traffic.timeS;
  }

  /** Takes the messages that have arrived by `timeS`, and returns the parameters to send. */
  step(timeS: number, messages: readonly CabMessage[]): PowerParameter[] {
    const { tracker, book } = this;
    for (const train of tracker.update(timeS, messages)) {
      if (!train.motion.journey.train.listed) continue;
      book.adviceOf(train.motion.journey.train).hear(train, timeS);
      this.compliance.judge(train);
    }
    book.follow();
    tracker.solve(this.flow);
    if (timeS >= this.replanAtS) this.replan();
    return book.outgoing();
  }

  setFeeding(feeding: Feeding): void {
    this.settings.feeding = feeding;
    this.flow = new LoadFlow(networkFor(this.scenario, feeding));
    this.planningFlow = new LoadFlow(this.flow.network);
    this.startAfresh();
  }

  /** What the old policy advised is withdrawn; what the operator set stands. */
  setPolicy(policy: OperatingPolicy): void {
    this.settings.policy = policy;
    this.book.withdrawAll(({ source }) => source !== 'operator');
    this.startAfresh();
  }

  setShadow(shadow: boolean): void {
    this.settings.shadow = shadow;
    this.book.withdrawAll(() => true);
    this.startAfresh();
  }

  /** `known` are advisories from before the restart, where the log has them. */
  adopt(held: readonly PowerParameter[], known: readonly DayAdvisory[]): void {
    for (const parameter of held) this.book.adopt(parameter, known, this.settings.policy, this.referenceV);
  }

  preview(change: AdviceChange): AdvicePreview {
    const prospects = this.survey();
    const plan = (problem: Problem): Decision => this.newPlanner()({ ...problem, effort: EFFORT.preview });
    return preview(this.circumstances, prospects, this.amendment(prospects, change), plan);
  }

  amend(change: AdviceChange): void {
    const { motion, removed, added, barred } = this.amendment(this.survey(), change);
    if (removed) this.book.withdraw(motion, removed);
    this.book.adviceOf(motion.journey.train).barred.push(...barred);
    for (const limit of added) this.book.issue(motion, limit, null, 'operator', this.settings.shadow);
    this.replanAtS = 0;
  }

  /** The voltage at which a limit in amperes gives its cap: just when that matters, and more while it is higher. */
  private get referenceV(): number {
    const { control, supply } = this.scenario;
    const { judge } = POLICIES[this.settings.policy];
    return (
      1e3 *
      (judge
        ? supply.limits.minKv + (judge === 'solver' ? control.reserveKv : control.marginKv)
        : supply.limits.nominalKv)
    );
  }

  private get circumstances(): Circumstances {
    const { scenario, timeS, planningFlow: flow } = this;
    return {
      scenario,
      timeS,
      flow,
      worstFlow: flow,
      referenceV: this.settings.limitUnit === 'amperes' ? this.referenceV : null,
    };
  }

  private amendment(prospects: Prospect[], change: AdviceChange): Amendment {
    const found = this.book.find(change.advisory);
    const motion = prospects.find((prospect) => prospect.motion.id === found?.advisory.train)?.motion;
    return amend(this.circumstances, found && motion && { motion, limit: found.limit }, change);
  }

  private newPlanner(): (problem: Problem) => Decision {
    return POLICIES[this.settings.policy].planner(() => poseDay(this.scenario, this.flow.network));
  }

  private startAfresh(): void {
    this.planner = undefined;
    this.drafts.clear();
    this.replanAtS = 0;
  }

  /** A train that is out of reach keeps what it last confirmed; any other is taken to hold what it has been sent. */
  private survey(): Prospect[] {
    const { tracker, timeS } = this;
    return tracker.outlook(timeS + HORIZON_S).map(({ train, motion, onLine }) => {
      const fixed = { motion, onLine, openS: Infinity, barred: [], allowedDelayS: 0, draft: [] };
      if (!motion.journey.train.listed) return fixed;
      const advice = this.book.adviceOf(motion.journey.train);
      if (tracker.isSilent(train) || advice.isUnresponsive(timeS)) return fixed;
      motion.hold(advice.limits);
      if (ignoresAdvice(train)) return fixed;
      const changeS = advice.changedAtS + CHANGE_EVERY_S;
      return {
        ...fixed,
        openS: (changeS > timeS ? changeS + CADENCE[0].everyS : timeS) + NOTICE_S + DELIVERY_S,
        barred: advice.barred,
        allowedDelayS: this.scenario.control.maxDelayS - advice.spentS,
        draft: this.drafts.get(motion.id) ?? [],
      };
    });
  }

  private replan(): void {
    const { timeS, book, settings } = this;
    const prospects = this.survey();
    const problem = poseOutlook(this.circumstances, prospects);
    const { free, reserveV } = problem;
    const told = new Forecast(problem, free);
    const urgent = told.worstBetweenV(timeS + NOTICE_S, timeS + URGENT_S) < problem.flow.network.limits.minV;
    prospects.forEach(({ motion, openS }, index) => {
      if (urgent && openS < Infinity) free[index].train.openM = openFromM(motion, timeS + NOTICE_S + DELIVERY_S);
    });

    const pressing = told.worstBetweenV(timeS + NOTICE_S, timeS + PRESSING_S) < problem.worstV;
    problem.effort = pressing ? EFFORT.pressing : EFFORT.usual;
    const isClear = POLICIES[settings.policy].judge === 'solver' && told.worstBetweenV(0, Infinity) >= reserveV;
    const plan = isClear ? emptyPlan(problem) : (this.planner ??= this.newPlanner())(problem).plan;
    const advised = plan.some(({ length }) => length > 0) ? new Forecast(problem, runsOf(problem, plan)) : told;
    const bare = free.map((run) =>
      run.train.start.limits.length > 0 ? new Run({ ...run.train, start: run.train.start.clone().hold([]) }) : run,
    );
    const unadvised = bare.some((run, index) => run !== free[index]) ? new Forecast(problem, bare, false) : told;
    this.forecasts = { advised, told: settings.shadow ? unadvised : told, unadvised };

    const aimV = aimOfV(settings.policy, problem);
    const revises = POLICIES[settings.policy].judge === 'solver';
    const waits = timeS < settings.listenUntilS || (revises && isFutile(advised, told));
    const mayChange = ({ motion }: Prospect): boolean =>
      timeS >= book.adviceOf(motion.journey.train).changedAtS + CHANGE_EVERY_S;
    const releasable = prospects.map((prospect) =>
      revises && !waits && prospect.openS < Infinity && mayChange(prospect)
        ? book.adviceOf(prospect.motion.journey.train).policyLimits
        : [],
    );
    const released = needless(advised, releasable);
    if (released) book.withdraw(prospects[released.train].motion, released.limit);

    const due = advised.timeline.traces.map(({ run }, index) =>
      waits || run.windows.length === 0 ? 0 : dueCount(run, timeS, mayChange(prospects[index]), urgent),
    );
    book.takePlan(advised.timeline, due, aimV, settings);
    this.drafts = new Map(plan.map((windows, index) => [free[index].id, windows.slice(due[index])]));

    const spareV = told.worstBetweenV(timeS, timeS + SOON_S) - (aimV ?? reserveV);
    const { everyS } =
      plan.some(({ length }) => length > 0) && !revises
        ? CADENCE[0]
        : (CADENCE.find(({ withinV }) => spareV < withinV) ?? CADENCE[2]);
    const changesS = book.open.map(({ advice }) => advice.changedAtS + CHANGE_EVERY_S).filter((atS) => atS > timeS);
    this.replanAtS = Math.min(timeS - (timeS % everyS) + everyS, ...changesS);
  }
}
