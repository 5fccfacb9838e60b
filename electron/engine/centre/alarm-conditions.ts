/** The one place that judges the limits. An alarm that is active is held by a deadband, so that it does not chatter. */
import { formatClock } from '../../../shared/clock.ts';
import type { AlarmKind } from '../../../shared/operation/events.ts';
import type { FeederFrame, LowPoint, TrainFrame } from '../../../shared/operation/frame.ts';
import type { Wording } from '../../../shared/operation/wording.ts';
import type { Supply } from '../../../shared/scenario/schema.ts';
import { formatKv, formatQuantity, formatStretch } from '../../../shared/wording/quantities.ts';
import type { AlarmBoard, Condition } from './alarm-board.ts';
import type { Centre } from './centre.ts';

const DEADBAND_KV = 0.2;
const NEAR_MAXIMUM_KV = 0.1;
const DEADBAND_OF_RATING = 0.05;
/** A breach that the plan leaves is final once it is this close; further off, the search may yet cure it. */
const UNCURED_WITHIN_S = 120;

export interface Readings {
  centre: Centre;
  limits: Supply['limits'];
  lows: (LowPoint | null)[];
  trains: TrainFrame[];
  feeders: FeederFrame[];
}

export function findConditions(readings: Readings, board: AlarmBoard, words: Wording): Condition[] {
  const conditions: Condition[] = [];
  const add = (kind: AlarmKind, subject: string, train: string | null, message: string): void =>
    void conditions.push({ kind, subject, train, message });
  const slack = (kind: AlarmKind, subject: string, deadband: number): number =>
    board.isActive(kind, subject) ? deadband : 0;
  const { centre, limits, lows, trains, feeders } = readings;
  const { tracker, forecasts, timeS } = centre;
  const { network } = centre.flow;
  const seen = ({ kv, train, km }: Omit<LowPoint, 'atS'>): string =>
    `${formatKv(kv)} at ${words.train(train)}, ${words.place(km)}`;

  network.sections.forEach((section, index) => {
    const [now, told] = [lows[index], forecasts.told.lows[index]];
    if (
      Math.min(now?.kv ?? Infinity, told?.kv ?? Infinity) >= limits.minKv + DEADBAND_KV &&
      !forecasts.advised.infeasibleS
    )
      return;
    const subject = formatStretch(section);
    if (now && now.kv < limits.minKv + slack('breach', subject, DEADBAND_KV))
      add('breach', subject, now.train, seen(now));
    if (told && told.kv < limits.minKv + slack('forecast-breach', subject, DEADBAND_KV)) {
      add('forecast-breach', subject, told.train, `${seen(told)}, at ${formatClock(told.atS)} without further advice`);
    }
    const left = forecasts.advised.dips.find(
      ({ km, fromS }) => km >= section.fromKm && km <= section.toKm && fromS <= timeS + UNCURED_WITHIN_S,
    );
    if (left && centre.settings.policy !== 'uncontrolled') {
      const causes = left.causes.slice(0, 2).map(({ train }) => words.train(train));
      const message = `The best advice so far leaves ${formatKv(left.minKv)} at ${formatClock(left.atS)}, mostly from ${causes.join(' and ')}`;
      add('no-compliant-plan', subject, left.causes[0]?.train ?? left.train, message);
    }
  });

  for (const { id, km, voltageKv, measuredKv } of trains) {
    // Regeneration is cut back to nothing at the maximum, so the solver's voltage can only come close to it.
    const kv = Math.max(voltageKv ?? 0, measuredKv ?? 0);
    const levelKv = limits.maxKv - NEAR_MAXIMUM_KV;
    if (kv < levelKv - DEADBAND_KV) continue;
    const subject = formatStretch(network.sections[network.sectionAt(km * 1e3)]);
    if (kv >= levelKv - slack('overvoltage', subject, DEADBAND_KV))
      add('overvoltage', subject, id, seen({ kv, train: id, km }));
  }

  for (const { id, rms1MinMva, ratingMva } of feeders) {
    if (ratingMva !== null && rms1MinMva > ratingMva * (1 - slack('feeder-overload', id, DEADBAND_OF_RATING))) {
      const load = formatQuantity(rms1MinMva, 'MVA', 1);
      add('feeder-overload', id, null, `${id} carries ${load} over a minute, and is rated ${ratingMva} MVA`);
    }
  }

  for (const train of tracker.running) {
    const { id, journey } = train.motion;
    const report = (kind: AlarmKind, text: string): void =>
      add(kind, words.train(id), id, `${words.train(id)} ${text}`);
    if (tracker.isSilent(train)) {
      report('link-lost', `has not reported since ${formatClock(train.report?.atS ?? 0)}`);
    } else if (centre.compliance.isOffending(train)) {
      report('advice-not-followed', 'draws more than its limit');
    } else if (journey.train.listed && centre.book.adviceOf(journey.train).isUnresponsive(timeS)) {
      report('advice-not-followed', 'has not confirmed its advice');
    }
  }
  return conditions;
}
