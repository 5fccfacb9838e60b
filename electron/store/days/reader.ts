/** Reads a day back from its log: one that is running, finished or interrupted alike. Nothing is computed again. */
import { clamp } from '../../../shared/numbers.ts';
import { withRailway, type Day, type DayPath, type DaySummary, type DayTrend } from '../../../shared/operation/day.ts';
import { advisoriesOf, type DayEvent } from '../../../shared/operation/events.ts';
import { fromPatches } from '../../../shared/operation/frame-patches.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import type { Store } from '../store.ts';
import { BLOCK_SECONDS, unpackFrames } from './blocks.ts';

export const BLANK_SUMMARY: DaySummary = {
  infeasibleS: 0,
  minKv: null,
  trainsAdvised: 0,
  adviceChanges: 0,
  delayS: null,
  trainDelays: [],
  supply: null,
};

export function readDay(store: Store, runId: string): Day {
  const span = readSpan(store, runId);
  const { db } = store;
  const query = 'SELECT mode, options, what_if_of AS whatIfOf, summary FROM days WHERE run_id = ?';
  const row = db.prepare(query).get(runId) as Pick<Day, 'mode' | 'whatIfOf'> & {
    options: string;
    summary: string | null;
  };
  const events = db
    .prepare<[string], string>('SELECT event FROM day_events WHERE run_id = ? ORDER BY at_s, sequence')
    .pluck()
    .all(runId)
    .map((event) => JSON.parse(event) as DayEvent);
  const summary = row.summary ? (JSON.parse(row.summary) as DaySummary) : BLANK_SUMMARY;
  const last = readFrame(store, runId, Infinity);
  return {
    runId,
    mode: row.mode,
    scenario: store.runs.scenarioOf(runId),
    options: JSON.parse(row.options) as Day['options'],
    whatIfOf: row.whatIfOf,
    span,
    // The summary is written once a minute, so the last frame knows better.
    summary: { ...summary, ...(last?.railway ? withRailway(last.totals, last.railway) : last?.totals) },
    events,
    advisories: advisoriesOf(events),
  };
}

/** The frame at a second; failing that, the last before it, or else the first. */
export function readFrame(store: Store, runId: string, timeS: number): Frame | null {
  const span = readSpan(store, runId);
  if (!span) return null;
  const wantedS = Math.floor(clamp(timeS, span.fromS, span.toS));
  const query = 'SELECT frames FROM day_blocks WHERE run_id = ? AND from_s <= ? ORDER BY from_s DESC LIMIT 1';
  const frames = fromPatches(JSON.parse(unpackFrames(store.db.prepare(query).pluck().get(runId, wantedS) as Buffer)));
  return frames.findLast((frame) => frame.timeS <= wantedS) ?? null;
}

export function readTrend(
  store: Store,
  runId: string,
  {
    fromS = -Infinity,
    toS = Infinity,
    maxPoints = Infinity,
  }: { fromS?: number; toS?: number; maxPoints?: number } = {},
): DayTrend {
  const span = readSpan(store, runId);
  const startS = Math.ceil(Math.max(fromS, span?.fromS ?? 0));
  const endS = Math.floor(Math.min(toS, span?.toS ?? -1));
  const stepS = Math.max(1, Math.ceil((endS - startS + 1) / maxPoints));
  const minKv = new Array<number | null>(Math.max(0, Math.ceil((endS - startS + 1) / stepS))).fill(null);
  const blocks = store.db.prepare<[string, number, number], { fromS: number; lowestKv: string }>(
    'SELECT from_s AS fromS, lowest_kv AS lowestKv FROM day_blocks WHERE run_id = ? AND from_s BETWEEN ? AND ?',
  );
  for (const block of blocks.iterate(runId, startS - BLOCK_SECONDS, endS)) {
    (JSON.parse(block.lowestKv) as (number | null)[]).forEach((kv, index) => {
      const timeS = block.fromS + index;
      if (kv === null || timeS < startS || timeS > endS) return;
      const step = Math.floor((timeS - startS) / stepS);
      minKv[step] = Math.min(kv, minKv[step] ?? Infinity);
    });
  }
  return { startS, stepS, minKv };
}

/** In order of first appearance. */
export function readPaths(store: Store, runId: string): DayPath[] {
  store.runs.get(runId, 'day');
  const paths = new Map<string, DayPath>();
  const query = 'SELECT paths FROM day_blocks WHERE run_id = ? ORDER BY from_s';
  for (const block of store.db.prepare<[string], string>(query).pluck().iterate(runId)) {
    for (const part of JSON.parse(block) as DayPath[]) {
      const path = paths.get(part.train);
      if (!path) {
        paths.set(part.train, part);
        continue;
      }
      // One point is enough where two blocks meet.
      if (path.timeS.length > 1 && part.timeS[0] - path.timeS[path.timeS.length - 1] <= 1) {
        const known = [path.minKv.pop() ?? null, part.minKv[0]].filter((kv) => kv !== null);
        part.minKv[0] = known.length > 0 ? Math.min(...known) : null;
        path.timeS.pop();
        path.km.pop();
      }
      path.timeS.push(...part.timeS);
      path.km.push(...part.km);
      path.minKv.push(...part.minKv);
    }
  }
  return [...paths.values()];
}

/** Each block's frame patches as JSON, in order. No query stays open between two, so the caller may wait. */
export function* patchTexts({ db }: Store, runId: string, untilS = Infinity): Generator<string> {
  const next = db.prepare<[string, number, number], { fromS: number; frames: Buffer }>(
    'SELECT from_s AS fromS, frames FROM day_blocks WHERE run_id = ? AND from_s > ? AND from_s <= ? ORDER BY from_s LIMIT 1',
  );
  for (let block = next.get(runId, -1, untilS); block; block = next.get(runId, block.fromS, untilS)) {
    yield unpackFrames(block.frames);
  }
}

function readSpan(store: Store, runId: string): Day['span'] {
  store.runs.get(runId, 'day');
  const { fromS, toS } = store.db
    .prepare(
      `SELECT (SELECT min(from_s) FROM day_blocks WHERE run_id = @runId) AS fromS,
         (SELECT to_s FROM day_blocks WHERE run_id = @runId ORDER BY from_s DESC LIMIT 1) AS toS`,
    )
    .get({ runId }) as { fromS: number | null; toS: number };
  return fromS === null ? null : { fromS, toS };
}
