/** One train's advice: its open advisories, their lives, and the versioned parameter that carries them. */
import { formatClock } from '../../../shared/clock.ts';
import { round } from '../../../shared/numbers.ts';
import type { AdvisoryState, DayAdvisory } from '../../../shared/operation/events.ts';
import { STALE_AFTER_S } from '../../../shared/operation/frame.ts';
import type { PowerParameter, PowerWindow } from '../../../shared/operation/messages.ts';
import type { Train } from '../corridor/corridor.ts';
import { outside } from '../planning/windows.ts';
import { bandOf, isLower, type Limit, type Span } from '../train/limit.ts';
import type { TrackedTrain } from './tracker.ts';

const NO_LIMITS: Limit[] = [];
const REPEAT_EVERY_S = 10;
/** A parameter ends this long after the train should have left its last window, and is renewed if it has not. */
const VALID_FOR_S = 900;
const RENEW_BEFORE_S = 300;

export interface Entry {
  advisory: DayAdvisory;
  limit: Limit;
  /** Of the first parameter that carried it; Infinity until one has. */
  version: number;
}

export class TrainAdvice {
  readonly train: Train;
  open: Entry[] = [];
  /** Stretches on which the operator has decided. */
  readonly barred: Span[] = [];
  /** The delay that its advice comes to. */
  spentS = 0;
  changedAtS = -Infinity;
  /** Whether the windows differ from those last sent. */
  changed = false;
  private readonly onLife: (advisory: DayAdvisory) => void;
  private parameter: PowerParameter | null = null;
  private readonly limitsByVersion = new Map<number, Limit[]>();
  private sentAtS = -Infinity;
  private confirmedVersion = 0;
  private unconfirmedSinceS = Infinity;

  constructor(train: Train, onLife: (advisory: DayAdvisory) => void) {
    this.train = train;
    this.onLife = onLife;
  }

  get limits(): Limit[] {
    return this.open.map(({ limit }) => limit);
  }

  /** Those that the policy may take back. */
  get policyLimits(): Limit[] {
    return this.open.filter(({ advisory }) => advisory.source !== 'operator').map(({ limit }) => limit);
  }

  /** Whether the cab reports, but has let a parameter go unconfirmed for too long. */
  isUnresponsive(timeS: number): boolean {
    return timeS - this.unconfirmedSinceS > STALE_AFTER_S;
  }

  /** The advisory's state says whether it is to be sent, or only shadowed. */
  add(advisory: DayAdvisory, limit: Limit, timeS: number): void {
    this.open.push({ advisory, limit, version: Infinity });
    this.changedAtS = timeS;
    this.changed ||= advisory.state !== 'shadow';
    this.onLife(advisory);
  }

  withdraw(entry: Entry, timeS: number): void {
    this.changedAtS = timeS;
    this.changed ||= entry.advisory.state !== 'shadow';
    this.move(entry, 'withdrawn', timeS);
  }

  /** Takes over a parameter that was sent before a restart. */
  adopt(parameter: PowerParameter, entries: Omit<Entry, 'version'>[]): void {
    this.open = entries.map((entry) => ({ ...entry, version: parameter.version }));
    this.changedAtS = parameter.issuedAtS;
    this.keep(parameter);
  }

  /** Gives the train's motion the limits that its cab has confirmed. */
  hear({ motion, report }: TrackedTrain, timeS: number): void {
    this.confirmedVersion = report?.confirmedVersion ?? 0;
    motion.hold(this.limitsByVersion.get(this.confirmedVersion) ?? NO_LIMITS);
    const upToDate = this.confirmedVersion === (this.parameter?.version ?? 0);
    this.unconfirmedSinceS = upToDate ? Infinity : Math.min(this.unconfirmedSinceS, timeS);
    if (!this.limitsByVersion.has(this.confirmedVersion)) return;
    for (const entry of this.open) {
      if (entry.advisory.state === 'issued' && entry.version <= this.confirmedVersion)
        this.move(entry, 'confirmed', timeS);
    }
  }

