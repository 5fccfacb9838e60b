import { CancelledError, messageOf } from '../../shared/api/errors.ts';
import type { RunKind } from '../../shared/api/runs.ts';
import { InputError } from '../../shared/faults.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { newRunId, type RunResult } from '../store/runs.ts';
import type { Store } from '../store/store.ts';
import type { JobContext } from './service.ts';
import { startTask } from './threads.ts';

export interface Recorded<Result> {
  /** Null if the database could not take it. */
  runId: string | null;
  result: Result;
}

interface Steps<Result> {
  begin: (runId: string) => void;
  compute: (runId: string) => Result | Promise<Result>;
  save: (runId: string, result: Result) => void;
  resultOf: (result: Result) => RunResult;
}

/** Keeps, as a run, work that has all its result or none. */
export async function recordRun<Result>(
  store: Store,
  kind: RunKind,
  scenario: Scenario,
  { begin, compute, save, resultOf }: Steps<Result>,
): Promise<Recorded<Result>> {
  const runId = newRunId();
  const isBegun = store.attempt(() => begin(store.runs.begin(kind, scenario, runId)));
  try {
    const result = await compute(runId);
    const finish = (): void => {
      save(runId, result);
      store.runs.end(runId, 'finished', resultOf(result));
    };
    return { runId: isBegun && closeRun(store, runId, finish) ? runId : null, result };
  } catch (error) {
    if (isBegun) abandonRun(store, runId, error);
    throw error;
  }
}

/** A scenario from a page has the right shape, but may still have faults. */
export async function requireSound(scenario: Scenario, { signal }: JobContext): Promise<void> {
  const { faults } = await startTask('scenarios', 'check', scenario, { signal }).result;
  if (faults.length > 0) throw new InputError(faults);
}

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
