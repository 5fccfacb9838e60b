import type { WireError } from '../../shared/api/errors.ts';

/**
 * A task is a function `(input, port)` that runs on a worker thread. Its input, messages and result are cloned on
 * the way. A job posts its progress and returns; a session also listens, and returns when it is over.
 */
export interface TaskPort<Posted = never, Heard = never> {
  post: (message: Posted) => void;
  /** Messages arrive only while the task awaits something. Those sent before this is called are kept for it. */
  listen: (listener: (message: Heard) => void) => void;
}

export type ToWorker =
  { type: 'run'; file: string; name: string; input: unknown } | { type: 'message'; message: unknown };

export type FromWorker =
  | { type: 'message'; message: unknown }
  | { type: 'result'; value: unknown }
  | { type: 'error'; error: WireError; stack?: string };
