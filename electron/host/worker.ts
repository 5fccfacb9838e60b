/** The entry point of every worker thread. */
import { flushCompileCache } from 'node:module';
import { parentPort } from 'node:worker_threads';
import { toWireError } from '../../shared/api/errors.ts';
import type { FromWorker, TaskPort, ToWorker } from './task.ts';
import { TASKS } from './tasks/index.ts';

type Task = (input: unknown, port: TaskPort<unknown, unknown>) => unknown;

const post = (message: FromWorker): void => parentPort?.postMessage(message);
let deliver: (message: unknown) => void = () => {};

async function run(file: string, name: string, input: unknown): Promise<void> {
  const early: unknown[] = [];
  deliver = (message) => early.push(message);
  const port: TaskPort<unknown, unknown> = {
    post: (message) => post({ type: 'message', message }),
    listen: (listener) => {
      deliver = listener;
      for (const message of early.splice(0)) listener(message);
    },
  };
  try {
    const tasks = (await TASKS[file as keyof typeof TASKS]()) as unknown as Record<string, Task>;
    // A thread is stopped from outside, so it would never get to save what it has compiled for the next one.
    flushCompileCache();
    post({ type: 'result', value: await tasks[name](input, port) });
  } catch (error) {
    post({ type: 'error', error: toWireError(error), stack: error instanceof Error ? error.stack : undefined });
  }
}

parentPort?.on('message', (request: ToWorker) => {
  if (request.type === 'run') void run(request.file, request.name, request.input);
  else deliver(request.message);
});
