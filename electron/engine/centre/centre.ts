/**
 * The central controller. It knows the scenario and the reports so far, and nothing else. Every few
 * seconds it forecasts, lets its policy plan, and issues those windows that trains are about to reach.
 */
import type { AdviceChange, OperatingPolicy } from '../../../shared/operation/commands.ts';
import type { AdvicePreview } from '../../../shared/operation/day.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import type { CabMessage, LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { isSameFeeding } from '../corridor/feedings.ts';
import { aimOfV, POLICIES } from '../planning/policies/index.ts';
import { aimsOf, poseDay, runsOf, type Decision, type Plan, type Problem } from '../planning/problem.ts';
import { Run } from '../planning/run.ts';
import { feederLoads } from '../supply/line-state.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import { networkFor } from '../supply/network.ts';
import type { Window } from '../train/limit.ts';
import { AdviceBook } from './advice-book.ts';
import { amend, amended, preview, type Amendment } from './amendment.ts';
import { Compliance, ignoresAdvice } from './compliance.ts';
import { Forecast } from './forecast.ts';
import { CHANGE_EVERY_S, dueCount, isClose, isFutile, needless, URGENT_S, withoutFarFetched } from './issuing.ts';
import {
  DELIVERY_S,
  HORIZON_S,
  NOTICE_S,
  openFromM,
  poseOutlook,
  TICK_S,
  type Circumstances,
  type Prospect,
} from './outlook.ts';
import { Observer } from './observer.ts';
import { CLOSE_S, Searching } from './searching.ts';
import { Tracker } from './tracker.ts';
import type { TrainAdvice } from './train-advice.ts';

/** How often it plans again, by how close the worst future comes to the aim within the next few minutes. */
const CADENCE = [
  { withinV: 200, everyS: 5 },
  { withinV: 1500, everyS: 15 },
  { withinV: Infinity, everyS: 30 },
];
/** With this much to spare, advice may be withdrawn as soon as the rate of change allows. */
const RELEASABLE_V = 1500;
const REMEMBERED_S = 1800;
const FULL_EVERY_S = 30;
const SOON_S = 150;
/** In snapshots. */
const PREVIEW_EFFORT = 40_000;

export interface CentreSettings {
  policy: OperatingPolicy;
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
  readonly observer: Observer;
  forecasts: Forecasts;
  /** Since when every plan has left a breach; Infinity while the last leaves none. */
  uncuredSinceS = Infinity;
  private readonly scenario: Scenario;
  private planner?: (problem: Problem) => Decision;
  /** By train: the windows that are planned, and not yet issued. */
  private drafts = new Map<string, readonly Window[]>();
  private searching = new Searching();
  private replanAtS = 0;
  private fullAtS = 0;
  private readonly past = { lowS: 0, feederVa: new Map<string, number[]>() };

  constructor(
    scenario: Scenario,
    settings: CentreSettings,
    feeding: Feeding,
    timeS: number,
    onLife: (advisory: DayAdvisory) => void,
  ) {
    this.scenario = scenario;
    this.settings = { ...settings };
    this.observer = new Observer(scenario, feeding);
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
    const { tracker, book, observer } = this;
    const heard = tracker
      .update(timeS, messages, observer.feeding.bridged)
      .filter(({ motion }) => motion.journey.train.listed);
    for (const train of heard) book.adviceOf(train.motion.journey.train).hear(train, timeS);
    book.follow();
    if (observer.observe(timeS, tracker.running)) this.startAfresh();
    for (const train of heard) this.compliance.judge(train);
    this.remember();
    // A correction that has moved the supply by more than the plan allowed for cannot wait for the next re-plan.
    if (observer.hasWeakened(this.forecasts.told.timeline.problem.worstFlow))
      this.replanAtS = Math.min(this.replanAtS, timeS + 2);
    if (timeS >= this.replanAtS && !this.stillHolds()) this.replan();
    return book.outgoing();
  }

