import { SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { InputError, type Fault } from '../../../shared/faults.ts';
import { limitFaults } from '../../../shared/validation/shape.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { formatCount, formatFew } from '../../../shared/wording/quantities.ts';
import { DATE_QUESTION, warn, type ImportContext, type Outcome } from '../import/context.ts';
import { leftS } from '../import/journeys.ts';
import { forEachLine } from '../import/lines.ts';
import type { Source } from '../import/source.ts';
import { reportStations, stationsByTiploc } from '../import/stops.ts';
import { Tally } from '../import/tally.ts';
import { inOrderOfStart, withTimetable } from '../import/timetable.ts';
import { FILE_LIMITS } from '../limits.ts';
import { findRejoinings } from './diversions.ts';
import { ScheduleReader, type Schedule } from './schedules.ts';
import { AS_REQUIRED, BY_ANOTHER_LINE, isElectric, toPaths, withoutAlternatives } from './services.ts';

function faultOf({ uid, line, complete, fault }: Schedule): Fault | [] {
  if (complete && !fault) return [];
  const cause = 'it has no terminating LT record, so the file is cut short or damaged';
  return fault ?? { place: `schedule ${quote(uid)}`, cause, line };
}

const MISTYPED = 'has a time that runs backwards';

/** Replaces the timetable with the trains of one date, and those of the day before that are still running. */
export async function importCif(source: Source, context: ImportContext): Promise<Outcome> {
  const { file, scenario, options, skipped, understood, warnings } = context;
  const { date } = options;
  if (!date) return [DATE_QUESTION];
  const dateBefore = new Date(Date.parse(date) - SECONDS_PER_DAY * 1000).toISOString().slice(0, 10);
  const stations = stationsByTiploc(context);
  const reader = new ScheduleReader(date, stations, skipped, file);
  // Only the date's own schedules are counted, or most would be counted twice.
  const uncounted = new Tally();
  const readerBefore = new ScheduleReader(dateBefore, stations, uncounted, file);
  await forEachLine(source.read(FILE_LIMITS.streamedBytes, context.onProgress), file, (record, line) => {
    reader.take(record, line);
    readerBefore.take(record, line);
  });
  const today = reader.winners();
  const overnight = readerBefore
    .winners()
    .filter(({ visits }) => visits.some((visit) => leftS(visit) >= SECONDS_PER_DAY));
  const faults = [...today, ...overnight.filter(({ line }) => !today.some((same) => same.line === line))].flatMap(
    faultOf,
  );
  if (faults.length > 0) throw new InputError(limitFaults(faults), file);

  const slips = new Map([...today, ...overnight].flatMap(({ line, slip }) => (slip ? [[line, slip] as const] : [])));
  skipped.add(MISTYPED, slips.size);
  const [sound, soundOvernight] = [today, overnight].map((schedules) => schedules.filter(({ slip }) => !slip));
  const rejoinings = findRejoinings([...sound, ...soundOvernight], scenario.route);
  const paths = toPaths(context, sound, { rejoinings, skipped, dayBefore: false });
  const ids = new Set(paths.map(({ service }) => service.id));
  const carriedOver = toPaths(context, soundOvernight, { rejoinings, skipped: uncounted, dayBefore: true });
  for (const { service } of carriedOver) if (ids.has(service.id)) service.id += '-prev';
  reader.uncount([...new Set(carriedOver.map(({ schedule }) => schedule))]);
  const timetable = inOrderOfStart(withoutAlternatives([...paths, ...carriedOver], skipped));

  understood.push(
    `A CIF ${reader.isUpdate ? 'update' : 'extract'}, read for ${date}. Each schedule's speed binds its train.`,
  );
  const fromBefore = carriedOver.filter(({ service }) => timetable.includes(service)).map(({ service }) => service.id);
  if (fromBefore.length > 0) {
    understood.push(`${formatCount(fromBefore.length, 'train')} left on ${dateBefore}: ${formatFew(fromBefore)}.`);
  }
  if (timetable.length === 0) warn(context, `no train was imported: ${whyEmpty(context, reader, today)}`);
  if (reader.isUpdate) {
    warn(
      context,
      'the file is an update, which holds only the schedules that changed; a whole timetable needs a full extract',
    );
  }
  if (!reader.sawTrailer) warn(context, 'the file has no closing ZZ record, so it may be incomplete');
  warnings.push(...limitFaults([...slips.values()]));
  const diverted = sound
    .filter(({ visits }) => visits.some((visit) => rejoinings.has(visit) && isElectric(visit.arrivedWith)))
    .map(({ uid }) => uid);
  if (diverted.length > 0) {
    warn(context, `taken to leave the corridor for another line, and to be no load until back: ${formatFew(diverted)}`);
  }
  if (reader.coversDate)
    reportStations(context, new Set([...reader.stationsSeen, ...readerBefore.stationsSeen]), reader.otherTiplocs);
  return withTimetable(context, timetable);
}

function whyEmpty(
  { scenario, options, skipped }: ImportContext,
  reader: ScheduleReader,
  schedules: Schedule[],
): string {
  if (!reader.coversDate) return `no schedule in the file applies on ${options.date}`;
  const reasons = skipped.list().map(({ reason }) => reason);
  const near = [AS_REQUIRED, BY_ANOTHER_LINE, MISTYPED].filter((reason) => reasons.includes(reason));
  if (reader.cancelledOnCorridor > 0) near.unshift(`is cancelled on ${options.date}`);
  if (near.length > 0) return `each that could be a load ${near.join(', or ')}`;
  if (schedules.every(({ visits }) => visits.length < 2)) {
    return `none visits two of the scenario's stations on ${options.date}; their ids must be TIPLOC codes, such as STEVNGE`;
  }
  return scenario.timingLoads?.length
    ? 'none that visits two stations matches a timing load'
    : 'the scenario has no timingLoads, which give each power type its stock and tracks';
}