  follow({ motion, phase, report }: TrackedTrain, timeS: number): void {
    for (const entry of this.open) {
      const { fromM, toM } = entry.limit;
      const untilS = Math.max(this.parameter?.validUntilS ?? 0, entry.advisory.expectedToS + VALID_FOR_S);
      // Where a train that has never reported is, is only assumed.
      if ((phase === 'gone' && report) || timeS > untilS) {
        this.move(entry, 'ended', timeS);
      } else if (phase === 'running' && report && motion.journey.train === this.train) {
        if (entry.advisory.state === 'confirmed' && motion.atM >= fromM) this.move(entry, 'in-force', timeS);
        if (motion.atM >= toM) this.move(entry, 'ended', timeS);
      }
    }
  }

  /**
   * What is to be sent now: a change, a renewal, or the last parameter again while the cab has not confirmed it.
   * `awaited` is false once the train has gone or been given up; what it holds is then left to expire.
   */
  outgoing(timeS: number, awaited: boolean): PowerParameter | null {
    const sent = this.open.filter(({ advisory }) => advisory.state !== 'shadow');
    const version = this.parameter?.version ?? 0;
    const expiring = sent.length > 0 && timeS > (this.parameter?.validUntilS ?? Infinity) - RENEW_BEFORE_S;
    // A cab that holds a higher version has it from an earlier centre, and would refuse ours.
    if (this.changed || (awaited && (expiring || this.confirmedVersion > version))) {
      const next = Math.max(version, this.confirmedVersion) + 1;
      for (const entry of sent) entry.version = Math.min(entry.version, next);
      const lastS = Math.max(timeS, ...sent.map(({ advisory }) => advisory.expectedToS));
      this.changed = false;
      this.keep({
        train: this.train.id,
        version: next,
        issuedAtS: timeS,
        validUntilS: Math.ceil(lastS) + VALID_FOR_S,
        windows: windowsOf(this.train, sent),
      });
    } else if (!awaited || this.confirmedVersion === version || timeS < this.sentAtS + REPEAT_EVERY_S) {
      return null;
    }
    this.sentAtS = timeS;
    return this.parameter;
  }

  private keep(parameter: PowerParameter): void {
    this.parameter = parameter;
    const limits = this.open
      .filter(({ advisory }) => advisory.state !== 'shadow')
      .map(({ limit }) => ({ ...limit, untilS: parameter.validUntilS }));
    this.limitsByVersion.set(parameter.version, limits);
  }

  private move(entry: Entry, state: AdvisoryState, atS: number): void {
    entry.advisory = { ...entry.advisory, state, life: [...entry.advisory.life, { state, atS }] };
    if (state === 'ended' || state === 'withdrawn') this.open = this.open.filter((other) => other !== entry);
    this.onLife(entry.advisory);
  }
}

/** The part of an advisory that says what the train is told. */
export function termsOf(
  train: Train,
  limit: Limit,
): Pick<DayAdvisory, 'train' | 'cap' | 'limitKw' | 'currentA' | 'fromKm' | 'toKm'> {
  return {
    train: train.id,
    cap: limit.cap,
    limitKw: round((limit.cap * train.stock.wheelPowerW) / 1e3, 0),
    currentA: limit.currentA < Infinity ? limit.currentA : null,
    ...bandOf(train, limit),
  };
}

/** A cab is sent no two windows that overlap: where advisories do, the lower cuts the other back. */
function windowsOf(train: Train, entries: readonly Entry[]): PowerWindow[] {
  return entries.flatMap(({ limit, advisory: { cap, currentA, reason, source } }, index) => {
    const forecastText = reason ? `Low line voltage forecast at ${formatClock(reason.dip.atS)}` : 'Weak supply';
    const text = source === 'operator' ? 'Limit set by the control room' : forecastText;
    const stronger = entries.filter(
      (other, place) => isLower(other.limit, limit) || (place < index && !isLower(limit, other.limit)),
    );
    return outside(
      [limit],
      stronger.map((other) => other.limit),
    ).map((span) => ({
      ...bandOf(train, span),
      reason: text,
      ...(currentA === null ? { cap } : { currentA }),
    }));
  });
}
