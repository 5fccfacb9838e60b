import { CancelledError, messageOf } from '../../../shared/api/errors.ts';
import type { RunState } from '../../../shared/api/runs.ts';
import { formatClock } from '../../../shared/clock.ts';
import { dayCompliance, wasSeen, type Day, type DaySummary } from '../../../shared/operation/day.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import { Wording } from '../../../shared/operation/wording.ts';
import { newRunId, type RunResult } from '../runs.ts';
import type { Store } from '../store.ts';
import { EMPTY_BATCH, type Batch, type Block } from './blocks.ts';

/** While the disk refuses them, this much of the frames is kept to be written later; beyond it the oldest are lost. */
const HELD_BYTES = 128 * 2 ** 20;

export type DayHeading = Pick<Day, 'mode' | 'scenario' | 'options' | 'whatIfOf'>;

/** Logs one day as it happens. What the disk will not take is held, and goes with the next write that works. */
export class DayWriter {
  readonly runId: string;
  private readonly store: Store;
  private readonly heading: DayHeading;
  private readonly blocks = new Map<number, Block>();
  private events: DayEvent[] = [];
  private summary: DaySummary | undefined;
  private policy: DayHeading['options']['policy'];
  private lastS = 0;
  private begun = false;
  private heldBytes = 0;

  constructor(store: Store, heading: DayHeading, runId: string = newRunId()) {
    this.store = store;
    this.heading = heading;
    this.runId = runId;
    this.policy = heading.options.policy;
    this.write(EMPTY_BATCH);
  }

  /** False if it could not be written now. */
  write(batch: Batch, endsAs?: Exclude<RunState, 'running'>, failure?: string): boolean {
    const { store, runId } = this;
    this.hold(batch);
    const written = store.attempt(() => {
      if (!this.begun) {
        store.runs.begin('day', this.heading.scenario, runId);
        insertDay(store, runId, this.heading);
      }
      insertBatch(store, runId, { blocks: [...this.blocks.values()], events: this.events, summary: this.summary });
      const result = { ...this.result(endsAs), ...(failure && { headline: failure }) };
      if (endsAs) store.runs.end(runId, endsAs, result);
      else if (this.summary) store.runs.describe(runId, result);
    });
    if (!written && endsAs) store.runs.disown(runId);
    if (!written) return false;
    this.begun = true;
    this.blocks.clear();
    this.events = [];
    this.summary = undefined;
    this.heldBytes = 0;
    return true;
  }

  /** Ends a day that an error cut short. What was logged of it stays. */
  abandon(error: unknown): void {
    if (error instanceof CancelledError) this.write(EMPTY_BATCH, 'cancelled');
    else this.write(EMPTY_BATCH, 'failed', messageOf(error));
  }

  private hold({ blocks, events, summary }: Batch): void {
    for (const block of blocks) {
      this.heldBytes += block.frames.length - (this.blocks.get(block.fromS)?.frames.length ?? 0);
      this.blocks.set(block.fromS, block);
      this.lastS = block.toS;
    }
    for (const [fromS, { frames }] of this.blocks) {
      if (this.heldBytes <= HELD_BYTES) break;
      this.heldBytes -= frames.length;
      this.blocks.delete(fromS);
    }
    for (const event of events) {
      this.events.push(event);
      if (event.kind === 'action' && event.command.kind === 'policy') this.policy = event.command.policy;
    }
    this.summary = summary ?? this.summary;
  }

  private result(endsAs?: RunState): RunResult {
    const { summary } = this;
    if (!summary) return {};
    const kept = summary.trainsAdvised > 0 ? 'restored' : 'compliant';
    const outcome = summary.infeasibleS > 0 ? 'breached' : wasSeen(summary) ? kept : null;
    const headline = new Wording(this.heading.scenario).headline(this.policy, summary);
    const isPart = endsAs === 'finished' && this.heading.mode === 'simulation' && summary.delayS === null;
    return {
      outcome,
      compliance: dayCompliance(summary),
      headline: isPart ? `Ended early, at ${formatClock(this.lastS)}. ${headline}` : headline,
    };
  }
}

export function insertDay(
  { db }: Store,
  runId: string,
  { mode, options, whatIfOf }: Omit<DayHeading, 'scenario'>,
): void {
  const insert = 'INSERT INTO days (run_id, mode, options, what_if_of) VALUES (?, ?, ?, ?)';
  db.prepare(insert).run(runId, mode, JSON.stringify(options), whatIfOf);
}

export function insertBatch({ db }: Store, runId: string, { blocks, events, summary }: Batch): void {
  const putBlock = db.prepare('INSERT OR REPLACE INTO day_blocks VALUES (?, ?, ?, ?, ?, ?)');
  for (const { fromS, toS, lowestKv, paths, frames } of blocks)
    putBlock.run(runId, fromS, toS, lowestKv, paths, frames);
  if (events.length > 0) {
    let sequence = db
      .prepare('SELECT coalesce(max(sequence), 0) FROM day_events WHERE run_id = ?')
      .pluck()
      .get(runId) as number;
    const putEvent = db.prepare('INSERT INTO day_events VALUES (?, ?, ?, ?, ?)');
    for (const event of events) putEvent.run(runId, ++sequence, event.atS, event.kind, JSON.stringify(event));
  }
  if (summary) db.prepare('UPDATE days SET summary = ? WHERE run_id = ?').run(JSON.stringify(summary), runId);
}
