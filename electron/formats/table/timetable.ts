import { InputError, type Fault } from '../../../shared/faults.ts';
import { checkScenario } from '../../../shared/scenario/check.ts';
import type { Service } from '../../../shared/scenario/schema.ts';
import { limitFaults } from '../../../shared/validation/shape.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { defaultStock, stockQuestion, type ImportContext, type Outcome } from '../import/context.ts';
import { stationKmOf } from '../import/journeys.ts';
import { NameIndex, type MappedNames } from '../import/names.ts';
import { noTrack, requireRoomFor, usualTrack, withTimetable } from '../import/timetable.ts';
import { CallReader, EVENTS, type CallRows } from './calls.ts';
import { cellFailure, type Row, type Sheet } from './sheet.ts';
import { cellFaults, cellOf, findTable, leaveOutRows, pickColumn, reportColumns, rowFault, textAt } from './table.ts';
import type { Column, Table } from './table.ts';
import { groupRows, restoreHeadcodes, type TrainRows } from './trains.ts';

const PUBLIC = 'public|gbtt|advertised';
const KIND = `(${PUBLIC}|wtt|working|booked|scheduled|sched|planned)`;
const time = (words: string): RegExp => new RegExp(`^(${KIND} ?)?(${words}) ?(time)?( ${KIND})?( h?h ?mm( ?ss)?)?$`);
export const TIMETABLE_HEADINGS = {
  train: /^((train|service) ?(id|no|nr|number|uid)?|uid)$/,
  headcode: /^(head ?code|reporting (no|number)|signal(ling)? id|tid)$/,
  stock: /^((rolling ?)?stock ?(id|type|class)?|train ?type|traction( type)?|timing load)$/,
  track: /^track ?(id)?$/,
  location: /^((location|station|stop|timing ?point) ?(id|code|name)?|tiploc|at)$/,
  event: /^(arr dep( pass)?|a d( p)?|event( type)?)$/,
  arrive: time('(arr|arrives?|arrival)( pass)?'),
  depart: time('(dep|departs?|departure)( (or )?pass)?|pass dep'),
  pass: time('pass|passes|passing'),
  time: time('time'),
  dwell: /^dwell ?(time ?)?(s|secs?|seconds)?$/,
};

type Meaning = keyof typeof TIMETABLE_HEADINGS;
export type TimetableColumns = Partial<Record<Meaning, Column>>;
type Kind = 'station' | 'stock' | 'track';

export function findTimetable(sheet: Sheet, names: MappedNames): Table | undefined {
  return findTable(
    sheet,
    names,
    TIMETABLE_HEADINGS,
    (has) => (has('train') || has('headcode')) && has('location') && (EVENTS.some(has) || has('time')),
  );
}

/** Working times before public ones, and codes before names. */
const rank = ({ words }: Column): number =>
  new RegExp(PUBLIC).test(words) ? 2 : /(tiploc|id|code|stock)$/.test(words) ? 0 : 1;

/** Replaces the timetable with that of a table which has one row for each call. */
export function importTimetable(table: Table, context: ImportContext): Outcome {
  const meanings = Object.keys(TIMETABLE_HEADINGS) as Meaning[];
  const columns: TimetableColumns = Object.fromEntries(
    meanings.map((meaning) => [meaning, pickColumn(table, meaning, rank)]),
  );
  if (EVENTS.some((event) => columns[event])) columns.time = columns.event = undefined;
  const used = reportColumns(
    context,
    table,
    meanings.map((meaning) => [columns[meaning], meaning]),
  );
  const isRival = (other: Column, of: Column): boolean =>
    other !== of && other.meaning === of.meaning && rank(other) === rank(of);
  const repeated = [...EVENTS.map((event) => columns[event]), columns.time]
    .filter((column) => column && table.columns.some((other) => isRival(other, column)))
    .map((column) =>
      rowFault(table, table.header, column, 'a second column has the same meaning; remove or rename one'),
    );
  return importCalls(table, columns, context, [...repeated, ...cellFaults(table, used)]);
}

