import { round } from '../../../../shared/numbers.ts';
import type { DayAdvisory } from '../../../../shared/operation/events.ts';
import type { PowerParameter } from '../../../../shared/operation/messages.ts';
import type { Course } from '../course.ts';
import { limitsOf, type Limit } from '../limit.ts';
import type { Motion } from '../motion.ts';
import { Ledger, termsOf, type Entry } from './ledger.ts';
import { arrivalS, reachesS, type Plan, type PlannedLimit } from './situation.ts';
import type { Tracker } from './tracker.ts';

/** A closed advisory stays in the list this long. */
const SHOWN_CLOSED_S = 120;

/** Every train's advice, and the list of it that the operator sees. */
export class AdviceBook {
  /** Parameters sent, other than repeats and renewals. */
  changes = 0;
  readonly advisedTrains = new Set<string>();
  private readonly tracker: Tracker;
  private readonly onLife: (advisory: DayAdvisory) => void;
  private readonly ledgers = new Map<string, Ledger>();
  /** Those of trains that may still need something sent or ended. */
  private readonly active = new Set<Ledger>();
  private closed: DayAdvisory[] = [];
  private planned = new Map<PlannedLimit, DayAdvisory>();
  private list: DayAdvisory[] | null = null;
  private issuedThisSecond = { timeS: -1, count: 0 };

  constructor(tracker: Tracker, onLife: (advisory: DayAdvisory) => void) {
    this.tracker = tracker;
    this.onLife = onLife;
  }

  /** It is the same array until something changes. */
  get advisories(): DayAdvisory[] {
    return (this.list ??= [...this.open.map(({ entry }) => entry.advisory), ...this.planned.values(), ...this.closed]);
  }

  get open(): { ledger: Ledger; entry: Entry }[] {
    return [...this.active].flatMap((ledger) => ledger.open.map((entry) => ({ ledger, entry })));
  }

  ledgerOf(course: Course): Ledger {
    let ledger = this.ledgers.get(course.train.id);
    if (!ledger) this.ledgers.set(course.train.id, (ledger = new Ledger(course, (advisory) => this.note(advisory))));
    this.active.add(ledger);
    return ledger;
  }

  /** `motion` is the train as it is now, with the limits that it holds. */
  issue(motion: Motion, limit: PlannedLimit, source: string, shadow: boolean): void {
    const { timeS } = this.tracker.traffic;
    const ledger = this.ledgerOf(motion.course);
    const held = ledger.limits;
    ledger.spentS += arrivalS(motion, timeS, [...held, limit]) - arrivalS(motion, timeS, held);
    const state = shadow ? 'shadow' : 'issued';
    const advisory = this.draft(this.nextId(timeS), motion, limit, source);
    ledger.add({ ...advisory, state, life: [{ state, atS: timeS }] }, limit, timeS);
    if (!shadow) this.advisedTrains.add(advisory.train);
  }

  /** What is left of the window no longer counts against the delay that the train may be given. */
  withdraw(motion: Motion, limit: Limit): void {
    const { timeS } = this.tracker.traffic;
    const ledger = this.ledgerOf(motion.course);
    const held = ledger.limits;
    const entry = ledger.open.find((open) => open.limit === limit);
    if (!entry) return;
    ledger.withdraw(entry, timeS);
    ledger.spentS -= arrivalS(motion, timeS, held) - arrivalS(motion, timeS, ledger.limits);
  }

  /** Lists what the policy intends to issue. */
  show(plan: Plan, motionOf: (course: Course) => Motion, source: string): void {
    const planned = new Map<PlannedLimit, DayAdvisory>();
    for (const [course, limits] of plan) {
      limits.forEach((limit, index) => {
        const id = `P${index + 1}-${course.train.id}`.slice(0, 200);
        const shown = this.planned.get(limit);
        planned.set(limit, shown?.id === id ? shown : this.draft(id, motionOf(course), limit, source));
      });
    }
    const same =
      planned.size === this.planned.size && [...planned].every(([key, shown]) => this.planned.get(key) === shown);
    this.planned = planned;
    if (!same) this.list = null;
  }

