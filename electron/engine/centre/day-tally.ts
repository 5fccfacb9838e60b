/** The day so far, as the centre saw it: its totals, its dips, the supply's figures, and how the supply fitted its file. */
import { formatClock } from '../../../shared/clock.ts';
import { round } from '../../../shared/numbers.ts';
import type { FittedSupply } from '../../../shared/operation/day.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import type { DayTotals, LowPoint } from '../../../shared/operation/frame.ts';
import type { Wording } from '../../../shared/operation/wording.ts';
import { formatDuration, formatKv } from '../../../shared/wording/quantities.ts';
import { feederLoads } from '../supply/line-state.ts';
import { SupplyMeter } from '../supply/meter.ts';
import type { Centre } from './centre.ts';

/** A fit is offered once voltages have been measured for this long. */
const FITTED_AFTER_S = 120;

export class DayTally {
  readonly meter: SupplyMeter;
  totals: DayTotals;
  private readonly centre: Centre;
  private readonly words: Wording;
  private dip: { fromS: number; toS: number; lowest: LowPoint } | null = null;
  /** Of the present blind spell, while every train in it may only be late. */
  private perhapsLateS = 0;
  /** Sums over the seconds with a measurement. The impedance counts by the square of the load, which reveals it. */
  private readonly sources = new Map<string, { total: number; seconds: number }>();
  private readonly impedance = { total: 0, weight: 0, seconds: 0 };

  constructor(centre: Centre, words: Wording, totals?: DayTotals) {
    this.centre = centre;
    this.words = words;
    this.meter = new SupplyMeter();
    this.totals = totals ?? { infeasibleS: 0, minKv: null, trainsAdvised: 0, adviceChanges: 0 };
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
      isMeasured || (!isBlind && tracker.running[index].report) ? voltageV : NaN,
    );
    this.meter.add(flow, tracker.traffic.running, timeS, voltagesV);
    if (observer.learntAtS === timeS) this.noteFit();

    const refundS = tracker.turnedUpLate && !isBlind ? this.perhapsLateS : 0;
    this.perhapsLateS = isBlind && tracker.running.every(({ report }) => !report) ? this.perhapsLateS + 1 : 0;
    const unseenS = (was.unseenS ?? 0) + Number(isBlind) - refundS;
    const totals: DayTotals = {
      infeasibleS: was.infeasibleS + Number(breached),
      minKv: seen ? Math.min(seen.kv, was.minKv ?? Infinity) : was.minKv,
      trainsAdvised: Math.max(was.trainsAdvised, book.advisedTrains.size),
      adviceChanges: book.changes,
      ...(unseenS > 0 && { unseenS }),
    };
    // The log leaves out what is the same object as a second before.
    if (breached || isBlind || refundS > 0 || totals.minKv !== was.minKv || totals.adviceChanges !== was.adviceChanges)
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
