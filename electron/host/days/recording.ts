import { setImmediate } from 'node:timers/promises';
import type { DayEvent } from '../../../shared/operation/events.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import type { ControlRoom } from '../../engine/centre/control-room.ts';
import type { SimulatedDay } from '../../engine/analysis/simulated-day.ts';
import { BLOCK_SECONDS, Recorder, type Batch } from '../../store/days/blocks.ts';

/** Each commit waits for the disk, so a day that runs fast is written this often, and not once for each second. */
const WRITE_EVERY_MS = 250;

/** Decides when a day's seconds are due to be written. */
export class Recording {
  private readonly day: ControlRoom | SimulatedDay;
  private readonly recorder = new Recorder();
  private takenAtMs = -Infinity;
  private lastS = 0;
  private summaryAtS = -Infinity;

  constructor(day: ControlRoom | SimulatedDay) {
    this.day = day;
  }

  get isDue(): boolean {
    return performance.now() - this.takenAtMs >= WRITE_EVERY_MS;
  }

  add({ frame, events }: { frame: Frame | null; events: readonly DayEvent[] }): void {
    this.recorder.add(frame, events);
    this.lastS = frame?.timeS ?? this.lastS;
  }

  take(): Batch {
    this.takenAtMs = performance.now();
    if (this.lastS - this.summaryAtS < BLOCK_SECONDS) return this.recorder.take();
    this.summaryAtS = this.lastS;
    return { ...this.recorder.take(), summary: this.day.summary() };
  }

  /** The last batch of the day. */
  close(): Required<Batch> {
    this.recorder.add(null, this.day.close());
    return { ...this.recorder.take(), summary: this.day.summary() };
  }
}

/** Runs a day as fast as it can, to its end, to `untilS` or until the signal. Returns the last batch, which is not yet written. */
export async function runDay(
  day: SimulatedDay,
  write: (batch: Batch, fraction: number) => void,
  signal?: AbortSignal,
  untilS = Infinity,
): Promise<Required<Batch>> {
  const recording = new Recording(day);
  while (!day.finished && day.railway.nextS <= untilS && !signal?.aborted) {
    recording.add(await day.step());
    if (!recording.isDue) continue;
    write(recording.take(), day.railway.progress);
    await setImmediate();
  }
  return recording.close();
}
