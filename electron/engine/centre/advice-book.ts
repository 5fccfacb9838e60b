import { clamp, round } from '../../../shared/numbers.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import type { PowerParameter } from '../../../shared/operation/messages.ts';
import type { AdvisoryReason } from '../../../shared/results/plan.ts';
import type { Train } from '../corridor/corridor.ts';
import { reasonOf } from '../planning/reasons.ts';
import type { Timeline } from '../planning/timeline.ts';
import { reachS } from '../train/driver.ts';
import { allowedDrawW, capOfDraw, isSameLimit, limitFor, limitsOf, type Limit } from '../train/limit.ts';
import type { Motion } from '../train/motion.ts';
import type { Tracker } from './tracker.ts';
import { termsOf, TrainAdvice, type Entry } from './train-advice.ts';

/** A closed advisory stays in the list this long. */
const SHOWN_CLOSED_S = 120;

/** Every train's advice, and the list of it that the operator sees. */
export class AdviceBook {
  /** Parameters sent, other than repeats and renewals. */
  changes = 0;
  readonly advisedTrains = new Set<string>();
  private readonly tracker: Tracker;
  private readonly onLife: (advisory: DayAdvisory) => void;
  private readonly byTrain = new Map<string, TrainAdvice>();
  /** Those of trains that may still need something sent or ended. */
  private readonly active = new Set<TrainAdvice>();
  private closed: DayAdvisory[] = [];
  private planned: Omit<Entry, 'version'>[] = [];
  private list: DayAdvisory[] | null = null;
  private issuedThisSecond = { timeS: -1, count: 0 };

  constructor(tracker: Tracker, onLife: (advisory: DayAdvisory) => void) {
    this.tracker = tracker;
    this.onLife = onLife;
  }

  /** It is the same array until something changes. */
  get advisories(): DayAdvisory[] {
    return (this.list ??= [
      ...[...this.open.map(({ entry }) => entry), ...this.planned].map(({ advisory }) => advisory),
      ...this.closed,
    ]);
  }

  get open(): { advice: TrainAdvice; entry: Entry }[] {
    return [...this.active].flatMap((advice) => advice.open.map((entry) => ({ advice, entry })));
  }

  adviceOf(train: Train): TrainAdvice {
    let advice = this.byTrain.get(train.id);
    if (!advice) this.byTrain.set(train.id, (advice = new TrainAdvice(train, (advisory) => this.note(advisory))));
    this.active.add(advice);
    return advice;
  }

  /** `motion` is the train as it is now. */
  issue(motion: Motion, limit: Limit, reason: AdvisoryReason | null, source: string, shadow: boolean): void {
    const { timeS } = this.tracker.traffic;
    const advice = this.adviceOf(motion.journey.train);
    advice.spentS += delayS(motion, advice.limits, limit);
    const state = shadow ? 'shadow' : 'issued';
    const advisory = draft(this.nextId(timeS), motion, limit, reason, source);
    advice.add({ ...advisory, state, life: [{ state, atS: timeS }] }, limit, timeS);
    if (!shadow) this.advisedTrains.add(advisory.train);
  }

  /** What is left of the window no longer counts against the delay that the train may be given. */
  withdraw(motion: Motion, limit: Limit): void {
    const advice = this.adviceOf(motion.journey.train);
    const entry = advice.open.find((open) => open.limit === limit);
    if (!entry) return;
    advice.withdraw(entry, this.tracker.traffic.timeS);
    advice.spentS -= delayS(motion, advice.limits, limit);
  }

  withdrawAll(chosen: (advisory: DayAdvisory) => boolean): void {
    for (const { advice, entry } of this.open) {
      if (!chosen(entry.advisory)) continue;
      advice.withdraw(entry, this.tracker.traffic.timeS);
      // The operator's change and the new policy's first advice go out as one.
      advice.changedAtS = -Infinity;
      advice.spentS = 0;
    }
  }

  /** Issues the first `due[train]` windows of each train's run, and lists the rest as planned. */
  takePlan(
    timeline: Timeline,
    due: number[],
    aimV: number | null,
    { policy, shadow }: { policy: string; shadow: boolean },
  ): void {
    const before = this.planned;
    this.planned = timeline.traces.flatMap(({ run }, train) =>
      run.windows.flatMap((window, index) => {
        const { start, referenceV } = run.train;
        const limit = limitFor(start.journey.train.stock, window, referenceV);
        const reason = (): AdvisoryReason | null => (aimV === null ? null : reasonOf(timeline, train, window, aimV));
        if (index < due[train]) {
          this.issue(start, limit, reason(), policy, shadow);
          return [];
        }
        const id = `P${index - due[train] + 1}-${run.id}`.slice(0, 200);
        const shown = before.find((own) => own.advisory.id === id && isSameLimit(own.limit, limit));
        return shown ?? { limit, advisory: draft(id, start, limit, reason(), policy) };
      }),
    );
    if (before.length !== this.planned.length || before.some((shown, index) => shown !== this.planned[index]))
      this.list = null;
  }

