import { detached } from '../import/lines.ts';
import { FILE_LIMITS } from '../limits.ts';
import type { Feed, FeedRow } from './feed.ts';

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'] as const;
const ADDED = '1';
const REMOVED = '2';

export interface Calendar {
  /** The `service_id`s that run on the date. */
  running: Set<string>;
  /** Those that run on any date. */
  known: Set<string>;
  /** The first and the last date that the feed covers, as YYYY-MM-DD. */
  span?: [string, string];
}

function readDate<Column extends string>(row: FeedRow<Column>, column: Column): string {
  const match = /^(\d{4})-?(0[1-9]|1[0-2])-?(0[1-9]|[12]\d|3[01])$/.exec(row.figure(column));
  return match ? `${match[1]}-${match[2]}-${match[3]}` : row.refuse(column, 'YYYYMMDD');
}

/** A feed has `calendar.txt`, `calendar_dates.txt` or both; the second makes exceptions to the first. */
export async function readCalendar(feed: Feed, date: string): Promise<Calendar> {
  const calendar: Calendar = { running: new Set(), known: new Set() };
  const cover = (from: string, to: string, id: string, runs: boolean): void => {
    const [first, last] = calendar.span ?? [from, to];
    calendar.span = [from < first ? from : first, to > last ? to : last];
    if (runs && from <= date && date <= to) calendar.running.add(detached(id));
    if (!calendar.known.has(id)) calendar.known.add(detached(id));
    feed.requireAtMost(FILE_LIMITS.tripsOnDate, calendar.known.size, 'calendars');
  };
  const hasExceptions = feed.has('calendar_dates.txt');
  if (feed.has('calendar.txt') || !hasExceptions) {
    const weekday = WEEKDAYS[new Date(date).getUTCDay()];
    await feed.read('calendar.txt', { required: ['service_id', weekday, 'start_date', 'end_date'] }, (row) => {
      if (!/^[01]$/.test(row.figure(weekday))) row.refuse(weekday, '0 or 1');
      cover(readDate(row, 'start_date'), readDate(row, 'end_date'), row.get('service_id'), row.figure(weekday) === '1');
    });
  }
  if (hasExceptions) {
    await feed.read('calendar_dates.txt', { required: ['service_id', 'date', 'exception_type'] }, (row) => {
      const [day, type] = [readDate(row, 'date'), row.figure('exception_type')];
      if (type === ADDED) cover(day, day, row.get('service_id'), true);
      else if (type !== REMOVED) row.refuse('exception_type', '1 or 2');
      else if (day === date) calendar.running.delete(row.get('service_id'));
    });
  }
  return calendar;
}
