import type { TimeWindow } from '../../../shared/charts/series.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import { toLogLine, type LogKind, type LogLine } from '../../components/day/log.ts';

/** These only move the simulator's clock. */
const ROUTINE_COMMANDS = ['play', 'pause', 'speed'];

export interface Mark extends LogLine {
  toS: number;
}

function isMarked(event: DayEvent): boolean {
  if (event.kind === 'advisory') return ['issued', 'shadow', 'in-force', 'withdrawn'].includes(event.advisory.state);
  if (event.kind === 'alarm') return event.change === 'raised' || event.change === 'escalated';
  return event.kind !== 'action' || !ROUTINE_COMMANDS.includes(event.command.kind);
}

/** The moments worth jumping to, in order of time. */
export function findMarks(events: DayEvent[]): Mark[] {
  return events
    .filter(isMarked)
    .map((event) => ({ ...toLogLine(event), toS: event.kind === 'dip' ? event.dip.toS : event.atS }))
    .sort((a, b) => a.atS - b.atS);
}

/** The nearest mark strictly after `timeS`, or with a `direction` of −1 strictly before it. */
export function nextMark(marks: Mark[], kind: LogKind | 'all', timeS: number, direction: 1 | -1): Mark | undefined {
  const fits = (mark: Mark): boolean => (kind === 'all' || mark.kind === kind) && (mark.atS - timeS) * direction > 0;
  return direction > 0 ? marks.find(fits) : marks.findLast(fits);
}

export const shareOfDay = (span: TimeWindow, timeS: number): number =>
  (timeS - span.fromS) / Math.max(1, span.toS - span.fromS);
