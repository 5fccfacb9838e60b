import type { Service } from '../../../shared/scenario/schema.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { formatCount, formatDuration, formatFew, formatList } from '../../../shared/wording/quantities.ts';
import { refuseFile } from '../files.ts';
import {
  DATE_QUESTION,
  defaultStock,
  stockQuestion,
  warn,
  type ImportContext,
  type Outcome,
} from '../import/context.ts';
import { OFF_CORRIDOR, reachedS, splitAtReversals, stationKmOf, toCalls } from '../import/journeys.ts';
import { reportStations, stationsByTiploc } from '../import/stops.ts';
import { Tally } from '../import/tally.ts';
import {
  inOrderOfStart,
  noTrack,
  numberRepeats,
  requireRoomFor,
  usualTrack,
  withTimetable,
} from '../import/timetable.ts';
import { RunReader, TIME_COLUMNS, type RecordedCall } from './runs.ts';
import { placeCalls, toVisits } from './visits.ts';

type Which = 'booked' | 'actual';
/** Gives every row, from the header on, with its number. */
type Rows = (onRow: (fields: string[], row: number) => void) => Promise<void> | void;

/** Replaces the timetable with one date of a record of running that has Darwin's columns, as booked or as it ran. */
export async function importDarwin(rows: Rows, context: ImportContext): Promise<Outcome> {
  const { file, options, skipped, understood } = context;
  const { date, times: which = 'booked' } = options;
  const stock = defaultStock(context);
  if (!date || !stock) return [...(date ? [] : [DATE_QUESTION]), ...(stock ? [] : [stockQuestion(context)])];
  const reader = new RunReader(date, stationsByTiploc(context), file);
  await rows((fields, row) => reader.take(fields, row));
  describeColumns(context, reader, which);
  skipped.add('a row of another date', reader.otherDateRows);
  skipped.add('a row with no run and no location', reader.rowsWithoutRun);

  const runs = new Map([...reader.runs].map(([rid, run]) => [rid, placeCalls(run)]));
  const calls = [...runs.values()].flat();
  if (runs.size > 0) reportStations(context, new Set(calls.map(({ station }) => station)), reader.otherTiplocs);
  const servicesOf = (times: Which): Service[] =>
    toServices(times === which ? context : { ...context, skipped: new Tally(), understood: [] }, runs, times, stock);
  const running = { booked: servicesOf('booked'), actual: servicesOf('actual') };
  understood.push(...describeLateness(runs));
  if (running[which].length === 0)
    warn(context, `no train was imported: ${whyEmpty(reader, date, running.booked.length)}`);
  return { ...withTimetable(context, running[which]), running };
}

function describeColumns({ file, options, understood }: ImportContext, reader: RunReader, which: Which): void {
  const present = (names: object): string[] => Object.values(names).filter((name) => reader.columns.includes(name));
  const booked = [...present(TIME_COLUMNS.booked), ...present(TIME_COLUMNS.public)];
  const actual = present(TIME_COLUMNS.actual);
  if ({ booked, actual }[which].length === 0) {
    refuseFile(file, `there is no column of ${which} times: ${Object.values(TIME_COLUMNS[which]).join(', ')}`);
  }
  const used = ['rid', 'tpl', ...booked, ...actual];
  const unused = reader.headings.filter((heading, position) => heading && !used.includes(reader.columns[position]));
  understood.push(
    `A record of running, read for ${options.date}. The ${which} times are taken, from ${formatList({ booked, actual }[which])}.`,
  );
  if (unused.length > 0) understood.push(`Columns left out: ${formatFew(unused.map(quote), 30)}.`);
}

function toServices(context: ImportContext, runs: Map<string, RecordedCall[]>, which: Which, stock: string): Service[] {
  const { file, scenario, skipped, understood } = context;
  const stationKm = stationKmOf(scenario.route);
  const services: Service[] = [];
  let held = 0;
  for (const [id, calls] of runs) {
    const { visits, heldCount } = toVisits(calls, which);
    const parts = splitAtReversals(visits, stationKm);
    if (parts.length === 0) {
      const onCorridor = splitAtReversals(calls, stationKm).length > 0;
      skipped.add(onCorridor ? `has ${which} times at fewer than two stations, as when cancelled` : OFF_CORRIDOR);
      continue;
    }
    held += heldCount;
    skipped.add(`a call with no ${which} time`, calls.length - visits.length);
    for (const part of parts) {
      const increasing = part[1].km > part[0].km;
      const track = usualTrack(scenario, stock, increasing);
      if (track) services.push({ id, stock, track, calls: toCalls(part) });
      else skipped.add(noTrack(increasing));
    }
  }
  requireRoomFor(services.length, file);
  if (held > 0) understood.push(`${formatCount(held, 'time')} earlier than the one before, and held to that one.`);
  return inOrderOfStart(numberRepeats(services));
}

function describeLateness(runs: Map<string, RecordedCall[]>): string[] {
  const ends = [...runs].flatMap(([rid, calls]) => {
    const lateS = calls.map(({ booked, actual }) => reachedS(actual) - reachedS(booked)).findLast(Number.isFinite);
    return lateS === undefined ? [] : { rid, lateS };
  });
  if (ends.length === 0) return [];
  ends.sort((a, b) => a.lateS - b.lateS);
  const words = (lateS: number): string =>
    lateS === 0 ? 'on time' : `${formatDuration(Math.abs(lateS))} ${lateS > 0 ? 'late' : 'early'}`;
  const [median, worst] = [ends[Math.floor(ends.length / 2)], ends[ends.length - 1]];
  return [
    `At its last station the median train was ${words(median.lateS)}, and the latest, ${worst.rid}, ${words(worst.lateS)}.`,
  ];
}

function whyEmpty({ runs, span }: RunReader, date: string, bookedCount: number): string {
  if (bookedCount > 0) return 'no run has actual times at two of the stations';
  if (runs.size > 0)
    return "no run visits two of the scenario's stations; their ids must be TIPLOC codes, such as NRCH";
  const [first, last] = span?.map((day) => day.replace(/(....)(..)/, '$1-$2-')) ?? [];
  return `no run's rid begins with ${date}${span ? `; the file covers ${first} to ${last}` : ''}`;
}
