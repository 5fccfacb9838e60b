import type { ImportResult } from '../../../shared/api/imports.ts';
import { formatClock, SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { InputError, type Fault } from '../../../shared/faults.ts';
import { checkScenario } from '../../../shared/scenario/check.ts';
import type { Call, Scenario, Service } from '../../../shared/scenario/schema.ts';
import { limitFaults } from '../../../shared/validation/shape.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { Tally } from '../import/tally.ts';
import { NameIndex } from './names.ts';
import { cellOf, findTable, layoutFaults, parseNumber, rowFault, type Row, type Sheet, type Table } from './sheet.ts';
import { TimeReader } from './times.ts';

const time = (words: string): RegExp => new RegExp(`^(${words}) ?(time)?( hh ?mm( ?ss)?)?$`);
const HEADINGS = {
  train: /^((train|service) ?(id|no|number)?|uid)$/,
  headcode: /^head ?code$/,
  stock: /^((rolling ?)?stock ?(id|type)?|train ?type)$/,
  track: /^track ?(id)?$/,
  location: /^((location|station|timing ?point) ?(id|code|name)?|tiploc|at)$/,
  arrive: time('arr|arrives?|arrival'),
  depart: time('dep|departs?|departure'),
  pass: time('pass|passes|passing'),
  dwellS: /^dwell ?(s|secs?|seconds)?$/,
};
const TIME_COLUMNS = ['arrive', 'pass', 'depart'] as const;
/** A time that runs backwards has passed midnight if that puts it this soon after the last. Otherwise it is a slip. */
const LONGEST_STEP_OVER_MIDNIGHT_S = 8 * 3600;

type Column = keyof typeof HEADINGS;
type TimetableTable = Table<Column>;

export function findTimetable(sheet: Sheet): TimetableTable | undefined {
  return findTable(
    sheet,
    HEADINGS,
    (columns) =>
      ('train' in columns || 'headcode' in columns) &&
      'location' in columns &&
      TIME_COLUMNS.some((key) => key in columns),
  );
}

/** Replaces the timetable with that of a table which has one row for each call. */
export function importTimetable(table: TimetableTable, file: string, scenario: Scenario): ImportResult {
  const reader = new TimetableReader(table, scenario);
  const { faults, warnings, skipped } = reader;
  const trains = reader.groupRows();
  const timetable = trains.map(({ id, rows }) => reader.readService(id, rows));
  if (trains.length === 0) faults.push(rowFault(table, table.header, null, 'there are no trains under this header'));

  // What remains wrong is what a scenario file could get wrong too, but it is told by its row.
  for (const { path = [], cause } of checkScenario({ ...scenario, timetable }).faults) {
    const [part, index, key, position, callKey] = path;
    if (part !== 'timetable') continue;
    const train = trains[Number(index)];
    if (!train) faults.push({ place: 'the timetable', cause });
    else if (!train.rows.some((row) => reader.faultyRows.has(row))) {
      const name = String(callKey ?? key).replace(/^at$/, 'location');
      const column = name in table.columns ? (name as Column) : null;
      const why =
        key === 'calls' && position === undefined && train.rows.length < 2 ? 'needs at least two rows' : cause;
      faults.push(rowFault(table, train.rows[Number(position ?? 0)], column, `train ${quote(train.id)}: ${why}`));
    }
  }
  if (faults.length > 0) throw new InputError(limitFaults(faults), file);
  return {
    scenario: { ...scenario, timetable },
    imported: { timetable: timetable.length },
    skipped: skipped.list(),
    warnings: limitFaults(warnings),
  };
}

class TimetableReader {
  readonly faults: Fault[];
  readonly warnings: Fault[] = [];
  readonly faultyRows = new Set<Row>();
  readonly skipped = new Tally();
  readonly #table: TimetableTable;
  readonly #scenario: Scenario;
  readonly #names: Record<'location' | 'stock' | 'track', NameIndex>;
  readonly #times: TimeReader;

  constructor(table: TimetableTable, scenario: Scenario) {
    this.#table = table;
    this.#scenario = scenario;
    this.faults = layoutFaults(table);
    this.#names = {
      location: new NameIndex('station', scenario.route.stations),
      stock: new NameIndex('stock', scenario.rollingStock),
      track: new NameIndex('track', scenario.route.tracks),
    };
    this.#times = new TimeReader(table.rows.flatMap((row) => TIME_COLUMNS.map((key) => cellOf(table, row, key))));
    const used = new Set(Object.values(table.columns));
    const ignored = table.header.cells.filter((heading, position) => heading && !used.has(position));
    if (ignored.length > 0) {
      this.warnings.push(
        rowFault(table, table.header, null, `not used: the column ${ignored.slice(0, 10).map(quote).join(', ')}`),
      );
    }
  }

  /** The rows of each train. An empty train cell, as under a merged one, continues the train above. */
  groupRows(): { id: string; rows: Row[] }[] {
    const idColumn = 'train' in this.#table.columns ? 'train' : 'headcode';
    const trains = new Map<string, { id: string; rows: Row[] }>();
    let id = '';
    for (const row of this.#table.rows) {
      const given = this.#cell(row, idColumn);
      if (!(['location', ...TIME_COLUMNS] as const).some((column) => this.#cell(row, column))) {
        this.skipped.add('a row with no location and no time');
        // It may be a heading that names the train of the rows below, but it is never part of the train above.
        id = given;
        continue;
      }
      id = given || id;
      if (!id) this.#fault(row, idColumn, 'the train is not named');
      else if (/^\d([.,]\d+)?E\+\d+$/i.test(given)) {
        this.#fault(
          row,
          idColumn,
          `a spreadsheet has made the number ${given} of a headcode such as 1E05; format the column as text and type it again`,
        );
      }
      const train = trains.get(id.toLowerCase()) ?? { id, rows: [] };
      train.rows.push(row);
      trains.set(id.toLowerCase(), train);
    }
    return [...trains.values()];
  }

  readService(id: string, rows: Row[]): Service {
    const calls = this.#readCalls(rows);
    const { route, rollingStock } = this.#scenario;
    const [firstKm, lastKm] = [calls[0], calls[calls.length - 1]].map(
      ({ at }) => route.stations.find((station) => station.id === at)?.km ?? NaN,
    );
    const against = lastKm > firstKm ? 'decreasing' : 'increasing';
    const headcode = rows.map((row) => this.#cell(row, 'headcode')).find(Boolean);
    return {
      id,
      ...(headcode && headcode !== id && { headcode }),
      stock: this.#readChoice(id, rows, 'stock', rollingStock),
      track: this.#readChoice(
        id,
        rows,
        'track',
        route.tracks.filter(({ direction }) => direction !== against),
      ),
      calls,
    };
  }

  #cell(row: Row, column: Column): string {
    return cellOf(this.#table, row, column);
  }

  #fault(row: Row, column: Column, cause: string): void {
    this.faults.push(rowFault(this.#table, row, column, cause));
    this.faultyRows.add(row);
  }

  #resolve(row: Row, column: 'location' | 'stock' | 'track'): string {
    const { id, cause } = this.#names[column].find(this.#cell(row, column));
    if (cause) this.#fault(row, column, cause);
    return id;
  }

  /** One value for the whole train. It may be left out where the scenario offers only one. */
  #readChoice(train: string, rows: Row[], column: 'stock' | 'track', possible: { id: string }[]): string {
    const spellings = Map.groupBy(rows, (row) => this.#cell(row, column));
    spellings.delete('');
    if (spellings.size === 0 && possible.length === 1) return possible[0].id;
    if (spellings.size === 0) this.#fault(rows[0], column, `train ${quote(train)} has no ${column}`);
    let chosen = '';
    for (const [row] of spellings.values()) {
      const id = this.#resolve(row, column);
      if (id && chosen && id !== chosen) {
        this.#fault(
          row,
          column,
          `train ${quote(train)} has the ${column} ${quote(chosen)} above, and a train keeps one`,
        );
      }
      chosen ||= id;
    }
    return chosen;
  }

  #readCalls(rows: Row[]): Call[] {
    let latestS = 0;
    return rows.map((row) => {
      const call: Call = { at: this.#resolve(row, 'location') };
      for (const column of TIME_COLUMNS) {
        const text = this.#cell(row, column);
        const clockS = text ? this.#times.read(text) : undefined;
        if (typeof clockS === 'string') this.#fault(row, column, clockS);
        if (typeof clockS !== 'number') continue;
        const onwardS = clockS + Math.max(0, Math.ceil((latestS - clockS) / SECONDS_PER_DAY)) * SECONDS_PER_DAY;
        const timeS = onwardS - latestS <= LONGEST_STEP_OVER_MIDNIGHT_S ? onwardS : clockS;
        if (timeS < latestS) {
          this.#fault(row, column, `${quote(text)} is before the train's previous time, ${formatClock(latestS)}`);
        }
        latestS = timeS;
        call[column] = formatClock(timeS);
      }
      const dwell = this.#cell(row, 'dwellS');
      if (dwell) call.dwellS = parseNumber(dwell);
      if (Number.isNaN(call.dwellS)) this.#fault(row, 'dwellS', `${quote(dwell)} is not a number of seconds`);
      return call;
    });
  }
}
