import { Worker } from 'node:worker_threads';
import { CancelledError, fromWireError } from '../../shared/api/errors.ts';
import { WORKER_FILE } from './paths.ts';
import type { FromWorker, TaskPort, ToWorker } from './task.ts';
import type { TASKS } from './tasks/index.ts';

type TaskFile = keyof typeof TASKS;
type TasksIn<File extends TaskFile> = Awaited<ReturnType<(typeof TASKS)[File]>>;
type TaskName<File extends TaskFile> = keyof TasksIn<File> & string;

/** The types of a task's input, messages and result, read from its signature. */
type Signature<Task> = Task extends (input: infer Input, port: infer Port) => infer Result
  ? Port extends TaskPort<infer Posted, infer Heard>
    ? { input: Input; posted: Posted; heard: Heard; result: Awaited<Result> }
    : { input: Input; posted: never; heard: never; result: Awaited<Result> }
  : never;
type Types<File extends TaskFile, Name extends TaskName<File>> = Signature<TasksIn<File>[Name]>;

export interface TaskOptions<Posted> {
  onMessage?: (message: Posted) => void;
  /** Aborting it stops the thread, even in the middle of a computation. */
  signal?: AbortSignal;
}

export interface RunningTask<Heard, Result> {
  /** Rejects with the task's own error, with a `CancelledError` if it is stopped, or because the thread crashed. */
  result: Promise<Result>;
  post(message: Heard): void;
  stop(): Promise<void>;
}

/** Left to itself, V8 answers a streamed import by growing the nursery to 128 MB, for no gain in speed. */
const NURSERY_MB = 24;

/** A worker thread that runs one task after another, keeping its compiled code between them. */
export class Thread {
  readonly #worker = new Worker(WORKER_FILE, { resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MB } });
  #current: { onReply: (reply: FromWorker) => void; fail: (error: unknown) => void } | undefined;
  #endedBy: Error | undefined;

  constructor() {
    this.#worker.on('message', (reply: FromWorker) => this.#current?.onReply(reply));
    this.#worker.on('error', (error: Error) => this.#end(error));
    this.#worker.on('exit', (code) => this.#end(new Error(`A worker thread stopped by itself, with code ${code}.`)));
  }

  start<File extends TaskFile, Name extends TaskName<File>>(
    file: File,
    name: Name,
    input: Types<File, Name>['input'],
    { onMessage, signal }: TaskOptions<Types<File, Name>['posted']> = {},
  ): RunningTask<Types<File, Name>['heard'], Types<File, Name>['result']> {
    const stop = (): Promise<void> => this.close();
    const result = new Promise<Types<File, Name>['result']>((resolve, reject) => {
      if (signal?.aborted) void stop();
      if (this.#endedBy) throw this.#endedBy;
      const onReply = (reply: FromWorker): void => {
        if (reply.type === 'result') return resolve(reply.value as Types<File, Name>['result']);
        if (reply.type === 'error') return reject(Object.assign(fromWireError(reply.error), { stack: reply.stack }));
        try {
          onMessage?.(reply.message as Types<File, Name>['posted']);
        } catch (error) {
          reject(error);
          void stop();
        }
      };
      this.#current = { onReply, fail: reject };
      signal?.addEventListener('abort', stop);
      this.#post({ type: 'run', file, name, input });
    }).finally(() => signal?.removeEventListener('abort', stop));
    return { result, stop, post: (message) => this.#post({ type: 'message', message }) };
  }

  async close(): Promise<void> {
    this.#end(new CancelledError());
    await this.#worker.terminate();
  }

  #post(request: ToWorker): void {
    this.#worker.postMessage(request);
  }

  #end(reason: Error): void {
    this.#endedBy ??= reason;
    this.#current?.fail(reason);
    this.#current = undefined;
  }
}

/** Starts a job or a session on a thread of its own, which ends with it. */
export function startTask<File extends TaskFile, Name extends TaskName<File>>(
  file: File,
  name: Name,
  input: Types<File, Name>['input'],
  options?: TaskOptions<Types<File, Name>['posted']>,
): RunningTask<Types<File, Name>['heard'], Types<File, Name>['result']> {
  const thread = new Thread();
  const task = thread.start(file, name, input, options);
  return { ...task, result: task.result.finally(() => thread.close()) };
}
