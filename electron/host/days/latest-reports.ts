import { round } from '../../../shared/numbers.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import type { CabMessage, Telemetry } from '../../../shared/operation/messages.ts';

/**
 * A frame with what its trains have reported since it was worked out, so that no report waits a whole second for the
 * screen. What was computed stays as it is. Null if there is nothing new to show.
 */
export function withLatestReports(frame: Frame, messages: readonly CabMessage[]): Frame | null {
  const latest = new Map<string, Telemetry>();
  for (const message of messages) if (message.kind === 'telemetry') latest.set(message.train, message);
  if (!frame.trains.some(({ id }) => latest.has(id))) return null;
  const trains = frame.trains.map((train) => {
    const report = latest.get(train.id);
    if (!report) return train;
    const reportAgeS = Math.max(0, Math.round(frame.timeS - report.atS));
    const measuredKv = report.measuredKv === undefined ? null : round(report.measuredKv, 3);
    // From an older report, the centre's reckoning is nearer the truth than the reported position.
    const motion = reportAgeS === 0 && { km: round(report.km, 3), speedKmh: round(report.speedKmh, 0) };
    return { ...train, ...motion, measuredKv, reportAgeS };
  });
  return { ...frame, trains };
}