/** `faults` are those found so far. */
export function importCalls(given: Table, columns: TimetableColumns, context: ImportContext, faults: Fault[]): Outcome {
  const { file, scenario } = context;
  const table = restoreHeadcodes(restoreHeadcodes(given, columns.train, context), columns.headcode, context);
  const reader = new TimetableReader(table, columns, context, faults);
  const trains = reader.readTrains();
  const timetable = trains.map(({ service }) => service);

  // What remains wrong is what a scenario file could get wrong too, but it is told by its row.
  const standIn = scenario.rollingStock[0]?.id ?? '';
  const checked = timetable.map((service) => ({ ...service, stock: service.stock || standIn }));
  if (reader.lacksStock) stockQuestion(context);
  for (const { path = [], cause } of checkScenario({ ...scenario, timetable: checked }).faults) {
    const [part, index, key, position, callKey] = path;
    const train = trains[Number(index)];
    if (part !== 'timetable' || !train || train.rows.some((row) => reader.faultyRows.has(row))) continue;
    const name = String(callKey ?? key)
      .replace(/^at$/, 'location')
      .replace(/^dwellS$/, 'dwell');
    const why = key === 'calls' && position === undefined && train.calls.length < 2 ? 'needs at least two rows' : cause;
    const row = train.calls[Number(position ?? 0)].row;
    faults.push(rowFault(table, row, columns[name as Meaning], `train ${quote(train.service.id)}: ${why}`));
  }
  if (faults.length > 0) throw new InputError(limitFaults(faults), file);
  return reader.lacksStock ? [stockQuestion(context)] : withTimetable(context, timetable);
}

interface ReadTrain {
  service: Service;
  rows: Row[];
  calls: CallRows[];
}

class TimetableReader {
  readonly faultyRows = new Set<Row>();
  /** The user must be asked for some train's stock. */
  lacksStock = false;
  readonly #table: Table;
  readonly #columns: TimetableColumns;
  readonly #context: ImportContext;
  readonly #faults: Fault[];
  readonly #indexes: Record<Kind, NameIndex>;
  readonly #calls: CallReader;
  readonly #stationKm: Map<string, number>;
  /** By kind and text. Undefined for a name that is unknown, which is one fault however often it is used. */
  readonly #resolved = new Map<string, string | undefined>();
  readonly #leftOut: Record<'untimed' | 'elsewhere', Row[]> = { untimed: [], elsewhere: [] };
  #untimedStops = 0;

