import type { DayEvent } from '../../../shared/operation/events.ts';

const ROUTINE_COMMANDS = ['play', 'pause', 'speed', 'acknowledge'];

/** What the next controller should know of. Advice that the centre gave and lifted by itself is left to the log. */
export function happenings(events: DayEvent[], fromS: number): DayEvent[] {
  return events.filter((event) => {
    if (event.atS < fromS || event.kind === 'advisory' || event.kind === 'disturbance') return false;
    if (event.kind === 'alarm') return ['raised', 'escalated', 'peaked'].includes(event.change);
    return event.kind !== 'action' || !ROUTINE_COMMANDS.includes(event.command.kind);
  });
}
