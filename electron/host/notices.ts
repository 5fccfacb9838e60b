import type { Notice } from '../../shared/api/system.ts';
import type { Log } from './log.ts';
import { Observable } from './observable.ts';

/** What is wrong with the workstation, shown above every view until it is cleared. */
export class Notices extends Observable<Notice[]> {
  readonly #log: Log;

  constructor(log: Log) {
    super([]);
    this.#log = log;
  }

  /** Replaces any notice with the same id. */
  raise(notice: Notice): void {
    this.#log.error(notice.message);
    this.set([...this.value.filter(({ id }) => id !== notice.id), notice]);
  }

  clear(noticeId: string): void {
    this.set(this.value.filter(({ id }) => id !== noticeId));
  }
}