  constructor(table: Table, columns: TimetableColumns, context: ImportContext, faults: Fault[]) {
    const { route, rollingStock } = context.scenario;
    this.#table = table;
    this.#columns = columns;
    this.#context = context;
    this.#faults = faults;
    this.#stationKm = stationKmOf(route);
    this.#indexes = {
      station: new NameIndex('station', route.stations),
      stock: new NameIndex('stock', rollingStock),
      track: new NameIndex('track', route.tracks),
    };
    this.#calls = new CallReader(table.rows, columns, this.#report);
  }

  readTrains(): ReadTrain[] {
    const [table, context, { train, headcode, location, depart }] = [this.#table, this.#context, this.#columns];
    const isCall = (row: Row): boolean => Boolean(cellOf(row, location)) || this.#calls.hasTime(row);
    const groups = groupRows(table, train ?? headcode, isCall, context, this.#report);
    if (groups.length === 0) this.#report(table.header, undefined, 'there are no trains under this header');
    requireRoomFor(groups.length, context.file);
    const trains = groups.flatMap((group) => this.#readTrain(group) ?? []);
    leaveOutRows(context, 'a row with no time', this.#leftOut.untimed);
    leaveOutRows(context, 'a row at a place that is not on the corridor', this.#leftOut.elsewhere);
    if (this.#untimedStops > 0)
      context.understood.push(`Taken as stops: ${formatCount(this.#untimedStops, 'row')} with no time.`);
    if (this.#calls.loneTimePasses) {
      context.understood.push(`On the way, a time under ${quote(depart?.label ?? '')} with no arrival is a pass.`);
    }
    return trains;
  }

  /** A cell that holds an error has been reported already. */
  readonly #report = (row: Row, column: Column | undefined, cause: string): void => {
    if (!cellFailure(textAt(row, column))) this.#faults.push(rowFault(this.#table, row, column, cause));
    this.faultyRows.add(row);
  };

  /** A row with no time is no stop, unless it has a dwell, or the table has no way to time it. */
  #timedRows(rows: Row[]): Row[] {
    const { arrive, time: anyTime, dwell } = this.#columns;
    const timedCount = rows.filter((row) => this.#calls.hasTime(row)).length;
    const onlyStartIsTimed = timedCount === 1 && this.#calls.hasTime(rows[0]);
    return rows.filter((row, index) => {
      if (this.#calls.hasTime(row)) return true;
      const isUntimedEnd = timedCount > 0 && index === rows.length - 1 && !arrive && !anyTime;
      const stops = onlyStartIsTimed || isUntimedEnd || cellOf(row, dwell) !== '';
      if (stops) this.#untimedStops++;
      else this.#leftOut.untimed.push(row);
      return stops;
    });
  }

  #readTrain({ id, rows }: TrainRows): ReadTrain | undefined {
    const { scenario, skipped, understood } = this.#context;
    const leaveOut = (reason: string): undefined => {
      skipped.add(`a train ${reason}`);
      return void understood.push(`Train ${quote(id)} is left out, as one ${reason}.`);
    };
    const stock = this.#readStock(id, rows);
    if (stock === null) return leaveOut('whose stock is left out');
    const places = this.#timedRows(rows).flatMap((row) => {
      const at = this.#resolve(row, 'station', this.#columns.location);
      if (at === '') this.#leftOut.elsewhere.push(row);
      return at === '' ? [] : { at: at ?? '', row };
    });
    const gathered = this.#calls.gather(places);
    if (gathered.length < 2 && places.length < rows.length)
      return leaveOut('with fewer than two timed calls on the corridor');
    const calls = this.#calls.read(id, gathered);

    const [firstKm, lastKm] = [calls[0], calls[calls.length - 1]].map(({ at }) => this.#stationKm.get(at) ?? NaN);
    const increasing = !(lastKm < firstKm);
    const tracks = new Map(rows.map((row) => [row, this.#readTrack(row)]));
    const track = [...tracks.values()].find(Boolean) ?? usualTrack(scenario, stock, increasing) ?? '';
    if (!track) this.#report(rows[0], undefined, `train ${quote(id)}: ${noTrack(increasing)}`);
    let current = track;
    gathered.forEach(({ row }, index) => {
      const named = tracks.get(row);
      if (named && named !== current) calls[index].track = current = named;
    });
    const headcode = rows.map((row) => cellOf(row, this.#columns.headcode)).find(Boolean);
    return {
      service: { id, ...(headcode && headcode !== id && { headcode }), stock, track, calls },
      rows,
      calls: gathered,
    };
  }

  #readTrack(row: Row): string | undefined {
    return cellOf(row, this.#columns.track) && this.#resolve(row, 'track', this.#columns.track);
  }

  /** One for the whole train. Blank where it is not known, and null where the user leaves such trains out. */
  #readStock(train: string, rows: Row[]): string | null {
    const column = this.#columns.stock;
    const naming = rows.filter((row) => cellOf(row, column));
    if (naming.length === 0) {
      const stock = defaultStock(this.#context);
      this.lacksStock ||= stock === undefined;
      return stock ?? '';
    }
    let chosen: string | undefined;
    for (const row of naming) {
      const id = this.#resolve(row, 'stock', column);
      if (id && chosen && id !== chosen && !naming.some((other) => this.faultyRows.has(other))) {
        this.#report(row, column, `train ${quote(train)} has the stock ${quote(chosen)} above, and a train keeps one`);
      }
      chosen ??= id;
    }
    return chosen === '' ? null : (chosen ?? '');
  }

  /** The id; blank where the user leaves the name out; undefined where it is unknown. */
  #resolve(row: Row, kind: Kind, column: Column | undefined): string | undefined {
    const text = cellOf(row, column);
    const key = `${kind}:${text}`;
    if (!text || !this.#resolved.has(key)) {
      const id = this.#indexes[kind].find(text) ?? this.#askMappings(kind, text);
      this.#resolved.set(key, id);
      if (id === undefined) this.#report(row, column, this.#indexes[kind].explain(text));
    }
    const id = this.#resolved.get(key);
    if (id === undefined) this.faultyRows.add(row);
    return id;
  }

  #askMappings(kind: Kind, text: string): string | undefined {
    if (!text || cellFailure(text)) return undefined;
    const { names, options, understood } = this.#context;
    const id = names.mapped(kind, text) ?? (kind === 'stock' ? options.stock : undefined);
    names.offer(kind, text, id ?? null);
    if (id !== undefined) understood.push(`The ${kind} ${quote(text)} is ${id ? `taken as ${id}` : 'left out'}.`);
    return id;
  }
}