  /** An advisory that can still be changed: an open one, or a planned one. */
  find(id: string): Omit<Entry, 'version'> | undefined {
    return [...this.open.map(({ entry }) => entry), ...this.planned].find(({ advisory }) => advisory.id === id);
  }

  /** Takes over a parameter from before a restart. Those of its windows that are in `known` keep their identity. */
  adopt(parameter: PowerParameter, known: readonly DayAdvisory[], source: string, referenceV: number): void {
    const { timeS } = this.tracker.traffic;
    const motion = this.tracker.trains.get(parameter.train)?.motion;
    if (!motion || parameter.validUntilS < timeS) return;
    const { train } = motion.journey;
    const { stock } = train;
    const entries = limitsOf(train, parameter).map((told, index) => {
      const { fromKm, toKm } = parameter.windows[index];
      const same = known.find(
        (old) => old.train === train.id && old.fromKm === fromKm && old.toKm === toKm && old.state !== 'planned',
      );
      const cap = same?.cap ?? clamp(round(capOfDraw(stock, allowedDrawW(stock, told, referenceV)), 2), 0.01, 1);
      const limit = { ...told, cap, untilS: Infinity };
      if (same) return { limit, advisory: same };
      const life = [{ state: 'issued' as const, atS: timeS }];
      const advisory = { ...draft(this.nextId(timeS), motion, limit, null, source), state: life[0].state, life };
      this.note({ ...advisory, expectedToS: timeS });
      return { limit, advisory: { ...advisory, expectedToS: timeS } };
    });
    const isOpen = ({ advisory }: (typeof entries)[number]): boolean =>
      !['ended', 'withdrawn'].includes(advisory.state);
    this.adviceOf(train).adopt(parameter, entries.filter(isOpen));
    if (entries.length > 0) this.advisedTrains.add(train.id);
    this.list = null;
  }

  /** Moves each advisory on with its train. */
  follow(): void {
    const { tracker } = this;
    const { timeS } = tracker.traffic;
    for (const advice of this.active) {
      const tracked = tracker.trains.get(advice.train.id);
      if (tracked) advice.follow(tracked, timeS);
    }
    while (this.closed.length > 0 && (this.closed.at(-1)?.life.at(-1)?.atS ?? 0) + SHOWN_CLOSED_S < timeS) {
      this.closed.pop();
      this.list = null;
    }
  }

  outgoing(): PowerParameter[] {
    const { tracker } = this;
    const parameters: PowerParameter[] = [];
    for (const advice of this.active) {
      const tracked = tracker.trains.get(advice.train.id);
      const awaited = tracked !== undefined && tracked.phase !== 'gone';
      if (advice.changed) this.changes++;
      const parameter = advice.outgoing(tracker.traffic.timeS, awaited);
      if (parameter) parameters.push(parameter);
      if (!awaited && advice.open.length === 0) this.active.delete(advice);
    }
    return parameters;
  }

  /** From the time, so that ids stay unique through a restart. */
  private nextId(timeS: number): string {
    if (this.issuedThisSecond.timeS !== timeS) this.issuedThisSecond = { timeS, count: 0 };
    return `A${timeS}-${++this.issuedThisSecond.count}`;
  }

  private note(advisory: DayAdvisory): void {
    if (advisory.state === 'ended' || advisory.state === 'withdrawn') this.closed.unshift(advisory);
    this.list = null;
    this.onLife(advisory);
  }
}

function draft(id: string, motion: Motion, limit: Limit, reason: AdvisoryReason | null, source: string): DayAdvisory {
  const [expectedFromS, expectedToS] = [limit.fromM, limit.toM].map((atM) =>
    Math.ceil(reachS(motion, [...motion.limits, limit], atM)),
  );
  return {
    id,
    ...termsOf(motion.journey.train, limit),
    source,
    reason,
    state: 'planned',
    life: [],
    expectedFromS,
    expectedToS,
  };
}

/** What one limit more costs a train with the line to itself. Amperes count as the cap that they mean. */
function delayS(motion: Motion, held: readonly Limit[], limit: Limit): number {
  const asCaps = (limits: readonly Limit[]): Limit[] => limits.map((own) => ({ ...own, currentA: Infinity }));
  return reachS(motion, asCaps([...held, limit])) - reachS(motion, asCaps(held));
}
