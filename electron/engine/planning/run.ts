/** A train driven under some windows, with a record of its steps. Legs are driven when asked for, and shared. */
import type { VoltageLimits } from '../corridor/load.ts';
import { decide } from '../train/driver.ts';
import { isSameLimit, limitFor, overlaps, type Limit, type Span, type Window } from '../train/limit.ts';
import type { Motion } from '../train/motion.ts';
import { feed } from '../train/traffic.ts';

/** What the other trains and the supply do to a train: by step from `fromS`, how far it may go and its voltage. */
export interface Hindrance {
  fromS: number;
  stepS: number;
  authorityM: number[];
  voltageV: number[];
  limits: VoltageLimits;
}

/** How far off its times a train may be. Each stop still to come adds to the lateness, up to `latestS`. */
export interface Spread {
  earlyS: number;
  lateS: number;
  lateByStopS: number;
  latestS: number;
  /** What it may draw beyond the model's while it holds a speed, and how soon before a window's end it may take power. */
  surgeW: number;
  earlyEndM: number;
}

export interface PlannedTrain {
  /** As it is at the start, holding the limits that it has been given. */
  start: Motion;
  hindrance: Hindrance | null;
  spread: Spread;
  /** Where the link carries amperes: the voltage at which a window gives its cap. */
  referenceV: number | null;
  /** No new window may begin before this, or touch a stretch on which the operator has decided. */
  openM: number;
  barred: readonly Span[];
  allowedDelayS: number;
}

/** The record of one step, as it begins. */
export const STEP = { timeS: 0, atM: 1, speedMps: 2, rateMps2: 3, effortCap: 4, currentA: 5, stretch: 6, width: 7 };

/** From leaving one call to leaving the next at which the driver thinks afresh. */
export interface Leg {
  start: Motion;
  end: Motion;
  limits: readonly Limit[];
  steps: number[];
}

export class Run {
  readonly train: PlannedTrain;
  readonly windows: readonly Window[];
  private readonly limits: readonly Limit[];
  private readonly legs: Leg[] = [];
  private readonly known: readonly Leg[];

  /** Legs that `like` drove from the same state and under the same limits are not driven again. */
  constructor(train: PlannedTrain, windows: readonly Window[] = [], like?: Run) {
    const { start, referenceV } = train;
    this.train = train;
    this.windows = windows;
    const limits = [
      ...start.limits,
      ...windows.map((window) => limitFor(start.journey.train.stock, window, referenceV)),
    ];
    const { earlyEndM } = train.spread;
    const endsEarly = ({ toM }: Limit): boolean =>
      earlyEndM > 0 && toM - earlyEndM > start.atM && !limits.some((next) => next.fromM <= toM && next.toM > toM);
    this.limits = limits.map((limit) => (endsEarly(limit) ? { ...limit, toM: limit.toM - earlyEndM } : limit));
    this.known = like?.legs ?? [];
  }

  get id(): string {
    return this.train.start.id;
  }

  get endS(): number {
    return this.stateBy(Infinity).endS;
  }

  /** Travelled; Infinity if it never stalls. */
  get stalledAtM(): number {
    return Math.min(...this.legsUntil(Infinity).map(({ end }) => end.stalledAtM));
  }

  /** At least those that begin before a time. */
  legsUntil(timeS: number): readonly Leg[] {
    this.stateBy(timeS);
    return this.legs;
  }

  /** When the head first reaches a place; the start or the end of the run for one that it never passes. */
  timeAtS(atM: number): number {
    const { start } = this.train;
    if (atM <= start.atM) return start.started ? start.timeS : start.readyS;
    const { steps, end } = this.legs.find((leg) => leg.end.atM >= atM) ?? this.legReaching(atM);
    if (end.atM < atM) return end.endS;
    let step = 0;
    while (step + STEP.width < steps.length && steps[step + STEP.width + STEP.atM] < atM) step += STEP.width;
    const [speedMps, beyondM] = [steps[step + STEP.speedMps], atM - steps[step + STEP.atM]];
    const reachedMps = Math.sqrt(Math.max(0, speedMps * speedMps + 2 * steps[step + STEP.rateMps2] * beyondM));
    return steps[step + STEP.timeS] + (2 * beyondM) / (speedMps + reachedMps || Infinity);
  }

