/** The day so far, as the centre saw it: its totals, its dips, the supply's figures, and how the supply fitted its file. */
import { formatClock } from '../../../shared/clock.ts';
import { round } from '../../../shared/numbers.ts';
import type { FittedSupply } from '../../../shared/operation/day.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import type { DayTotals, Frame, LowPoint } from '../../../shared/operation/frame.ts';
import type { Wording } from '../../../shared/operation/wording.ts';
import { formatDuration, formatKv } from '../../../shared/wording/quantities.ts';
import { feederLoads } from '../supply/line-state.ts';
import { SupplyMeter } from '../supply/meter.ts';
import type { Centre } from './centre.ts';
import { METER_SHARE } from './observer.ts';

/** A fit is offered once voltages have been measured for this long. */
const FITTED_AFTER_S = 120;
const LATEST_S = 300;
/** A clock that skips more than this has missed part of the day. */
const HICCUP_S = 3;

export class DayTally {
  readonly meter: SupplyMeter;
  totals: DayTotals;
  private readonly centre: Centre;
  private readonly words: Wording;
  private dip: { fromS: number; toS: number; lowest: LowPoint } | null = null;
  private timeS: number;
  /** Of the present blind spell, while no running train has ever been heard. */
  private perhapsLateS = 0;
  /** Sums over the seconds with a measurement. The impedance counts by the square of the load, which reveals it. */
  private readonly sources = new Map<string, { total: number; seconds: number }>();
  private readonly impedance = { total: 0, weight: 0, seconds: 0 };

  constructor(centre: Centre, words: Wording, resumed?: Frame) {
    this.timeS = resumed?.timeS ?? NaN;
    this.centre = centre;
    this.words = words;
    this.meter = new SupplyMeter();
    this.totals = resumed?.totals ?? { infeasibleS: 0, minKv: null, trainsAdvised: 0, adviceChanges: 0 };
    centre.book.changes = this.totals.adviceChanges;
  }

  get fitted(): FittedSupply | undefined {
    const { total, weight, seconds } = this.impedance;
    if (seconds < FITTED_AFTER_S || weight === 0) return undefined;
    return {
      impedanceFactor: round(total / weight, 3),
      sources: Array.from(this.sources, ([feeder, own]) => ({ feeder, factor: round(own.total / own.seconds, 4) })),
    };
  }

  /** Once a second. A second that was not seen adds to nothing but its own count. Returns a dip that has ended. */
  add(lowest: LowPoint | undefined, isBlind: boolean): DayEvent[] {
    const { book, timeS, tracker, observer } = this.centre;
    const { flow, observations } = observer;
    const was = this.totals;
    const seen = isBlind && !lowest?.measured ? undefined : lowest;
    const breached = seen !== undefined && seen.kv * 1e3 < flow.network.limits.minV;
    const ended = breached ? [] : this.closeDip();
    if (breached)
      this.dip = {
        fromS: this.dip?.fromS ?? timeS,
        toS: timeS,
        lowest: this.dip && this.dip.lowest.kv <= seen.kv ? this.dip.lowest : seen,
      };

    const voltagesV = observations.map(({ voltageV, isMeasured }, index) =>
      isMeasured || (!isBlind && tracker.running[index].report)
        ? withinMeterError(voltageV, flow.network.limits.maxV)
        : NaN,
    );
    this.meter.add(flow, tracker.traffic.running, timeS, voltagesV, observer.feederLoads());
    if (observer.learntAtS === timeS) this.noteFit();

    // Blindness is forgiven only if it was short, and every train that it was about has turned out to be late.
    const wasLate =
      tracker.turnedUpLate && tracker.running.every(({ report }) => report) && this.perhapsLateS <= LATEST_S;
    const refundS = wasLate && !isBlind ? this.perhapsLateS : 0;
    this.perhapsLateS = isBlind && tracker.running.every(({ report }) => !report) ? this.perhapsLateS + 1 : 0;
    const skippedS =
      timeS - this.timeS > HICCUP_S && tracker.isBookedBetween(this.timeS, timeS) ? timeS - this.timeS - 1 : 0;
    const unseenS = (was.unseenS ?? 0) + Number(isBlind) + skippedS - refundS;
    this.timeS = timeS;
    const totals: DayTotals = {
      infeasibleS: was.infeasibleS + Number(breached),
      minKv: seen ? Math.min(seen.kv, was.minKv ?? Infinity) : was.minKv,
      trainsAdvised: Math.max(was.trainsAdvised, book.advisedTrains.size),
      adviceChanges: book.changes,
      ...(unseenS > 0 && { unseenS }),
    };
    // The log leaves out what is the same object as a second before.
    if (
      breached ||
      unseenS !== (was.unseenS ?? 0) ||
      totals.minKv !== was.minKv ||
      totals.adviceChanges !== was.adviceChanges
    )
      this.totals = totals;
    return ended;
  }

  closeDip(): DayEvent[] {
    if (!this.dip) return [];
    const { fromS, toS, lowest } = this.dip;
    const { kv, train, km, atS, measured } = lowest;
    const where = `${this.words.train(train)}, ${this.words.place(km)}`;
    const text = `${formatDuration(toS - fromS + 1)} dip to ${formatKv(kv)} ${measured ? 'measured' : 'computed'} at ${formatClock(atS)} (${where})`;
    this.dip = null;
    return [{ kind: 'dip', atS: fromS, text, dip: { toS, lowestAtS: atS, minKv: kv, train, km, measured } }];
  }

  private noteFit(): void {
    const { flow, observations } = this.centre.observer;
    const loads = feederLoads(flow);
    this.impedance.seconds++;
    flow.network.chain.sources.forEach(({ feeder }, source) => {
      const section = flow.network.sectionAt(feeder.km * 1e3);
      if (!observations.some(({ isMeasured }, train) => isMeasured && flow.sectionOf(train) === section)) return;
      const { total = 0, seconds = 0 } = this.sources.get(feeder.id) ?? {};
      this.sources.set(feeder.id, { total: total + flow.sourceFactor[section], seconds: seconds + 1 });
      this.impedance.total += flow.impedanceFactor[section] * loads[source].apparentVa ** 2;
      this.impedance.weight += loads[source].apparentVa ** 2;
    });
  }
}

/** Regeneration holds the line at its maximum, where a sound meter may read a little above it. */
const withinMeterError = (voltageV: number, maxV: number): number =>
  voltageV > maxV && voltageV <= maxV * (1 + METER_SHARE) ? maxV : voltageV;
