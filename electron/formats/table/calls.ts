/** From the rows of one train, to its calls and their times. */
import { formatClock, SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { parseNumber } from '../../../shared/numbers.ts';
import type { Call } from '../../../shared/scenario/schema.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { formatDuration } from '../../../shared/wording/quantities.ts';
import { LONGEST_STEP_S } from '../import/common-sense.ts';
import type { Row } from './sheet.ts';
import { cellOf, type Column } from './table.ts';
import { isPassingTime, TimeReader } from './times.ts';

export const EVENTS = ['arrive', 'pass', 'depart'] as const;
type Event = (typeof EVENTS)[number];
export type CallColumns = Partial<Record<Event | 'time' | 'event' | 'dwell', Column>>;

/** A time that runs backwards has passed midnight if that puts it this soon after the last. Otherwise it is a slip. */
const LONGEST_STEP_OVER_MIDNIGHT_S = 8 * 3600;
const EVENT_WORDS: Record<Event, RegExp> = {
  arrive: /^(a|an|arr|arrives?|arrival)\.?$/i,
  pass: /^(p|pass|passes|passing)\.?$/i,
  depart: /^(d|ab|dep|departs?|departure|dep ?\/ ?pass)\.?$/i,
};

export const eventNamed = (text: string): Event | undefined => EVENTS.find((event) => EVENT_WORDS[event].test(text));

interface Timing {
  /** Undefined where the table does not say. */
  event?: Event;
  text: string;
  row: Row;
  column?: Column;
}

/** A train at one station, which may take a row for its arrival and another for its departure. */
export interface CallRows {
  at: string;
  row: Row;
  timings: Timing[];
}

export class CallReader {
  /** Whether a lone time under a heading such as "Dep/Pass" is a pass. It is, unless passes have their own mark. */
  readonly loneTimePasses: boolean;
  readonly #columns: CallColumns;
  readonly #times: TimeReader;
  readonly #report: (row: Row, column: Column | undefined, cause: string) => void;

  constructor(
    rows: Row[],
    columns: CallColumns,
    report: (row: Row, column: Column | undefined, cause: string) => void,
  ) {
    this.#columns = columns;
    this.#report = report;
    const texts = rows.flatMap((row) => this.#timingsOf(row).map(({ text }) => text));
    this.#times = new TimeReader(texts);
    const { arrive, depart, pass } = columns;
    this.loneTimePasses = Boolean(arrive && !pass && depart?.words.includes('pass') && !texts.some(isPassingTime));
  }

  hasTime(row: Row): boolean {
    return this.#timingsOf(row).length > 0;
  }

  gather(places: { at: string; row: Row }[]): CallRows[] {
    const calls: CallRows[] = [];
    for (const { at, row } of places) {
      const [timings, last] = [this.#timingsOf(row), calls.at(-1)];
      const completes =
        at &&
        last?.at === at &&
        last.timings.length === 1 &&
        timings.length === 1 &&
        (last.timings[0].event ?? 'arrive') === 'arrive' &&
        (timings[0].event ?? 'depart') === 'depart';
      if (completes)
        last.timings = [
          { ...last.timings[0], event: 'arrive' },
          { ...timings[0], event: 'depart' },
        ];
      else calls.push({ at, row, timings });
    }
    return calls;
  }

  read(train: string, calls: CallRows[]): Call[] {
    let latestS: number | undefined;
    return calls.map(({ at, row, timings }, index) => {
      const call: Call = { at };
      for (const timing of timings) {
        const event = this.#eventOf(timing, timings.length === 1, index === 0, index === calls.length - 1);
        const timeS = this.#readTimeS(train, timing, latestS);
        if (timeS === undefined) continue;
        if (call[event])
          this.#report(timing.row, timing.column, `train ${quote(train)} has two times to ${event} here`);
        latestS = timeS;
        call[event] = formatClock(timeS);
      }
      const dwell = cellOf(row, this.#columns.dwell);
      if (dwell) call.dwellS = parseNumber(dwell);
      if (Number.isNaN(call.dwellS))
        this.#report(row, this.#columns.dwell, `${quote(dwell)} is not a number of seconds`);
      return call;
    });
  }

  #timingsOf(row: Row): Timing[] {
    return ([...EVENTS, 'time'] as const).flatMap((meaning) => {
      const column = this.#columns[meaning];
      const text = cellOf(row, column);
      if (!text) return [];
      const event = meaning === 'time' ? eventNamed(cellOf(row, this.#columns.event)) : meaning;
      return { event: isPassingTime(text) ? 'pass' : event, text, row, column };
    });
  }

  #eventOf({ event = 'depart', column }: Timing, isAlone: boolean, isFirst: boolean, isLast: boolean): Event {
    if (!isAlone || isFirst || event !== 'depart') return event;
    // A working timetable has one row for a small station, and a train that ends there is timed in it.
    if (isLast) return column === this.#columns.time ? 'arrive' : event;
    return this.loneTimePasses ? 'pass' : event;
  }

  #readTimeS(train: string, { text, row, column }: Timing, latestS: number | undefined): number | undefined {
    const report = (cause: string): void => this.#report(row, column, cause);
    const clockS = this.#times.read(text);
    if (typeof clockS === 'string') return void report(clockS);
    if (latestS === undefined) return clockS;
    const onwardS = clockS + Math.max(0, Math.ceil((latestS - clockS) / SECONDS_PER_DAY)) * SECONDS_PER_DAY;
    const timeS = onwardS - latestS <= LONGEST_STEP_OVER_MIDNIGHT_S ? onwardS : clockS;
    const [previous, who] = [formatClock(latestS), `train ${quote(train)}`];
    if (timeS < latestS) report(`${quote(text)} is before the train's previous time, ${previous} (${who})`);
    else if (timeS - latestS > LONGEST_STEP_S) {
      report(`${quote(text)} is ${formatDuration(timeS - latestS)} after the previous time of ${who}, ${previous}`);
    }
    return timeS;
  }
}
