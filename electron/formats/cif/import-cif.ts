import type { ImportResult } from '../../../shared/api/imports.ts';
import { InputError, type Fault } from '../../../shared/faults.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { limitFaults } from '../../../shared/validation/shape.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { Tally } from '../import/tally.ts';
import { forEachLine } from './lines.ts';
import { ScheduleReader, type Schedule } from './schedules.ts';
import { toServices } from './services.ts';

function faultOf({ uid, line, complete, fault }: Schedule): Fault | [] {
  if (complete && !fault) return [];
  const cause = 'it has no terminating LT record, so the file is cut short or damaged';
  return fault ?? { place: `schedule ${quote(uid)}`, cause, line };
}

/** Replaces the timetable with the trains of one date, given as YYYY-MM-DD. */
export async function importCif(
  pieces: AsyncIterable<Buffer>,
  file: string,
  scenario: Scenario,
  date: string,
): Promise<ImportResult> {
  const skipped = new Tally();
  const reader = new ScheduleReader(date, new Set(scenario.route.stations.map(({ id }) => id)), skipped, file);
  await forEachLine(pieces, file, (record, line) => reader.take(record, line));
  const schedules = reader.winners();
  const faults = schedules.flatMap(faultOf);
  if (faults.length > 0) throw new InputError(limitFaults(faults), file);

  const timetable = toServices(schedules, scenario, skipped);
  const reason = reader.coversDate ? whyEmpty(schedules, scenario, date) : `no schedule in the file applies on ${date}`;
  const causes = [
    !reader.sawTrailer && 'the file has no closing ZZ record, so it may be incomplete',
    timetable.length === 0 && `no train was imported: ${reason}`,
  ];
  return {
    scenario: { ...scenario, timetable },
    imported: { timetable: timetable.length },
    skipped: skipped.list(),
    warnings: causes.flatMap((cause) => (cause ? { place: '', cause } : [])),
  };
}

function whyEmpty(schedules: Schedule[], scenario: Scenario, date: string): string {
  if (schedules.every(({ visits }) => visits.length < 2)) {
    return `none visits two of the scenario's stations on ${date}; their ids must be TIPLOC codes, such as STEVNGE`;
  }
  return scenario.timingLoads?.length
    ? 'none that visits two stations matches a timing load'
    : 'the scenario has no timingLoads, which give each power type its stock and tracks';
}
