import { reactive, shallowRef } from 'vue';
import type { JobOptions } from '../../shared/api/client.ts';
import type { Progress } from '../../shared/api/define.ts';
import { CancelledError } from '../../shared/api/errors.ts';

export interface Task {
  readonly working: boolean;
  readonly progress: Progress | null;
  /** Why the last run failed; null if it did not, or was cancelled. */
  error: unknown;
  /** Cancels the run before it. Gives undefined if the work fails, or is cancelled or superseded. */
  run<Result>(work: (options: JobOptions) => Promise<Result>): Promise<Result | undefined>;
  cancel(): void;
}

/** The working and failed states of one piece of work at a time. */
export function useTask(): Task {
  const working = shallowRef(false);
  const progress = shallowRef<Progress | null>(null);
  const error = shallowRef<unknown>(null);
  let latest: AbortController | undefined;

  function cancel(): void {
    latest?.abort();
    working.value = false;
    progress.value = null;
    error.value = null;
  }

  async function run<Result>(work: (options: JobOptions) => Promise<Result>): Promise<Result | undefined> {
    cancel();
    latest = new AbortController();
    const { signal } = latest;
    working.value = true;
    try {
      const onProgress = (update: Progress): void => {
        if (!signal.aborted) progress.value = update;
      };
      const result = await work({ signal, onProgress });
      return signal.aborted ? undefined : result;
    } catch (failure) {
      if (!signal.aborted && !(failure instanceof CancelledError)) error.value = failure;
      return undefined;
    } finally {
      if (!signal.aborted) working.value = false;
    }
  }

  return reactive({ working, progress, error, run, cancel });
}
