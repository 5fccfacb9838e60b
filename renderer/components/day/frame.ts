/** How the parts of a frame are read on the screen. */
import { formatClock, parseClock } from '../../../shared/clock.ts';
import type { AdvisoryState, Alarm, DayAdvisory } from '../../../shared/operation/events.ts';
import { STALE_AFTER_S, type FeederFrame, type Frame, type TrainFrame } from '../../../shared/operation/frame.ts';
import type { Scenario, Supply } from '../../../shared/scenario/schema.ts';
import { trainName } from '../../../shared/wording/advice.ts';
import { formatDuration, formatPercent, NO_VALUE } from '../../../shared/wording/quantities.ts';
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

/** An advisory ends at a place. A slow train is still short of it at the time that was expected. */
export const describeEnd = ({ expectedToS }: DayAdvisory, timeS: number): string =>
  expectedToS >= timeS ? `to ${formatClock(expectedToS)}` : 'until clear';

export const isShelved = (alarm: Alarm): boolean => alarm.shelvedUntilS !== null;
export const isActive = (alarm: Alarm): boolean => alarm.clearedAtS === null && !isShelved(alarm);
export const needsAttention = (alarm: Alarm): boolean => alarm.acknowledgedAtS === null && !isShelved(alarm);

const ALARM_TONES = { high: 'red', medium: 'amber', low: undefined } as const;

export const alarmTone = (alarm: Alarm): 'red' | 'amber' | undefined =>
  isActive(alarm) ? ALARM_TONES[alarm.priority] : undefined;

export const PRIORITY_NAMES: Record<Alarm['priority'], string> = { high: 'High', medium: 'Medium', low: 'Low' };

export function describeAlarmState({ shelvedUntilS, clearedAtS, acknowledgedAtS }: Alarm): string {
  if (shelvedUntilS !== null) return `Shelved until ${formatClock(shelvedUntilS)}`;
  if (clearedAtS !== null) return `Cleared ${formatClock(clearedAtS)}`;
  return acknowledgedAtS === null ? 'New' : 'Acknowledged';
}

/** In a day that release 1.0.0 logged, the voltage is always the model's, and any measurement is beside it. */
export const isMeasured = ({ measuredKv, modelKv }: TrainFrame): boolean =>
  measuredKv !== null && modelKv !== undefined;

/** The measurement of a train whose voltage is computed. */
export function lastMeasurement(train: TrainFrame): TrainFrame['lastMeasured'] {
  const { measuredKv: kv, km, reportAgeS: ageS, lastMeasured } = train;
  return kv === null || isMeasured(train) ? lastMeasured : { kv, km, ageS };
}

export function voltageBasis(train: TrainFrame): 'Measured' | 'Computed' | 'Estimate' {
  if (isMeasured(train)) return 'Measured';
  return train.expected || isSilent(train) ? 'Estimate' : 'Computed';
}

/** The minute's load is judged against the short rating, and the half hour's against the rating. */
export function feederGrade(feeder: FeederFrame): { tone: 'breach' | 'marginal'; text: string } | null {
  const { rms1MinMva, rms30MinMva = 0, ratingMva, shortRatingMva = ratingMva && 2 * ratingMva } = feeder;
  if (shortRatingMva && rms1MinMva > shortRatingMva) {
    return { tone: 'breach', text: `▲ ${formatPercent(rms1MinMva / shortRatingMva)} of its short rating` };
  }
  if (!ratingMva || rms30MinMva <= ratingMva) return null;
  return { tone: 'marginal', text: `△ ${formatPercent(rms30MinMva / ratingMva)} over 30 min` };
}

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
    measured: isMeasured(train),
    lastMeasured: lastMeasurement(train),
    staleS: isSilent(train) && !train.expected ? train.reportAgeS : null,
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
