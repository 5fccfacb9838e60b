/**
 * What a signaller can tell trains that have no connected cab: a few rules, each for one stock in one direction,
 * between two stations and two times.
 *
 * Nothing corrects such a plan once it is given, so two scorecards judge it. One holds it to the aim on the day as
 * timetabled. The other prices what it would fall short by on a weak supply with late trains, and is also the quick
 * first look at each change. The search takes the best change of one rule until none gains.
 */
import { formatClock } from '../../../../shared/clock.ts';
import { clamp, round } from '../../../../shared/numbers.ts';
import type { BroadcastRule } from '../../../../shared/results/plan.ts';
import type { Station } from '../../../../shared/scenario/schema.ts';
import type { Train } from '../../corridor/corridor.ts';
import { LoadFlow } from '../../supply/load-flow.ts';
import { overlaps, type Span, type Window } from '../../train/limit.ts';
import { describeDip } from '../dips.ts';
import { findPins } from '../enforcing.ts';
import type { Decision, Policy, Problem } from '../problem.ts';
import { Run, type Spread } from '../run.ts';
import { Scorecard } from '../scorecard.ts';
import { lowestTick, spellsBelow } from '../timeline.ts';
import { outside } from '../windows.ts';

const MOST_RULES = 3;
/** Towards the weak end of typical conditions. */
const POOR_DAY = {
  source: 0.98,
  impedance: 1.07,
  /** A long day is looked at in longer steps. */
  stepS: { least: 5, most: 30, count: 1500 },
  spread: { earlyS: 5, lateS: 90, lateByStopS: 15, latestS: 150, surgeW: 0, earlyEndM: 0 },
  weights: { perInfeasibleS: 100, perShortS: 0, perShortVoltS: 6e-4 },
};
const ON_TIME: Spread = { earlyS: 0, lateS: 0, lateByStopS: 0, latestS: 0, surgeW: 0, earlyEndM: 0 };
/** New rules are drawn from this many of the lowest dips, and this many of the trains that cause each. */
const DIPS_TRIED = 2;
const CAUSES_TRIED = 3;
const DIP_GAP_S = 60;
/** In snapshots, so that the plan is the same on every machine: to reach the aim, and once it is reached. */
const MOST_EFFORT = 3_000_000;
const MOST_EASING_EFFORT = 600_000;
/** Of the changes that look best at first, this many are judged in full, or as many as it takes to find a gain. */
const CHANGES_JUDGED = 12;
const TIGHTENINGS = 3;
/** A rule's times reach this far beyond its first and last train, short of taking in another. */
const TIME_MARGIN_S = 600;

/** The trains of one stock in one direction, and the stations in the order in which they meet them. */
interface Group {
  stock: string;
  direction: 1 | -1;
  trains: number[];
  stations: Station[];
}

/** It covers the group's trains that are due to leave or pass station `from` between the two times. */
interface Rule {
  group: Group;
  from: number;
  to: number;
  level: number;
  fromS: number;
  toS: number;
}

export const broadcast: Policy = { judge: 'solver', planner: () => (problem) => new RuleSearch(problem).decide() };

class RuleSearch {
  private readonly problem: Problem;
  private readonly timetabled: Scorecard;
  private poor?: Scorecard;
  private readonly groups: Group[];
  private rules: Rule[] = [];
  private isShort = true;

  constructor(problem: Problem) {
    this.problem = problem;
    this.timetabled = new Scorecard({ ...problem, free: respread(problem, ON_TIME) });
    const kindOf = (train: number): Train => problem.free[train].train.start.journey.train;
    const byKind = Map.groupBy(problem.free.keys(), (train) => `${kindOf(train).direction} ${kindOf(train).stock.id}`);
    this.groups = Array.from(byKind.values(), (trains) => {
      const { stock, direction } = kindOf(trains[0]);
      const byKm = new Map(problem.scenario.route.stations.map((station) => [station.km, station]));
      return {
        stock: stock.id,
        direction,
        trains,
        stations: [...byKm.values()].sort((a, b) => direction * (a.km - b.km)),
      };
    });
  }

  decide(): Decision {
    const { timetabled, problem } = this;
    timetabled.tighten();
    if (timetabled.shortfall.shortS > 0 && problem.caps.length > 0) {
      const unadvisedS = timetabled.shortfall.infeasibleS;
      for (let round = 0; round < TIGHTENINGS; round++) {
        this.isShort = true;
        while (this.searches() && this.improve());
        this.apply(timetabled, this.rules);
        if (!timetabled.verify()) timetabled.exact = true;
        else if (!timetabled.tighten()) break;
      }
      if (timetabled.shortfall.infeasibleS > unadvisedS) this.apply(timetabled, (this.rules = []));
    }
    return {
      plan: timetabled.plan,
      rules: this.rules.toSorted((a, b) => a.fromS - b.fromS).map((rule) => this.publish(rule)),
      ...(findPins(timetabled.timeline).size > 0 && { holds: false }),
    };
  }

