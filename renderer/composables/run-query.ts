import { onScopeDispose, shallowRef, watch, type ShallowRef, type WatchSource } from 'vue';
import { api } from '../api/index.ts';

export interface RunQuery<Value> {
  /** Null until the first answer to the present question. */
  value: ShallowRef<Value | null>;
  error: ShallowRef<unknown>;
  refresh: () => Promise<void>;
}

/**
 * Something read from the stored runs. It is read afresh when `question` changes, and again whenever the runs do,
 * unless `isFinal` says that it cannot have changed. An answer to an earlier question is dropped.
 */
export function useRunQuery<Value>(
  question: WatchSource,
  read: () => Promise<Value | null>,
  { isFinal = (() => false) as (value: Value) => boolean, keepWhileReading = false } = {},
): RunQuery<Value> {
  const value = shallowRef<Value | null>(null);
  const error = shallowRef<unknown>(null);
  let asked = 0;
  let answered = 0;

  async function refresh(): Promise<void> {
    const turn = ++asked;
    const outcome = await read().then(
      (answer) => ({ answer, failure: null }),
      (failure: unknown) => ({ answer: value.value, failure }),
    );
    if (turn <= answered) return;
    answered = turn;
    value.value = outcome.answer;
    error.value = outcome.failure;
  }

  watch(question, () => {
    answered = asked;
    error.value = null;
    if (!keepWhileReading) value.value = null;
    void refresh();
  });
  void refresh();
  let first = true;
  onScopeDispose(
    api.runs.changed(() => {
      // The first event only confirms the subscription, unless the read before it found no connection.
      const settled = first ? !error.value : value.value !== null && isFinal(value.value);
      first = false;
      if (!settled) void refresh();
    }),
  );
  return { value, error, refresh };
}
