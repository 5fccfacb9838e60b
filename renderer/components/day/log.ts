import type { DayEvent } from '../../../shared/operation/events.ts';

export const LOG_KINDS = ['dip', 'advisory', 'alarm', 'action'] as const;
export type LogKind = (typeof LOG_KINDS)[number];

export const LOG_KIND_NAMES: Record<LogKind, string> = {
  dip: 'Dips',
  advisory: 'Advisories',
  alarm: 'Alarms',
  action: 'Actions',
};

/** An event, cut down to what the log shows, so that a long day weighs little. */
export interface LogLine {
  atS: number;
  /** A disturbance or a change of feeding is listed with the operator's actions. */
  kind: LogKind;
  text: string;
  train: string | null;
}

export function toLogLine(event: DayEvent): LogLine {
  const { atS, text } = event;
  switch (event.kind) {
    case 'advisory':
      return { atS, text, kind: 'advisory', train: event.advisory.train };
    case 'alarm':
      return { atS, text, kind: 'alarm', train: event.alarm.train };
    case 'dip':
      return { atS, text, kind: 'dip', train: event.dip.train };
    default:
      return { atS, text, kind: 'action', train: null };
  }
}

/** Lines read back from the log and lines received meanwhile, in order of time, with those in both counted once. */
export function mergeLines(logged: LogLine[], received: LogLine[]): LogLine[] {
  const keyOf = ({ atS, text }: LogLine): string => `${atS} ${text}`;
  const unmatched = Map.groupBy(logged, keyOf);
  const fresh = received.filter((line) => !unmatched.get(keyOf(line))?.pop());
  return [...logged, ...fresh].sort((a, b) => a.atS - b.atS);
}

/** Newest first. */
export function searchLines(lines: LogLine[], kind: LogKind | 'all', text: string): LogLine[] {
  const wanted = text.trim().toLowerCase();
  return lines
    .filter((line) => (kind === 'all' || line.kind === kind) && line.text.toLowerCase().includes(wanted))
    .reverse();
}
