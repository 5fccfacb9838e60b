import type { LinkMessage, LoggedMessage, MessagePage, MessageQuery } from '../../shared/link/traffic.ts';
import { packJson, unpackJson } from './packed-json.ts';
import type { Store } from './store.ts';

const BLOCK_MESSAGES = 1000;
const FLUSH_AFTER_MS = 900;
/** A search stops here and says where it got to, so that it never holds up a live day. */
const MESSAGES_SEARCHED = 10_000;

const BLOCK_CONDITIONS: Record<MessageQuery['selection'], string> = {
  all: 'TRUE',
  'no-reports': 'report_count < message_count',
  dropped: 'dropped_count > 0',
};

interface BlockRow {
  first_sequence: number;
  messages: Buffer;
}

function isAcceptedReport({ kind, dropped }: LinkMessage): boolean {
  return (kind === 'status-report' || kind === 'supply-reading') && !dropped;
}

function unpackBlock(row: BlockRow): LoggedMessage[] {
  return unpackJson<LinkMessage[]>(row.messages).map((message, index) => ({
    sequence: row.first_sequence + index,
    ...message,
  }));
}

/** Logs a run's messages. Those that a full disk will not take are lost, and leave a gap in the sequence. */
export class MessageWriter {
  readonly #store: Store;
  readonly #runId: string;
  #block: LinkMessage[] = [];
  #nextSequence = 1;
  #timer: NodeJS.Timeout | undefined;

  constructor(store: Store, runId: string) {
    this.#store = store;
    this.#runId = runId;
  }

  readonly add = (message: LinkMessage): void => {
    if (this.#block.push(message) >= BLOCK_MESSAGES) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), FLUSH_AFTER_MS);
  };

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const block = this.#block.splice(0);
    if (block.length === 0) return;
    const counts = [block.length, block.filter(isAcceptedReport).length, block.filter(({ dropped }) => dropped).length];
    const row = [this.#nextSequence, ...counts, packJson(block), this.#runId];
    this.#nextSequence += block.length;
    // The run itself is missing if the disk was full when it began.
    const insert = 'INSERT INTO message_blocks SELECT id, ?, ?, ?, ?, ? FROM runs WHERE id = ?';
    this.#store.attempt(() => this.#store.db.prepare(insert).run(row));
  }
}

export function countMessages(store: Store, runId: string): number {
  const last = `SELECT first_sequence + message_count - 1 FROM message_blocks WHERE run_id = ?
    ORDER BY first_sequence DESC LIMIT 1`;
  return (store.db.prepare(last).pluck().get(runId) as number | undefined) ?? 0;
}

export function findMessages(store: Store, runId: string, query: MessageQuery): MessagePage {
  const total = countMessages(store, runId);
  const { selection, before = total + 1, limit } = query;
  const train = query.train.toLowerCase();
  const wanted = (message: LoggedMessage): boolean =>
    message.sequence < before &&
    message.train.toLowerCase().includes(train) &&
    (selection === 'dropped' ? message.dropped !== null : selection === 'all' || !isAcceptedReport(message));
  const blocks = store.db.prepare<[string, number], BlockRow>(
    `SELECT first_sequence, messages FROM message_blocks
     WHERE run_id = ? AND first_sequence < ? AND ${BLOCK_CONDITIONS[selection]} ORDER BY first_sequence DESC`,
  );
  const messages: LoggedMessage[] = [];
  let searched = 0;
  for (const row of blocks.iterate(runId, before)) {
    const block = unpackBlock(row);
    messages.push(...block.filter(wanted).reverse());
    searched += block.length;
    if (messages.length > limit)
      return { messages: messages.slice(0, limit), older: messages[limit - 1].sequence, total };
    if (searched >= MESSAGES_SEARCHED && row.first_sequence > 1) return { messages, older: row.first_sequence, total };
  }
  return { messages, older: null, total };
}

/** Oldest first, a block at a time. */
export function* allMessages(store: Store, runId: string): Generator<LoggedMessage> {
  const blocks = store.db.prepare<[string], BlockRow>(
    'SELECT first_sequence, messages FROM message_blocks WHERE run_id = ? ORDER BY first_sequence',
  );
  for (const row of blocks.iterate(runId)) yield* unpackBlock(row);
}
