import { SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { InputError, type Fault } from '../../../shared/faults.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { LONGEST_STEP_S } from '../import/common-sense.ts';
import { leftS, OFF_CORRIDOR, reachedS, TIME_KEYS, type Times, type Visit } from '../import/journeys.ts';
import { MAX_OFFERED_STOPS } from '../import/stops.ts';
import type { Tally } from '../import/tally.ts';

/** Where each field lies in its record, as offsets from 0 with the end excluded. */
const FIELDS = {
  BS: { uid: [3, 9], from: [9, 15], to: [15, 21], days: [21, 28], headcode: [32, 36] },
  LO: { departS: [10, 15] },
  LI: { arriveS: [10, 15], departS: [15, 20], passS: [20, 25] },
  LT: { arriveS: [10, 15] },
  /** The eighth character counts repeat visits, and is no part of the name. */
  tiploc: [2, 9],
  /** From the column at which it starts in a BS or a CR record. */
  formation: { power: [0, 3], load: [3, 7], speedMph: [7, 10], characteristics: [10, 16] },
} as const;
const FORMATION_COLUMN = { BS: 50, CR: 30 };
const UID_LENGTH = 6;
const STP_COLUMN = 79;
/** In the header: F for a full extract, and U for an update. */
const UPDATE_COLUMN = 46;
/** Permanent, new, overlay, cancellation: each beats those before it. */
const STP_PRECEDENCE = 'PNOC';
const IGNORED_RECORDS = new Set(['TI', 'TA', 'TD', 'AA', 'BX', 'TN', 'LN', '/!', '', '\x1a']);
/** Far above the national timetable's 30,000 or so in a day. */
const MAX_SCHEDULES_ON_A_DATE = 500_000;

const OTHER_DATE = 'does not apply on this date';

type Span = readonly [number, number];

/** How the train is powered and timed; a change en route replaces it. */
export interface Formation {
  power: string;
  load: string;
  /** 0 where it is not given. */
  speedMph: number;
  asRequired: boolean;
}

export interface ScheduledVisit extends Visit {
  /** In force on leaving. */
  formation: Formation;
  arrivedWith: Formation;
  /** The timing points since the visit before that are none of the scenario's, and how long it stood at them. */
  via: string[];
  stoodS: number;
}

export interface Schedule {
  uid: string;
  /** As at the origin; it may be blank. */
  headcode: string;
  line: number;
  /** Only those at the scenario's stations. Times count from the midnight before the schedule's origin. */
  visits: ScheduledVisit[];
  /** Its terminating record was reached. */
  complete: boolean;
  fault?: Fault;
  /** A time that runs backwards, before the last visit, by too little to have passed midnight. */
  slip?: Fault;
}

interface OpenSchedule {
  key: string;
  schedule: Schedule;
  formation: Formation;
  /** As they stand since the last location, or since the last visit. */
  next: Pick<ScheduledVisit, 'arrivedWith' | 'via' | 'stoodS'>;
  latestS: number;
  slip?: Fault;
}

/** Whether a file that opens with this text holds CIF records. */
export function looksLikeCif(opening: string): boolean {
  return /^\uFEFF?(HDTPS\.|HD.{20}\d{10}|BS[NRD][A-Z\d ]\d{11})/m.test(opening);
}

const field = (record: string, [start, end]: Span): string => record.slice(start, end).trim();

function readFormation(record: string, type: 'BS' | 'CR'): Formation {
  const text = record.slice(FORMATION_COLUMN[type]);
  const { power, load, speedMph, characteristics } = FIELDS.formation;
  return {
    power: field(text, power),
    load: field(text, load),
    speedMph: Math.max(0, Number(field(text, speedMph)) || 0),
    asRequired: /[QY]/.test(field(text, characteristics)),
  };
}

/** CIF's two-digit years run from 1960 to 2059; 999999 means without end. */
function fullDate(yymmdd: string): string {
  return `${yymmdd === '999999' ? '99' : yymmdd < '60' ? '20' : '19'}${yymmdd}`;
}

/** Takes a CIF extract record by record, and keeps only the schedules that apply on one date. */
export class ScheduleReader {
  sawTrailer = false;
  isUpdate = false;
  /** Trains on the corridor that `winners` found to be cancelled. */
  cancelledOnCorridor = 0;
  /** The scenario's stations, and the other timing points, that the date's schedules visit. */
  readonly stationsSeen = new Set<string>();
  readonly otherTiplocs = new Set<string>();
  readonly #date: string;
  readonly #weekday: number;
  /** Ids by TIPLOC. */
  readonly #stations: ReadonlyMap<string, string>;
  readonly #skipped: Tally;
  readonly #file: string;
  /**
   * By UID, STP indicator and start date, which is how a revision or a deletion names a schedule. Keys of one UID sort
   * by precedence. One that misses the corridor may still displace one that does not, so its key alone is kept.
   */
  readonly #schedules = new Map<string, Schedule | null>();
  #open?: OpenSchedule;

  constructor(date: string, stations: ReadonlyMap<string, string>, skipped: Tally, file: string) {
    this.#date = date.replaceAll('-', '');
    this.#weekday = (new Date(date).getUTCDay() + 6) % 7;
    this.#stations = stations;
    this.#skipped = skipped;
    this.#file = file;
  }

  take(record: string, line: number): void {
    const type = record.slice(0, 2);
    if (type === 'LI' || type === 'LO' || type === 'LT') this.#takeLocation(type, record, line);
    else if (type === 'BS') this.#takeSchedule(record, line);
    else if (type === 'CR') this.#takeChange(record);
    else if (type === 'HD') this.isUpdate = record[UPDATE_COLUMN] === 'U';
    else if (type === 'ZZ') this.sawTrailer = true;
    else if (!IGNORED_RECORDS.has(type.trim()) || (type.trim() === '' && record.trim() !== '')) {
      this.#refuse(line, '', `${quote(record.slice(0, 20))} is not a CIF record`);
    }
  }

  /** Whether any schedule at all applies on the date. */
  get coversDate(): boolean {
    return this.#schedules.size > 0;
  }

  /** Another day's schedules that were imported after all are no longer counted as left out. */
  uncount(schedules: Schedule[]): void {
    const applying = new Set([...this.#schedules.values()].map((schedule) => schedule?.line));
    this.#skipped.remove(OTHER_DATE, schedules.filter(({ line }) => !applying.has(line)).length);
  }

  /** The one schedule that holds for each UID, where it runs and touches the corridor. The others are counted. */
  winners(): Schedule[] {
    const keys = [...this.#schedules.keys()].sort();
    const winners: Schedule[] = [];
    let lastOnCorridor = '';
    keys.forEach((key, index) => {
      const schedule = this.#schedules.get(key);
      const uid = key.slice(0, UID_LENGTH);
      if (schedule && schedule.visits.length > 1) lastOnCorridor = uid;
      if (keys[index + 1]?.startsWith(uid)) this.#skipped.add('gives way to another schedule of the same train');
      else if (STP_PRECEDENCE[Number(key[UID_LENGTH])] === 'C') {
        this.#skipped.add('cancelled on this date');
        if (lastOnCorridor === uid) this.cancelledOnCorridor++;
      } else if (schedule) winners.push(schedule);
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
      return this.#skipped.add(OTHER_DATE);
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
    const formation = readFormation(record, 'BS');
    this.#open = { key, schedule, formation, next: { arrivedWith: formation, via: [], stoodS: 0 }, latestS: 0 };
  }

  /** A path that began as required stays so. */
  #takeChange(record: string): void {
    if (!this.#open) return;
    const changed = readFormation(record, 'CR');
    this.#open.formation = { ...changed, asRequired: changed.asRequired || this.#open.formation.asRequired };
  }

  #takeLocation(type: 'LO' | 'LI' | 'LT', record: string, line: number): void {
    const open = this.#open;
    if (!open) return;
    const { schedule, formation, next } = open;
    const tiploc = field(record, FIELDS.tiploc);
    const faultOf = (cause: string): Fault => ({
      place: `schedule ${quote(schedule.uid)} at ${quote(tiploc)}`,
      cause,
      line,
    });
    // Every location counts, on the corridor or not: midnight may pass before the train gets here.
    const times = readTimes(record, FIELDS[type], open, faultOf);
    const station = this.#stations.get(tiploc);
    if (station === undefined) {
      if (this.otherTiplocs.size < MAX_OFFERED_STOPS) this.otherTiplocs.add(tiploc);
      if (schedule.visits.length > 0) next.via.push(tiploc);
      next.stoodS += leftS(times) - reachedS(times) || 0;
      next.arrivedWith = formation;
    } else {
      if (Number.isNaN(reachedS(times))) schedule.fault ??= faultOf('the location has no time');
      schedule.slip = open.slip;
      schedule.visits.push({ station, ...times, formation, ...next });
      open.next = { arrivedWith: formation, via: [], stoodS: 0 };
      this.stationsSeen.add(station);
      this.#schedules.set(open.key, schedule);
    }
    if (type === 'LT') {
      schedule.complete = true;
      this.#open = undefined;
    }
  }
}

function readTimes(
  record: string,
  spans: Partial<Record<keyof Times, Span>>,
  open: OpenSchedule,
  faultOf: (cause: string) => Fault,
): Times {
  const times: Times = {};
  for (const key of TIME_KEYS) {
    const text = spans[key] ? field(record, spans[key]) : '';
    if (text === '') continue;
    const match = /^([01]\d|2[0-3])([0-5]\d)(H?)$/.exec(text);
    if (!match) {
      open.schedule.fault ??= faultOf(`expected a time as HHMM or HHMMH, found ${quote(text)}`);
      continue;
    }
    const clockS = Number(match[1]) * 3600 + Number(match[2]) * 60 + (match[3] ? 30 : 0);
    const timeS = clockS + Math.ceil(Math.max(0, open.latestS - clockS) / SECONDS_PER_DAY) * SECONDS_PER_DAY;
    if (timeS > clockS && timeS - open.latestS > LONGEST_STEP_S) {
      open.slip ??= faultOf(`${text} is earlier than the time before it, so the train is left out`);
    }
    open.latestS = times[key] = timeS;
  }
  return times;
}
