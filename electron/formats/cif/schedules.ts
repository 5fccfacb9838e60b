import { SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { InputError, type Fault } from '../../../shared/faults.ts';
import { quote } from '../../../shared/validation/structure.ts';
import type { Tally } from '../import/tally.ts';

/** Where each field lies in its record, as offsets from 0 with the end excluded. */
const FIELDS = {
  BS: { uid: [3, 9], from: [9, 15], to: [15, 21], days: [21, 28], headcode: [32, 36], power: [50, 53], load: [53, 57] },
  CR: { power: [30, 33], load: [33, 37] },
  LO: { departS: [10, 15] },
  LI: { arriveS: [10, 15], departS: [15, 20], passS: [20, 25] },
  LT: { arriveS: [10, 15] },
  /** The eighth character counts repeat visits, and is no part of the name. */
  tiploc: [2, 9],
} as const;
const TIME_KEYS = ['arriveS', 'passS', 'departS'] as const;
const UID_LENGTH = 6;
const STP_COLUMN = 79;
/** Permanent, new, overlay, cancellation: each beats those before it. */
const STP_PRECEDENCE = 'PNOC';
const IGNORED_RECORDS = new Set(['HD', 'TI', 'TA', 'TD', 'AA', 'BX', 'TN', 'LN', '/!', '', '\x1a']);
/** Far above the national timetable's 30,000 or so in a day. */
const MAX_SCHEDULES_ON_A_DATE = 500_000;

export const OFF_CORRIDOR = "visits fewer than two of the scenario's stations";

type Span = readonly [number, number];
type Times = Partial<Record<(typeof TIME_KEYS)[number], number>>;

/** How the train is powered; a change en route replaces it. */
export interface Formation {
  power: string;
  load: string;
}

export interface Visit extends Times {
  tiploc: string;
  formation: Formation;
}

export interface Schedule {
  uid: string;
  /** As at the origin; it may be blank. */
  headcode: string;
  line: number;
  /** Only those at the stations that were asked for. Times count from the midnight before the schedule's origin. */
  visits: Visit[];
  /** Its terminating record was reached. */
  complete: boolean;
  fault?: Fault;
}

const field = (record: string, [start, end]: Span): string => record.slice(start, end).trim();

function readFormation(record: string, spans: Record<keyof Formation, Span>): Formation {
  return {
    power: field(record, spans.power),
    load: field(record, spans.load),
  };
}

/** CIF's two-digit years run from 1960 to 2059; 999999 means without end. */
function fullDate(yymmdd: string): string {
  return `${yymmdd === '999999' ? '99' : yymmdd < '60' ? '20' : '19'}${yymmdd}`;
}

/** Takes a CIF extract record by record, and keeps only the schedules that apply on one date. */
export class ScheduleReader {
  sawTrailer = false;
  readonly #date: string;
  readonly #weekday: number;
  readonly #tiplocs: ReadonlySet<string>;
  readonly #skipped: Tally;
  readonly #file: string;
  /**
   * By UID, STP indicator and start date, which is how a revision or a deletion names a schedule. Keys of one UID sort
   * by precedence. One that misses the corridor may still displace one that does not, so its key alone is kept.
   */
  readonly #schedules = new Map<string, Schedule | null>();
  #open?: { key: string; schedule: Schedule; formation: Formation; latestS: number };

  constructor(date: string, tiplocs: ReadonlySet<string>, skipped: Tally, file: string) {
    this.#date = date.replaceAll('-', '');
    this.#weekday = (new Date(date).getUTCDay() + 6) % 7;
    this.#tiplocs = tiplocs;
    this.#skipped = skipped;
    this.#file = file;
  }

  take(record: string, line: number): void {
    const type = record.slice(0, 2);
    if (type === 'LI' || type === 'LO' || type === 'LT') this.#takeLocation(type, record, line);
    else if (type === 'BS') this.#takeSchedule(record, line);
    else if (type === 'CR') this.#open &&= { ...this.#open, formation: readFormation(record, FIELDS.CR) };
    else if (type === 'ZZ') this.sawTrailer = true;
    else if (!IGNORED_RECORDS.has(type.trim()) || (type.trim() === '' && record.trim() !== '')) {
      this.#refuse(line, '', `${quote(record.slice(0, 20))} is not a CIF record`);
    }
  }

  /** Whether any schedule at all applies on the date. */
  get coversDate(): boolean {
    return this.#schedules.size > 0;
  }

  /** The one schedule that holds for each UID, where it runs and touches the corridor. The others are counted. */
  winners(): Schedule[] {
    const keys = [...this.#schedules.keys()].sort();
    const winners: Schedule[] = [];
    keys.forEach((key, index) => {
      const schedule = this.#schedules.get(key);
      if (keys[index + 1]?.startsWith(key.slice(0, UID_LENGTH)))
        this.#skipped.add('gives way to another schedule of the same train');
      else if (STP_PRECEDENCE[Number(key[UID_LENGTH])] === 'C') this.#skipped.add('cancelled on this date');
      else if (schedule) winners.push(schedule);
      else this.#skipped.add(OFF_CORRIDOR);
    });
    return winners;
  }

  #refuse(line: number, place: string, cause: string): never {
    throw new InputError({ place, cause, line }, this.#file);
  }

  #takeSchedule(record: string, line: number): void {
    this.#open = undefined;
    this.sawTrailer = false;
    const [uid, from, to, days] = (['uid', 'from', 'to', 'days'] as const).map((key) => field(record, FIELDS.BS[key]));
    const [transaction, stp] = [record.charAt(2), record.charAt(STP_COLUMN)];
    const require = (holds: boolean, expected: string, found: string): void => {
      if (!holds) this.#refuse(line, `schedule ${quote(uid)}`, `expected ${expected}, found ${quote(found)}`);
    };
    const isDate = (text: string): boolean => /^\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/.test(text);
    require(/^[NRD]$/.test(transaction), 'the transaction type N, R or D', transaction);
    require(uid !== '', 'a UID', uid);
    require(isDate(from), 'a start date as YYMMDD', from);
    require(/^[PNOC]$/.test(stp), 'the STP indicator P, N, O or C in column 80', stp);

    const key = [uid.padEnd(UID_LENGTH), STP_PRECEDENCE.indexOf(stp), fullDate(from)].join('');
    if (this.#schedules.delete(key)) this.#skipped.add('revised or deleted by a later record');
    if (transaction === 'D') return;
    require(isDate(to) || to === '999999', 'an end date as YYMMDD', to);
    require(/^[01]{7}$/.test(days), 'the days of the week as seven of 0 or 1', days);
    if (fullDate(from) > this.#date || fullDate(to) < this.#date || days[this.#weekday] !== '1') {
      return this.#skipped.add('does not apply on this date');
    }
    if (this.#schedules.size >= MAX_SCHEDULES_ON_A_DATE) {
      this.#refuse(line, '', `more schedules apply on this date than the limit of ${MAX_SCHEDULES_ON_A_DATE}`);
    }
    const schedule: Schedule = {
      uid,
      headcode: field(record, FIELDS.BS.headcode),
      line,
      visits: [],
      complete: false,
    };
    this.#schedules.set(key, null);
    this.#open = { key, schedule, formation: readFormation(record, FIELDS.BS), latestS: 0 };
  }

  #takeLocation(type: 'LO' | 'LI' | 'LT', record: string, line: number): void {
    const open = this.#open;
    if (!open) return;
    const { schedule } = open;
    const visit: Visit = { tiploc: field(record, FIELDS.tiploc), formation: open.formation };
    const report = (cause: string): void => {
      schedule.fault ??= { place: `schedule ${quote(schedule.uid)} at ${quote(visit.tiploc)}`, cause, line };
    };
    const spans: Partial<Record<keyof Times, Span>> = FIELDS[type];
    // Every location counts, on the corridor or not: midnight may pass before the train gets here.
    for (const key of TIME_KEYS) {
      const text = spans[key] ? field(record, spans[key]) : '';
      if (text === '') continue;
      const match = /^([01]\d|2[0-3])([0-5]\d)(H?)$/.exec(text);
      if (match) {
        let timeS = Number(match[1]) * 3600 + Number(match[2]) * 60 + (match[3] ? 30 : 0);
        timeS += Math.ceil(Math.max(0, open.latestS - timeS) / SECONDS_PER_DAY) * SECONDS_PER_DAY;
        open.latestS = visit[key] = timeS;
      } else report(`expected a time as HHMM or HHMMH, found ${quote(text)}`);
    }
    if (this.#tiplocs.has(visit.tiploc)) {
      if (TIME_KEYS.every((key) => visit[key] === undefined)) report('the location has no time');
      schedule.visits.push(visit);
      this.#schedules.set(open.key, schedule);
    }
    if (type === 'LT') {
      schedule.complete = true;
      this.#open = undefined;
    }
  }
}
