import { onScopeDispose, shallowRef, watch, type ShallowRef, type WatchSource } from 'vue';
import { api } from '../api/index.ts';

export interface RunQuery<Value> {
  /** Null until the first answer to the present question. */
  value: ShallowRef<Value | null>;
  error: ShallowRef<unknown>;
  /** Reads again, once any read under way has ended. */
  refresh: () => Promise<void>;
}

/**
 * Something read from the stored runs. It is read afresh when `question` changes, and again whenever the runs do,
 * unless `isFinal` says that it cannot have changed. An answer to an earlier question is dropped.
 */
export function useRunQuery<Value>(
  question: WatchSource,
  read: () => Promise<Value | null>,
  { isFinal, keepWhileReading }: { isFinal?: (value: Value) => boolean; keepWhileReading?: boolean } = {},
): RunQuery<Value> {
  const value = shallowRef<Value | null>(null);
  const error = shallowRef<unknown>(null);
  let latestTurn = 0;
  let reading = ask();
  let waiting = false;

  async function ask(): Promise<void> {
    const turn = ++latestTurn;
    try {
      const answer = await read();
      if (turn === latestTurn) [value.value, error.value] = [answer, null];
    } catch (failure) {
      if (turn === latestTurn) error.value = failure;
    }
  }

  async function refresh(): Promise<void> {
    if (waiting) return;
    waiting = true;
    await reading;
    waiting = false;
    if (value.value === null || !isFinal?.(value.value)) await (reading = ask());
  }

  watch(question, () => {
    error.value = null;
    if (!keepWhileReading) value.value = null;
    reading = ask();
  });
  onScopeDispose(api.runs.changed(refresh));
  return { value, error, refresh };
}
