import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../shared/faults.ts';
import type { LoggedMessage } from '../../../shared/link/traffic.ts';
import { fileError } from '../../formats/files.ts';
import { allMessages, countMessages } from '../../store/messages.ts';
import type { Store } from '../../store/store.ts';

/** The train number is the sender's own text, so only plain characters reach the name. */
function fileNameOf({ sequence, direction, kind, train, dropped }: LoggedMessage): string {
  const parts = [String(sequence).padStart(8, '0'), direction, train.replace(/[^\w-]/g, '_'), kind];
  const stem = parts.filter(Boolean).join('-');
  // What was dropped may be hostile or cut short, so no program should take it for XML.
  return dropped ? `${stem}.dropped-${dropped.reason}.txt` : `${stem}.xml`;
}

/** Writes one file for each of a run's SFERA messages, and returns how many. */
export function exportMessages(store: Store, runId: string, folder: string): number {
  const { id } = store.runs.get(runId);
  if (countMessages(store, id) === 0) {
    throw new InputError({
      place: `run ${id}`,
      cause: 'it has no SFERA messages; only a day that ran over a link has',
    });
  }
  let count = 0;
  try {
    mkdirSync(folder, { recursive: true });
    for (const message of allMessages(store, id)) {
      if (message.kind === 'supply-signal' || message.kind === 'supply-reading') continue;
      // The log holds text, whatever encoding it arrived in.
      const xml = message.xml.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[\w-]+/i, '$1UTF-8');
      writeFileSync(path.join(folder, fileNameOf(message)), xml);
      count++;
    }
  } catch (error) {
    throw fileError(error, folder, 'written');
  }
  return count;
}