  setFeeding(feeding: Feeding): void {
    this.observer.tell(feeding);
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

  preview(change: AdviceChange | Feeding): AdvicePreview {
    const { circumstances, scenario } = this;
    const prospects = this.survey();
    const present = poseOutlook(circumstances, prospects);
    const planner = (problem: Problem): Decision =>
      this.newPlanner(problem.flow)({ ...problem, effort: PREVIEW_EFFORT });
    if ('kind' in change) {
      const amendment = this.amendment(prospects, change);
      return preview(present, poseOutlook(circumstances, amended(prospects, amendment)), planner, amendment.motion.id);
    }
    const flow = isSameFeeding(change, this.observer.feeding)
      ? circumstances.flow
      : new LoadFlow(networkFor(scenario, change));
    return preview(present, poseOutlook({ ...circumstances, flow, worstFlow: flow }, prospects), planner);
  }

  amend(change: AdviceChange): void {
    const { motion, removed, added, barred } = this.amendment(this.survey(), change);
    if (removed) this.book.withdraw(motion, removed);
    this.book.adviceOf(motion.journey.train).barred.push(...barred);
    for (const limit of added) this.book.issue(motion, limit, null, 'operator', this.settings.shadow);
    this.replanAtS = 0;
  }

  /**
   * The voltage at which a limit in amperes gives its cap. For `targeted` it is halfway from the aim to the nominal
   * voltage, so that a limit tightens as the line sags. At the aim itself, the deepest cap cannot hold a weak day.
   */
  private get referenceV(): number {
    const { control, supply } = this.scenario;
    const { policy } = this.settings;
    const nominalV = supply.limits.nominalKv * 1e3;
    const aimV = aimOfV(policy, aimsOf(control, supply.limits.minKv * 1e3)) ?? nominalV;
    return POLICIES[policy].judge === 'solver' ? (aimV + nominalV) / 2 : aimV;
  }

  private get circumstances(): Circumstances {
    const { scenario, timeS, observer } = this;
    const referenceV = this.settings.limitUnit === 'amperes' ? this.referenceV : null;
    return {
      scenario,
      timeS,
      flow: observer.planningFlow(false),
      worstFlow: observer.planningFlow(true),
      referenceV,
      past: this.past,
    };
  }

  private amendment(prospects: Prospect[], change: AdviceChange): Amendment {
    const found = change.kind === 'advise' ? undefined : this.book.find(change.advisory);
    const id = change.kind === 'advise' ? change.train : found?.advisory.train;
    const motion = prospects.find(
      (prospect) => prospect.motion.id === id && prospect.motion.journey.train.listed,
    )?.motion;
    return amend(this.circumstances, motion && { motion, limit: found?.limit }, change);
  }

  private newPlanner({ network }: LoadFlow): (problem: Problem) => Decision {
    return POLICIES[this.settings.policy].planner(() => poseDay(this.scenario, network));
  }

  /** What enforced criteria need of the past. */
  private remember(): void {
    const { past, observer, timeS } = this;
    const { flow, observations } = observer;
    past.lowS = observations.some(({ voltageV }) => voltageV < flow.network.limits.derateBelowV) ? past.lowS + 1 : 0;
    if (timeS % TICK_S !== 0 || !this.scenario.control.enforce?.some((id) => id !== 'lowSpell')) return;
    feederLoads(flow).forEach(({ apparentVa }, source) => {
      const { id } = flow.network.chain.sources[source].feeder;
      past.feederVa.set(id, [...(past.feederVa.get(id) ?? []).slice(-REMEMBERED_S / TICK_S), apparentVa]);
    });
  }

  private startAfresh(): void {
    this.planner = undefined;
    this.drafts.clear();
    this.searching = new Searching();
    this.replanAtS = 0;
    this.uncuredSinceS = Infinity;
  }

  /** A train that is out of reach keeps what it last confirmed; any other is taken to hold what it has been sent. */
  private survey(untilS = this.timeS + HORIZON_S): Prospect[] {
    const { tracker, timeS } = this;
    return tracker.outlook(untilS).map(({ train, motion, onLine }) => {
      const fixed = {
        motion,
        onLine,
        surgeW: train.habits.surgeW,
        openS: Infinity,
        barred: [],
        allowedDelayS: 0,
        draft: [],
      };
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

  /** Between full re-plans, a look at the next few minutes says whether the plan needs anything yet. */
  private stillHolds(): boolean {
    const { timeS, settings } = this;
    if (POLICIES[settings.policy].judge !== 'solver' || timeS >= this.fullAtS || this.replanAtS === 0) return false;
    const problem = poseOutlook(this.circumstances, this.survey(timeS + CLOSE_S), CLOSE_S);
    const runs = runsOf(problem, problem.draft ?? []);
    if (runs.some((run) => run.windows.length > 0 && isClose(run, timeS))) return false;
    if (this.searching.needsMending(new Forecast(problem, runs))) return false;
    this.replanAtS = Math.min(this.fullAtS, timeS - (timeS % CADENCE[0].everyS) + CADENCE[0].everyS);
    return true;
  }

  private replan(): void {
    const { timeS, book, settings } = this;
    const prospects = this.survey();
    const problem = poseOutlook(this.circumstances, prospects);
    const { free, reserveV } = problem;
    const revises = POLICIES[settings.policy].judge === 'solver';
    const adviceOf = (train: number): TrainAdvice => book.adviceOf(prospects[train].motion.journey.train);
    const mayChange = (train: number): boolean => timeS >= adviceOf(train).changedAtS + CHANGE_EVERY_S;
    const told = new Forecast(problem, free);
    const urgent = told.worstBetweenV(timeS + NOTICE_S, timeS + URGENT_S) < problem.flow.network.limits.minV;
    prospects.forEach(({ motion, openS }, train) => {
      if (urgent && openS < Infinity) free[train].train.openM = openFromM(motion, timeS + NOTICE_S + DELIVERY_S);
    });
    const forecastOf = (plan: Plan): Forecast =>
      plan.some(({ length }) => length > 0) ? new Forecast(problem, runsOf(problem, plan)) : told;
    const dueIn = ({ timeline }: Forecast): number[] =>
      timeline.traces.map(({ run }, train) =>
        run.windows.length > 0 ? dueCount(run, timeS, mayChange(train), urgent) : 0,
      );

    const planner = (this.planner ??= this.newPlanner(problem.flow));
    const planned = revises
      ? this.searching.revise(problem, planner, told, forecastOf, (forecast) => dueIn(forecast).some(Boolean))
      : forecastOf(planner(problem).plan);
    const pruned = revises && withoutFarFetched(planned, dueIn(planned));
    const advised = pruned ? forecastOf(pruned) : planned;
    this.uncuredSinceS = advised.dips.length > 0 ? Math.min(this.uncuredSinceS, timeS) : Infinity;
    const unadvised = this.forecastUnadvised(told);
    this.forecasts = { advised, told: settings.shadow ? unadvised : told, unadvised };

    const waits = timeS < settings.listenUntilS || (revises && isFutile(advised, told));
    const releasable = prospects.map(({ openS }, train) =>
      revises && !waits && openS < Infinity && mayChange(train) ? adviceOf(train).policyLimits : [],
    );
    const released = needless(
      advised,
      releasable,
      Math.min(...this.observer.observations.map(({ voltageV }) => voltageV || Infinity)),
    );
    if (released) book.withdraw(prospects[released.train].motion, released.limit);
    const due = waits ? free.map(() => 0) : dueIn(advised);
    book.takePlan(advised.timeline, due, aimOfV(settings.policy, problem), settings);
    const runs = advised.timeline.traces.map(({ run }) => run);
    this.drafts = new Map(runs.map(({ id, windows }, train) => [id, windows.slice(due[train])]));

    const spareV = settings.policy === 'uncontrolled' ? Infinity : told.worstBetweenV(timeS, timeS + SOON_S) - reserveV;
    const isNear = runs.some(
      (run, train) => run.windows[due[train]] && run.timeAtS(run.windows[due[train]].fromM) < timeS + SOON_S / 2,
    );
    const { everyS } = CADENCE.find(({ withinV }) => isNear || spareV < withinV) ?? CADENCE[CADENCE.length - 1];
    const changesS = book.open
      .map(({ advice }) => advice.changedAtS + CHANGE_EVERY_S)
      .filter((atS) => atS > timeS && spareV > RELEASABLE_V);
    this.fullAtS = Math.min(timeS - (timeS % FULL_EVERY_S) + FULL_EVERY_S, ...changesS);
    this.replanAtS = Math.min(timeS - (timeS % everyS) + everyS, this.fullAtS);
  }

  /** It only informs, so one that is a little old will do. */
  private forecastUnadvised(told: Forecast): Forecast {
    const { problem } = told.timeline;
    const last = this.forecasts.unadvised;
    if (problem.free.every(({ train }) => train.start.limits.length === 0)) return told;
    if (last.startS === told.startS && last.timeline.problem.flow.network === problem.flow.network) return last;
    const bare = problem.free.map((run) =>
      run.train.start.limits.length > 0 ? new Run({ ...run.train, start: run.train.start.clone().hold([]) }) : run,
    );
    return new Forecast(problem, bare, false);
  }
}
