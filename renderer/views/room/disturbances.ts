import type { Disturbance } from '../../../shared/operation/commands.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { parseClock } from '../../../shared/clock.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { trainName } from '../../../shared/wording/advice.ts';

export type DisturbanceKind = Disturbance['kind'];

/** `length` names the duration that a disturbance takes, if it takes one. */
export const DISTURBANCE_FORMS: Record<DisturbanceKind, { label: string; length?: { label: string; usualS: number } }> =
  {
    'feeder-trip': { label: 'A feeder trips' },
    'feeder-return': { label: 'A feeder returns' },
    'late-start': { label: 'A train starts late', length: { label: 'Late by', usualS: 120 } },
    'long-dwell': { label: 'A train dwells long', length: { label: 'Longer by', usualS: 120 } },
    'slow-driver': { label: 'A driver reacts late', length: { label: 'Reacts after', usualS: 30 } },
    'ignore-advice': { label: 'A driver ignores advice' },
    'link-lost': { label: 'A train loses its link', length: { label: 'Lost for', usualS: 180 } },
  };

/** The feeders or trains to which this can happen now. */
export function listSubjects(
  kind: DisturbanceKind,
  frame: Frame,
  scenario: Scenario,
): { value: string; label: string }[] {
  if (kind === 'feeder-trip' || kind === 'feeder-return') {
    return frame.feeders
      .filter(({ inService }) => inService === (kind === 'feeder-trip'))
      .map(({ id }) => ({ value: id, label: id }));
  }
  const due = scenario.timetable
    .map(({ id, calls: [first] }) => ({ id, start: first.depart ?? first.pass ?? '' }))
    .filter(({ start }) => parseClock(start) > frame.timeS)
    .sort((a, b) => parseClock(a.start) - parseClock(b.start))
    .map(({ id, start }) => ({ value: id, label: `${trainName(scenario, id)} (starts ${start})` }));
  return kind === 'late-start' ? due : [...frame.trains.map(({ id, label }) => ({ value: id, label })), ...due];
}

export function makeDisturbance(kind: DisturbanceKind, subject: string, lengthS: number): Disturbance {
  switch (kind) {
    case 'feeder-trip':
    case 'feeder-return':
      return { kind, feeder: subject };
    case 'late-start':
      return { kind, train: subject, delayS: lengthS };
    case 'long-dwell':
      return { kind, train: subject, extraS: lengthS };
    case 'slow-driver':
      return { kind, train: subject, reactionS: lengthS };
    case 'ignore-advice':
      return { kind, train: subject };
    case 'link-lost':
      return { kind, train: subject, durationS: lengthS };
  }
}