  private searches(): boolean {
    const effort = this.timetabled.work + (this.poor?.work ?? 0);
    return effort < (this.isShort ? MOST_EFFORT : MOST_EASING_EFFORT) && !this.problem.outOfTime();
  }

  /** Takes the best change, if any gains. */
  private improve(): boolean {
    const { timetabled, rules } = this;
    const poor = (this.poor ??= new Scorecard(poorDay(this.problem, timetabled.timeline.length * this.problem.stepS)));
    const quickTotal = (tried: Rule[]): number => (this.apply(poor, tried) ? poor.total() : Infinity);
    const shortfall = (tried: Rule[]): number =>
      this.apply(timetabled, tried) ? timetabled.total() - timetabled.costS : Infinity;
    let least = quickTotal(rules) + shortfall(rules) - 1e-6;
    this.isShort = timetabled.shortfall.shortS > 0;
    const changes = new Map(this.changes(poor).map((tried) => [JSON.stringify(this.planOf(tried)), tried]));
    const looked: { tried: Rule[]; total: number }[] = [];
    for (const tried of changes.values()) {
      if (this.searches()) looked.push({ tried, total: quickTotal(tried) });
    }
    for (const [rank, { tried, total }] of looked.sort((a, b) => a.total - b.total).entries()) {
      if (total >= least || (rank >= CHANGES_JUDGED && (this.rules !== rules || !this.searches()))) break;
      const whole = total + shortfall(tried);
      if (whole < least) [least, this.rules] = [whole, tried];
    }
    return this.rules !== rules;
  }

  /** The rules with one added, widened, eased or dropped. Both scorecards must stand at the present rules. */
  private changes(poor: Scorecard): Rule[][] {
    const { rules, timetabled } = this;
    const added = this.remedies(this.isShort ? timetabled : poor).flatMap((remedy) => [
      ...(rules.length < MOST_RULES ? [[...rules, remedy]] : []),
      ...rules.flatMap((rule, index) =>
        rule.group === remedy.group ? [rules.with(index, this.joined(rule, remedy))] : [],
      ),
    ]);
    const altered = rules.flatMap((rule, index) => [
      rules.toSpliced(index, 1),
      ...this.neighbours(rule).map((other) => rules.with(index, other)),
    ]);
    return [...added, ...altered].filter((tried) => tried.every((rule) => this.covered(rule).length > 0));
  }

  /** Rules that hold a train back where it causes one of the lowest dips, or on the stretch before. */
  private remedies({ timeline, lowestV, aimV, problem }: Scorecard): Rule[] {
    const future = timeline.sensitivity ? 'worst' : 'expected';
    const dips = spellsBelow(lowestV, timeline.first, aimV, DIP_GAP_S / problem.stepS)
      .map((spell) => ({ spell, tick: lowestTick(lowestV, timeline.first, spell) }))
      .sort((a, b) => lowestV[a.tick - timeline.first] - lowestV[b.tick - timeline.first]);
    const isInDip = (train: number, { fromM, toM }: Span): boolean => {
      const [fromTick, toTick] = [fromM, toM].map((atM) => problem.free[train].timeAtS(atM) / problem.stepS);
      return dips.some(({ tick }) => tick >= fromTick && tick <= toTick);
    };
    return dips.slice(0, DIPS_TRIED).flatMap(({ spell, tick }) =>
      describeDip(timeline, spell, tick, future)
        .causes.slice(0, CAUSES_TRIED)
        .flatMap((cause) => {
          const train = problem.free.findIndex(({ id }) => id === cause.train);
          const group = this.groups.find(({ trains }) => trains.includes(train)) as Group;
          const atM = timeline.traces[train].travelledM(tick, future);
          const next = group.stations.findIndex(({ km }) => group.direction * km * 1e3 > atM);
          const to = next < 0 ? group.stations.length - 1 : next;
          return [to, to - 1]
            .filter((end) => end > 0)
            .flatMap((end) => {
              const allDay = { group, from: end - 1, to: end, level: 0, fromS: -Infinity, toS: Infinity };
              // A timetable repeats its dips, so one rule may take in the train's like in all of them.
              const alike = this.covered(allDay).filter((other) => isInDip(other, spanOfRule({ ...allDay, to })));
              const timed = [[train, ...alike], [train]].map((trains) => this.timedFor(allDay, trains));
              return timed.flatMap((rule) => problem.caps.map((_, level) => ({ ...rule, level })));
            });
        }),
    );
  }

  /** One rule for the trains and the stretches of two, at the second's level. */
  private joined(rule: Rule, other: Rule): Rule {
    const stretch = { ...other, from: Math.min(rule.from, other.from), to: Math.max(rule.to, other.to) };
    return this.timedFor(stretch, [...this.covered(rule), ...this.covered(other)]);
  }

