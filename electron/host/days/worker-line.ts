import { fromWireError } from '../../../shared/api/errors.ts';
import { startTask, type RunningTask } from '../threads.ts';
import type { DaySetup, Replies, Reply, Request } from './protocol.ts';

/** The session's end of one worker. One request is asked at a time. Once the worker has failed, every request does. */
export class WorkerLine {
  private readonly task: RunningTask<Request, never>;
  private waiting: { reply(reply: Reply): void; fail(error: unknown): void } | undefined;
  private failure: unknown;

  /** `onFailure` is told of a worker that fails while nothing is being asked of it. */
  constructor(setup: DaySetup, onFailure: () => void) {
    this.task = startTask('days', 'session', setup, { onMessage: (reply) => this.waiting?.reply(reply) });
    this.task.result.catch((error: unknown) => {
      this.failure = error;
      if (this.waiting) this.waiting.fail(error);
      else onFailure();
    });
  }

  get failed(): unknown {
    return this.failure;
  }

  ask<Asked extends Request>(request: Asked): Promise<Replies[Asked['type']]> {
    return new Promise<Replies[Asked['type']]>((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.waiting = {
        reply: (reply) =>
          'value' in reply ? resolve(reply.value as Replies[Asked['type']]) : reject(fromWireError(reply.refusal)),
        fail: reject,
      };
      this.task.post(request);
    }).finally(() => (this.waiting = undefined));
  }

  stop(): Promise<void> {
    return this.task.stop();
  }
}
