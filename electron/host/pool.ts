import { availableParallelism } from 'node:os';
import type { TaskPort } from './task.ts';
import type { RunningTask } from './threads.ts';

/** Each thread holds its own network and compiled code, so more than this costs memory for little. */
const MAX_THREADS = 8;

/** A thread is handed its next item when it returns one, since some take a hundred times as long as others. */
export async function shareOut<Item, Result>(
  items: Item[],
  start: (onMessage: (result: Result) => void) => RunningTask<Item | null, void>,
  onResult: (result: Result) => void,
  threads = Math.min(MAX_THREADS, availableParallelism()),
): Promise<void> {
  const waiting = items.values();
  const pool = Array.from({ length: Math.min(threads, items.length) }, () => {
    const handOut = (): void => task.post(waiting.next().value ?? null);
    const task = start((result) => {
      handOut();
      onResult(result);
    });
    handOut();
    return task;
  });
  try {
    await Promise.all(pool.map(({ result }) => result));
  } finally {
    await Promise.all(pool.map((task) => task.stop()));
  }
}

/** A thread's side of it: answers each item that it is sent, until it is sent null. */
export function answerEach<Item, Result>(
  port: TaskPort<Result, Item | null>,
  answer: (item: Item) => Result,
): Promise<void> {
  return new Promise((resolve, reject) => {
    port.listen((item) => {
      if (item === null) return resolve();
      try {
        port.post(answer(item));
      } catch (error) {
        reject(error);
      }
    });
  });
}