  /** The time in which two runs of a train differ; `toS` is Infinity unless slack puts them on the same times again. */
  differenceFrom(other: Run): { fromS: number; toS: number } {
    const [ours, theirs] = [this.legsUntil(Infinity), other.legsUntil(Infinity)];
    const mismatch = ({ steps }: Leg, index: number): number => {
      const others = theirs[index].steps;
      return steps === others ? -1 : steps.findIndex((value, at) => value !== others[at]);
    };
    const differs = (leg: Leg, index: number): boolean =>
      leg.end.timeS !== theirs[index].end.timeS || mismatch(leg, index) >= 0;
    const first = ours.findIndex(differs);
    if (first < 0) return { fromS: this.endS, toS: this.endS };
    const at = mismatch(ours[first], first);
    const [oursS, theirsS] = [ours, theirs].map(
      (legs) => legs[first].steps[at - (at % STEP.width)] ?? legs[first].start.timeS,
    );
    return { fromS: Math.min(oursS, theirsS), toS: ours[ours.findLastIndex(differs) + 1]?.start.timeS ?? Infinity };
  }

  private legReaching(atM: number): Leg {
    for (let end = this.stateBy(-Infinity); end.atM < atM && end.endS === Infinity;) end = this.addLeg(end);
    return this.legs[this.legs.length - 1];
  }

  private stateBy(timeS: number): Motion {
    let end = this.legs.at(-1)?.end ?? this.addLeg(this.train.start);
    while (end.endS === Infinity && end.timeS <= timeS) end = this.addLeg(end);
    return end;
  }

  private addLeg(start: Motion): Motion {
    const { calls, direction } = start.journey.train;
    const span = { fromM: start.atM, toM: direction * calls[start.stretch.dueCall].positionM };
    const limits = this.limits.filter((limit) => overlaps(limit, span));
    const known = this.known[this.legs.length];
    const leg = known && isSame(known, start, limits) ? known : driveLeg(start, limits, this.train.hindrance);
    this.legs.push(leg);
    return leg.end;
  }
}

function isSame(leg: Leg, start: Motion, limits: readonly Limit[]): boolean {
  const { timeS, speedMps, limit } = leg.start;
  return (
    timeS === start.timeS &&
    speedMps === start.speedMps &&
    limit.cap === start.limit.cap &&
    limits.length === leg.limits.length &&
    limits.every((own, index) => isSameLimit(own, leg.limits[index]))
  );
}

function driveLeg(start: Motion, limits: readonly Limit[], hindrance: Hindrance | null): Leg {
  const motion = start.clone().hold(limits);
  const { dueCall } = motion.stretch;
  const steps: number[] = [];
  while (motion.endS === Infinity && (motion.stretch.dueCall === dueCall || motion.timeS < motion.readyS)) {
    const index = hindrance ? Math.floor((motion.timeS - hindrance.fromS) / hindrance.stepS) : -1;
    if (hindrance && index >= 0 && index < hindrance.voltageV.length) {
      feed(motion, hindrance.voltageV[index], hindrance.limits);
      const { authorityM, fromS, stepS } = hindrance;
      let next = index + 1;
      while (authorityM[index] === Infinity && authorityM[next] === Infinity) next++;
      decide(motion, fromS + next * stepS, authorityM[index]);
    } else decide(motion, Infinity, Infinity);
    const { timeS, atM, speedMps, accelerationMps2, effortCap, limit, stretchIndex } = motion;
    steps.push(timeS, atM, speedMps, accelerationMps2, effortCap, limit.currentA, stretchIndex);
    motion.step();
  }
  return { start, end: motion, limits, steps };
}
