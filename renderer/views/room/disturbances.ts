import type { Disturbance } from '../../../shared/operation/commands.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { formatClock } from '../../../shared/clock.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { trainName } from '../../../shared/wording/advice.ts';
import { dueTrains } from '../../components/day/frame.ts';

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
    const feeders = frame.feeders.filter(({ inService }) => inService === (kind === 'feeder-trip'));
    // Without its last feeder the whole line would be dead.
    return kind === 'feeder-trip' && feeders.length === 1 ? [] : feeders.map(({ id }) => ({ value: id, label: id }));
  }
  const due = dueTrains(scenario, frame.timeS).map(({ id, startS }) => ({
    value: id,
    label: `${trainName(scenario, id)} (starts ${formatClock(startS)})`,
  }));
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
