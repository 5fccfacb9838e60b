/** How the parts of a frame are read on the screen. */
import { parseClock } from '../../../shared/clock.ts';
import type { AdvisoryState, Alarm, AlarmKind, DayAdvisory } from '../../../shared/operation/events.ts';
import { STALE_AFTER_S, type Frame, type TrainFrame } from '../../../shared/operation/frame.ts';
import type { Scenario, Supply } from '../../../shared/scenario/schema.ts';
import { trainName } from '../../../shared/wording/advice.ts';
import { formatDuration, NO_VALUE } from '../../../shared/wording/quantities.ts';
import { voltageLevel } from '../map/traffic.ts';
import type { MapAdvisory, MapTrain } from '../map/types.ts';

/** In the order in which they are listed. */
export const ADVISORY_STATE_NAMES: Record<AdvisoryState, string> = {
  'in-force': 'In force',
  confirmed: 'Confirmed',
  issued: 'Issued',
  shadow: 'Not sent',
  planned: 'Planned',
  ended: 'Ended',
  withdrawn: 'Withdrawn',
};
const STATE_ORDER = Object.keys(ADVISORY_STATE_NAMES);

export const isOpen = ({ state }: DayAdvisory): boolean => state !== 'ended' && state !== 'withdrawn';
export const isSent = ({ state }: DayAdvisory): boolean => ['issued', 'confirmed', 'in-force'].includes(state);
export const isSilent = ({ reportAgeS }: TrainFrame): boolean => reportAgeS > STALE_AFTER_S;

export function sortAdvisories(advisories: DayAdvisory[]): DayAdvisory[] {
  return advisories.toSorted(
    (a, b) => STATE_ORDER.indexOf(a.state) - STATE_ORDER.indexOf(b.state) || a.expectedFromS - b.expectedFromS,
  );
}

export const isShelved = (alarm: Alarm): boolean => alarm.shelvedUntilS !== null;
export const needsAttention = (alarm: Alarm): boolean => alarm.acknowledgedAtS === null && !isShelved(alarm);

/** Red is for a voltage below the limit, and amber for what leads there. The other alarms have neither. */
const ALARM_TONES: Partial<Record<AlarmKind, 'red' | 'amber'>> = {
  breach: 'red',
  'forecast-breach': 'amber',
  'no-compliant-plan': 'amber',
  'advice-not-followed': 'amber',
  overvoltage: 'amber',
  'feeder-overload': 'amber',
};

export const alarmTone = (alarm: Alarm): 'red' | 'amber' | undefined =>
  alarm.clearedAtS === null && !isShelved(alarm) ? ALARM_TONES[alarm.kind] : undefined;

/** The class that colours a voltage, and the word that says the same without colour. */
export function voltageCue(kv: number | null | undefined, limits: Supply['limits']): { tone: string; word: string } {
  return {
    normal: { tone: '', word: '' },
    marginal: { tone: 'marginal', word: '▽ Marginal' },
    low: { tone: 'breach', word: '▼ Below limit' },
  }[voltageLevel(kv, limits)];
}

const ON_TIME_S = 30;

export function describeLateness(latenessS: number | null): string {
  if (latenessS === null) return NO_VALUE;
  if (Math.abs(latenessS) < ON_TIME_S) return 'On time';
  return `${formatDuration(Math.round(Math.abs(latenessS)))} ${latenessS > 0 ? 'late' : 'early'}`;
}

/** The trains that are timetabled to start after `timeS`, soonest first. */
export function dueTrains({ timetable }: Scenario, timeS: number): { id: string; startS: number }[] {
  return timetable
    .map(({ id, calls: [first] }) => ({ id, startS: parseClock(first.depart ?? first.pass ?? '') }))
    .filter(({ startS }) => startS > timeS)
    .sort((a, b) => a.startS - b.startS);
}

export function mapTrains({ trains, advisories }: Frame): MapTrain[] {
  const advised = new Set(advisories.filter(isSent).map(({ train }) => train));
  return trains.map((train) => ({
    ...train,
    advised: advised.has(train.id),
    staleS: isSilent(train) ? train.reportAgeS : null,
  }));
}

/** A train may be advised before it has started, so its track can come from the timetable. */
export function mapAdvisories({ trains, advisories }: Frame, scenario: Scenario): MapAdvisory[] {
  return advisories.filter(isOpen).flatMap((advisory) => {
    const { train, cap, fromKm, toKm } = advisory;
    const running = trains.find(({ id }) => id === train);
    const track = (running ?? scenario.timetable.find(({ id }) => id === train))?.track;
    if (track === undefined) return [];
    const label = running?.label ?? trainName(scenario, train);
    return [{ train, label, track, cap, fromKm, toKm, pending: !isSent(advisory) }];
  });
}
