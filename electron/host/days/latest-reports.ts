import { round } from '../../../shared/numbers.ts';
import type { Frame, TrainFrame } from '../../../shared/operation/frame.ts';
import type { CentreMessage, Telemetry } from '../../../shared/operation/messages.ts';

/** A reading that is further than this from the frame's voltage waits for the centre to screen it. */
const BELIEVED_WITHIN_KV = 2;

function newReading(train: TrainFrame, { measuredKv }: Telemetry): Partial<TrainFrame> {
  const { voltageKv, modelKv = voltageKv, meterFault } = train;
  if (measuredKv === undefined || voltageKv === null || meterFault) return {};
  if (Math.abs(measuredKv - voltageKv) > BELIEVED_WITHIN_KV) return {};
  const kv = round(measuredKv, 3);
  return { voltageKv: kv, measuredKv: kv, modelKv, lastMeasured: undefined };
}

/**
 * A frame with what its trains have reported since it was worked out, so that no report waits a whole second for the
 * screen. What was computed stays as it is. Null if there is nothing new to show.
 */
export function withLatestReports(frame: Frame, messages: readonly CentreMessage[]): Frame | null {
  const latest = new Map<string, Telemetry>();
  for (const message of messages) if (message.kind === 'telemetry') latest.set(message.train, message);
  if (!frame.trains.some(({ id }) => latest.has(id))) return null;
  const trains = frame.trains.map((train) => {
    const report = latest.get(train.id);
    if (!report || train.expected) return train;
    const reportAgeS = Math.max(0, Math.round(frame.timeS - report.atS));
    // From an older report, the centre's reckoning is nearer the truth than the reported position.
    const motion = reportAgeS === 0 && { km: round(report.km, 3), speedKmh: round(report.speedKmh, 0) };
    return { ...train, ...motion, ...newReading(train, report), reportAgeS };
  });
  return { ...frame, trains };
}