  /** An advisory that can still be changed: an open one, or a planned one. */
  find(id: string): { advisory: DayAdvisory; limit: Limit } | undefined {
    const entry = this.open.find((open) => open.entry.advisory.id === id)?.entry;
    if (entry) return entry;
    const [limit, advisory] = [...this.planned].find(([, shown]) => shown.id === id) ?? [];
    return limit && advisory && { advisory, limit };
  }

  /** Takes over a parameter from before a restart. Those of its windows that are in `known` keep their identity. */
  adopt(parameter: PowerParameter, known: readonly DayAdvisory[], source: string, referenceV: number): void {
    const { timeS } = this.tracker.traffic;
    const motion = this.tracker.contacts.get(parameter.train)?.motion;
    if (!motion || parameter.validUntilS < timeS) return;
    const { train } = motion.course;
    const { stock } = train;
    const entries = limitsOf(train, parameter).map((told, index) => {
      const { fromKm, toKm } = parameter.windows[index];
      const same = known.find(
        (old) => old.train === train.id && old.fromKm === fromKm && old.toKm === toKm && old.state !== 'planned',
      );
      const wheelW = (told.currentA * referenceV * stock.powerFactor - stock.auxiliaryW) * stock.efficiency;
      const cap = same?.cap ?? Math.min(told.cap, Math.max(0.01, round(wheelW / stock.wheelPowerW, 2)));
      const limit = { ...told, cap, untilS: Infinity };
      if (same) return { limit, advisory: same };
      const life = [{ state: 'issued' as const, atS: timeS }];
      const advisory = { ...this.draft(this.nextId(timeS), motion, limit, source), state: life[0].state, life };
      this.note({ ...advisory, expectedToS: timeS });
      return { limit, advisory: { ...advisory, expectedToS: timeS } };
    });
    const isOpen = ({ advisory }: (typeof entries)[number]): boolean =>
      !['ended', 'withdrawn'].includes(advisory.state);
    this.ledgerOf(motion.course).adopt(parameter, entries.filter(isOpen));
    if (entries.length > 0) this.advisedTrains.add(train.id);
    this.list = null;
  }

  /** Moves each advisory on with its train. */
  follow(): void {
    const { tracker } = this;
    const { timeS } = tracker.traffic;
    for (const ledger of this.active) {
      const contact = tracker.contacts.get(ledger.course.train.id);
      if (contact) ledger.follow(contact, timeS);
    }
    while (this.closed.length > 0 && (this.closed.at(-1)?.life.at(-1)?.atS ?? 0) + SHOWN_CLOSED_S < timeS) {
      this.closed.pop();
      this.list = null;
    }
  }

  outgoing(): PowerParameter[] {
    const { tracker } = this;
    const parameters: PowerParameter[] = [];
    for (const ledger of this.active) {
      const contact = tracker.contacts.get(ledger.course.train.id);
      const awaited = contact !== undefined && tracker.isAwaited(contact);
      if (ledger.changed) this.changes++;
      const parameter = ledger.outgoing(tracker.traffic.timeS, awaited);
      if (parameter) parameters.push(parameter);
      if (!awaited && ledger.open.length === 0) this.active.delete(ledger);
    }
    return parameters;
  }

  private draft(id: string, motion: Motion, limit: PlannedLimit, source: string): DayAdvisory {
    const { timeS } = this.tracker.traffic;
    const limits = [...motion.limits, limit];
    return {
      id,
      ...termsOf(motion.course, limit),
      source,
      reason: limit.reason ?? null,
      state: 'planned',
      life: [],
      expectedFromS: reachesS(motion, timeS, limits, limit.fromM),
      expectedToS: reachesS(motion, timeS, limits, limit.toM),
    };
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
