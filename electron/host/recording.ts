import { CancelledError, messageOf } from '../../shared/api/errors.ts';
import { InputError } from '../../shared/faults.ts';
import type { Store } from '../store/store.ts';

/** Makes a run's last write. False if the disk would not take it; the run then reads as interrupted. */
export function closeRun(store: Store, runId: string, write: () => void): boolean {
  const isWritten = store.attempt(write);
  if (!isWritten) store.runs.disown(runId);
  return isWritten;
}

/** Closes a run that an error cut short. Bad input leaves no trace. */
export function abandonRun(store: Store, runId: string, error: unknown): void {
  closeRun(store, runId, () => {
    if (error instanceof InputError) store.runs.discard(runId);
    else if (error instanceof CancelledError) store.runs.end(runId, 'cancelled');
    else store.runs.end(runId, 'failed', { headline: messageOf(error) });
  });
}

/** A window shows a result by reading it back, so one that could not be stored cannot be shown. */
export function requireStored({ runId }: { runId: string | null }): { runId: string } {
  if (runId === null) throw new Error('The result cannot be shown, because the database cannot be written.');
  return { runId };
}
