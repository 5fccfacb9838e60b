import { SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { simplifyName } from '../../../shared/editing/mappings.ts';
import { InputError } from '../../../shared/faults.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { refuseFile } from '../files.ts';
import { reachedS, TIME_KEYS, type Times } from '../import/journeys.ts';
import { detached } from '../import/lines.ts';
import { MAX_OFFERED_STOPS } from '../import/stops.ts';
import { FILE_LIMITS } from '../limits.ts';
import { cleanCell, headingWords, isPlaceholder } from '../table/sheet.ts';
import { TimeReader } from '../table/times.ts';

/** The public times only stand in where a row has no working time. */
export const TIME_COLUMNS = {
  booked: { arriveS: 'wta', passS: 'wtp', departS: 'wtd' },
  public: { arriveS: 'pta', departS: 'ptd' },
  actual: { arriveS: 'arr_at', passS: 'pass_at', departS: 'dep_at' },
} as const;

export interface RecordedCall {
  station: string;
  booked: Times;
  actual: Times;
}

export interface RecordedRun {
  /** At the scenario's stations, with times of day. */
  calls: RecordedCall[];
  /** The booked time of day at every location, which tells where midnight falls. */
  bookedS: number[];
}

const columnName = (heading: string): string => headingWords(cleanCell(heading)).replaceAll(' ', '_');

export function isDarwinHeader(cells: string[]): boolean {
  const names = cells.map(columnName);
  return names.includes('rid') && names.includes('tpl');
}

/** A spreadsheet takes a rid for a number. It can be read again as long as its 15 digits are all there. */
function restoreRid(text: string): string {
  const digits = text.replace(/(?<=\d{15})[.,]0+$|e\+?14$/i, '').replace(/[., ]/g, '');
  return /^\d{15}$/.test(digits) ? digits : text;
}

/** Takes a record of running row by row, from its header on, and keeps the runs of one date. */
export class RunReader {
  readonly runs = new Map<string, RecordedRun>();
  readonly otherTiplocs = new Set<string>();
  /** The header, as written and as the names of columns. */
  headings: string[] = [];
  columns: string[] = [];
  /** The first and the last date in the file, as YYYYMMDD. */
  span?: [string, string];
  otherDateRows = 0;
  rowsWithoutRun = 0;
  readonly #date: string;
  readonly #stations: ReadonlyMap<string, string>;
  readonly #file: string;
  readonly #times = new TimeReader([]);
  #rowCount = 0;

  constructor(date: string, stations: ReadonlyMap<string, string>, file: string) {
    this.#date = date.replaceAll('-', '');
    this.#stations = stations;
    this.#file = file;
  }

  take(fields: string[], row: number): void {
    if (this.columns.length === 0) {
      this.headings = fields.map(cleanCell);
      this.columns = fields.map(columnName);
      return;
    }
    const rid = restoreRid(this.#cell(fields, 'rid'));
    if (!/^\d{8}/.test(rid)) return this.#takeStray(rid, fields, row);
    const date = rid.slice(0, 8);
    const [first, last] = this.span ?? [date, date];
    this.span = [date < first ? date : first, date > last ? date : last];
    if (date !== this.#date) return void this.otherDateRows++;
    if (++this.#rowCount > FILE_LIMITS.tripsOnDate) {
      refuseFile(this.#file, `there are more rows on this date than the limit of ${FILE_LIMITS.tripsOnDate}`);
    }

    const run = this.runs.get(rid) ?? { calls: [], bookedS: [] };
    if (!this.runs.has(rid)) this.runs.set(detached(rid), run);
    let booked = this.#readTimes(fields, row, TIME_COLUMNS.booked);
    if (Number.isNaN(reachedS(booked))) booked = this.#readTimes(fields, row, TIME_COLUMNS.public);
    if (!Number.isNaN(reachedS(booked))) run.bookedS.push(reachedS(booked));
    const tiploc = this.#cell(fields, 'tpl').toUpperCase();
    const station = this.#stations.get(tiploc) ?? this.#stations.get(simplifyName(tiploc).toUpperCase());
    if (station) run.calls.push({ station, booked, actual: this.#readTimes(fields, row, TIME_COLUMNS.actual) });
    else if (tiploc && this.otherTiplocs.size < MAX_OFFERED_STOPS) this.otherTiplocs.add(detached(tiploc));
  }

  /** A repeated header, a note or a footer is only counted. A row with a location must have its run. */
  #takeStray(rid: string, fields: string[], row: number): void {
    if (isDarwinHeader(fields) || this.#cell(fields, 'tpl') === '') return void this.rowsWithoutRun++;
    const cause = /^\d[.,]\d*e\+?\d+$/i.test(rid)
      ? `a spreadsheet has rounded the run's id to ${rid}; use the file as it was before that`
      : `expected a run's id that begins with its date as YYYYMMDD, found ${quote(rid)}`;
    throw new InputError({ place: `row ${row}, column rid`, cause }, this.#file);
  }

  #cell(fields: string[], column: string): string {
    const text = cleanCell(fields[this.columns.indexOf(column)] ?? '');
    return isPlaceholder(text) ? '' : text;
  }

  #readTimes(fields: string[], row: number, columns: Partial<Record<keyof Times, string>>): Times {
    const times: Times = {};
    for (const key of TIME_KEYS) {
      const text = columns[key] ? this.#cell(fields, columns[key]) : '';
      if (text === '') continue;
      const timeS = this.#times.read(text);
      if (typeof timeS === 'string') {
        throw new InputError({ place: `row ${row}, column ${columns[key]}`, cause: timeS }, this.#file);
      }
      times[key] = timeS % SECONDS_PER_DAY;
    }
    return times;
  }
}