  private timedFor(rule: Rule, trains: number[]): Rule {
    const timesS = trains.map((train) => this.dueS(rule, train));
    return { ...rule, fromS: Math.min(...timesS), toS: Math.max(...timesS) };
  }

  private neighbours(rule: Rule): Rule[] {
    const { group, from, to, level } = rule;
    const trains = this.covered(rule);
    const over = (change: Partial<Rule>, own = trains): Rule[] => {
      const other = { ...rule, ...change };
      const isLegal = other.from >= 0 && other.from < other.to && other.to < group.stations.length;
      return isLegal && other.level in this.problem.caps ? [this.timedFor(other, own)] : [];
    };
    return [
      ...[-1, 1].flatMap((step) => [
        over({ level: level + step }),
        over({ from: from + step }),
        over({ to: to + step }),
      ]),
      over({}, trains.slice(1)),
      over({}, trains.slice(0, -1)),
      over({}, this.covered({ ...rule, fromS: -Infinity, toS: Infinity })),
    ].flat();
  }

  private dueS(stretch: Pick<Rule, 'group' | 'from' | 'to'>, train: number): number {
    // A metre on, so that the time is when it leaves a stop, not when it arrives. Signallers work in whole minutes.
    return 60 * Math.floor(this.problem.free[train].timeAtS(spanOfRule(stretch).fromM + 1) / 60);
  }

  /** In order of time. */
  private covered(rule: Rule): number[] {
    const span = spanOfRule(rule);
    return rule.group.trains
      .filter((train) => {
        const { startM, endM } = this.problem.free[train].train.start.journey;
        const dueS = this.dueS(rule, train);
        return overlaps(span, { fromM: startM, toM: endM }) && dueS >= rule.fromS && dueS <= rule.toS;
      })
      .sort((a, b) => this.dueS(rule, a) - this.dueS(rule, b));
  }

  /** Where two rules cover a train, the lower limit holds. */
  private planOf(rules: Rule[]): Window[][] {
    const plan = this.problem.free.map((): Window[] => []);
    for (const rule of rules.toSorted((a, b) => b.level - a.level)) {
      const window = { ...spanOfRule(rule), cap: this.problem.caps[rule.level] };
      for (const train of this.covered(rule)) plan[train].push(...outside([window], plan[train]));
    }
    return plan.map((windows) => windows.sort((a, b) => a.fromM - b.fromM));
  }

  /** Brings a scorecard to some rules. False if they would stall a train, or delay one too much. */
  private apply(card: Scorecard, rules: Rule[]): boolean {
    return this.planOf(rules).every((windows, train) => {
      if (JSON.stringify(windows) === JSON.stringify(card.windowsOf(train))) return true;
      return card.attempt(train, windows);
    });
  }

  private publish(rule: Rule): BroadcastRule {
    const { group, from, to, level } = rule;
    const trains = this.covered(rule);
    const timesS = trains.map((train) => this.dueS(rule, train));
    const othersS = this.covered({ ...rule, fromS: -Infinity, toS: Infinity }).map((train) => this.dueS(rule, train));
    const [firstS, lastS] = [Math.min(...timesS), Math.max(...timesS)];
    const marginS = (gapsS: number[]): number =>
      60 * Math.floor(Math.min(TIME_MARGIN_S, ...gapsS.filter((gapS) => gapS > 0).map((gapS) => gapS / 2)) / 60);
    const clock = (timeS: number): string => formatClock(timeS).slice(0, -3);
    const endsKm = [from, to].map((station) => group.stations[station].km);
    return {
      stock: group.stock,
      direction: group.direction > 0 ? 'increasing' : 'decreasing',
      cap: this.problem.caps[level],
      from: group.stations[from].id,
      to: group.stations[to].id,
      fromKm: Math.min(...endsKm),
      toKm: Math.max(...endsKm),
      fromTime: clock(firstS - marginS(othersS.map((otherS) => firstS - otherS))),
      toTime: clock(lastS + Math.max(60, marginS(othersS.map((otherS) => otherS - lastS)))),
      trains: trains.map((train) => this.problem.free[train].id),
    };
  }
}

function spanOfRule({ group: { stations, direction }, from, to }: Pick<Rule, 'group' | 'from' | 'to'>): Span {
  return { fromM: round(direction * stations[from].km * 1e3, 3), toM: round(direction * stations[to].km * 1e3, 3) };
}

const respread = ({ free }: Problem, spread: Spread): Run[] =>
  free.map((run) => new Run({ ...run.train, spread }, [], run));

function poorDay(problem: Problem, lengthS: number): Problem {
  const { source, impedance, spread, weights } = POOR_DAY;
  const { least, most, count } = POOR_DAY.stepS;
  const stepS = clamp(Math.round(lengthS / count), least, most);
  const worstFlow = new LoadFlow(problem.flow.network);
  worstFlow.sourceFactor.fill(source);
  worstFlow.impedanceFactor.fill(impedance);
  return { ...problem, worstFlow, stepS, weights, free: respread(problem, spread) };
}
