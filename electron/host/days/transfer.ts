/** Moves a logged day between the database and its file. */
import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../../../shared/faults.ts';
import type { LinkMessage } from '../../../shared/link/traffic.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import { readDayFile, writeDayFile, type DayFileHeading } from '../../formats/day/day-file.ts';
import { refuseFile } from '../../formats/files.ts';
import { MEGABYTE } from '../../formats/limits.ts';
import { packBlock, type Block } from '../../store/days/blocks.ts';
import { patchTexts, readDay } from '../../store/days/reader.ts';
import { insertBatch, insertDay } from '../../store/days/writer.ts';
import { countMessages, findMessages, MessageWriter } from '../../store/messages.ts';
import { packJson, unpackJson } from '../../store/packed-json.ts';
import type { Store } from '../../store/store.ts';

/** An import is held in memory until all of it has been checked. */
const MAX_STORED_BYTES = 1024 * MEGABYTE;
const MESSAGES_A_PAGE = 1000;

/** A checked file, packed as the log holds it. */
export interface LoadedDay {
  heading: DayFileHeading;
  events: DayEvent[];
  blocks: Block[];
  messages: Uint8Array[];
}

export function refuseDatabase(store: Store, file: string): void {
  if (!store.db.memory && existsSync(file) && realpathSync(file) === realpathSync(store.db.name)) {
    refuseFile(file, 'it is the database itself; choose another name');
  }
}

/** A day that is still running is exported as far as it has got, and reads as interrupted. */
export async function exportDay(store: Store, runId: string, file: string): Promise<void> {
  const run = store.runs.get(runId, 'day');
  refuseDatabase(store, file);
  const { mode, options, whatIfOf, summary, scenario, events, span } = readDay(store, runId);
  const state = run.state === 'running' ? 'interrupted' : run.state;
  await writeDayFile(file, {
    heading: { run: { ...run, state }, mode, options, whatIfOf, summary, scenario },
    events,
    patchTexts: patchTexts(store, runId, span?.toS ?? -1),
    messages: messagesOf(store, runId),
  });
}

export async function loadDay(file: string, name: string, progress?: (bytes: number) => void): Promise<LoadedDay> {
  const blocks: Block[] = [];
  const messages: Uint8Array[] = [];
  let storedBytes = 0;
  const count = (bytes: number): void => {
    storedBytes += bytes;
    if (storedBytes <= MAX_STORED_BYTES) return;
    throw new InputError(
      { place: '', cause: `the day is larger than the limit of ${MAX_STORED_BYTES / MEGABYTE} MB` },
      name,
    );
  };
  const content = await readDayFile(file, name, {
    frames(frames) {
      const block = packBlock(frames);
      count(block.frames.length + block.paths.length + block.lowestKv.length);
      blocks.push(block);
    },
    messages(line) {
      const packed = packJson(line);
      count(packed.length);
      messages.push(packed);
    },
    progress,
  });
  return { ...content, blocks, messages };
}

/** All or nothing. The day keeps its id, so importing it twice adds nothing. */
export function storeDay(
  store: Store,
  { heading, events, blocks, messages }: LoadedDay,
): { runId: string; alreadyPresent: boolean } {
  const { run, scenario, summary } = heading;
  return store.transaction(() => {
    const present = store.runs.find(run.id);
    if (present && (present.kind !== 'day' || present.startedAt !== run.startedAt)) {
      throw new InputError({
        place: `run ${run.id}`,
        cause: 'a different run in this database has that id; delete it first',
      });
    }
    if (present) return { runId: run.id, alreadyPresent: true };
    store.runs.insert(run, scenario);
    insertDay(store, run.id, heading);
    insertBatch(store, run.id, { blocks, events, summary });
    const writer = new MessageWriter(store, run.id);
    for (const packed of messages) unpackJson<LinkMessage[]>(packed).forEach(writer.add);
    writer.flush();
    return { runId: run.id, alreadyPresent: false };
  });
}

/** A page at a time, so that no query is open while a live day writes. */
function* messagesOf(store: Store, runId: string): Generator<LinkMessage> {
  const total = countMessages(store, runId);
  for (let first = 1; first <= total; first += MESSAGES_A_PAGE) {
    const query = { selection: 'all', train: '', before: first + MESSAGES_A_PAGE, limit: MESSAGES_A_PAGE } as const;
    for (const { sequence, ...message } of findMessages(store, runId, query).messages.reverse()) {
      if (sequence >= first) yield message;
    }
  }
}
