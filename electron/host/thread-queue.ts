import { CancelledError } from '../../shared/api/errors.ts';
import { InputError } from '../../shared/faults.ts';
import { Thread } from './threads.ts';

const IDLE_MS = 60_000;

/** Short tasks that come often, one after another on one thread, which would take longer to start than they to run. */
export class ThreadQueue {
  #thread: Thread | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #idle: NodeJS.Timeout | undefined;
  #closed = false;

  run<Result>(start: (thread: Thread) => { result: Promise<Result> }): Promise<Result> {
    const result = this.#last.then(async () => {
      if (this.#closed) throw new CancelledError();
      clearTimeout(this.#idle);
      try {
        return await start((this.#thread ??= new Thread())).result;
      } catch (error) {
        // Anything but bad input may have ended the thread, so the next task gets a new one.
        if (!(error instanceof InputError)) await this.#release();
        throw error;
      } finally {
        this.#idle = setTimeout(() => void this.#release(), IDLE_MS).unref();
      }
    });
    this.#last = result.catch(() => undefined);
    return result;
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#release();
  }

  async #release(): Promise<void> {
    const thread = this.#thread;
    this.#thread = undefined;
    await thread?.close();
  }
}
