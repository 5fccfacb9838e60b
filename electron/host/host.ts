import path from 'node:path';
import { CancelledError, messageOf } from '../../shared/api/errors.ts';
import { PRODUCT_VERSION } from '../../shared/product.ts';
import type { Store } from '../store/store.ts';
import type { Desktop } from './desktop.ts';
import { FileShelf } from './file-shelf.ts';
import { Log } from './log.ts';
import { Notices } from './notices.ts';
import { Observable } from './observable.ts';
import { openStore } from './open-store.ts';

/** What the services share. There is one for the life of the desktop application, or of `headroom serve`. */
export class Host {
  readonly databaseFile: string;
  /** The database's folder. */
  readonly dataFolder: string;
  readonly desktop: Desktop | undefined;
  readonly log: Log;
  readonly notices: Notices;
  readonly store: Store;
  readonly files = new FileShelf();
  /** While it is true, the desktop keeps the display awake and asks before quitting. */
  readonly dayIsLive = new Observable(false);
  /** The way to cancel each run that a job is writing, by the run's id. */
  readonly cancellableRuns = new Map<string, () => void>();
  readonly #parts = new Map<unknown, unknown>();
  readonly #closers: (() => unknown)[] = [];
  readonly #work = new Map<AbortController, Promise<unknown>>();
  #closing: Promise<void> | undefined;

  constructor(databaseFile: string, desktop?: Desktop) {
    this.databaseFile = databaseFile;
    this.dataFolder = path.dirname(databaseFile);
    this.desktop = desktop;
    this.log = new Log(path.join(this.dataFolder, 'headroom.log'));
    this.notices = new Notices(this.log);
    this.store = openStore(databaseFile, this.notices);
    this.log.info(`Headroom ${PRODUCT_VERSION} started on ${databaseFile}`);
  }

  /** The one thing that `create` makes for this host, such as a session that two services use. */
  part<Part>(create: (host: Host) => Part): Part {
    if (!this.#parts.has(create)) this.#parts.set(create, create(this));
    return this.#parts.get(create) as Part;
  }

  /** These are awaited, latest first, while the database is still open. */
  onClose(closer: () => unknown): void {
    this.#closers.unshift(closer);
  }

  /** Work that closing must cancel, and wait for. */
  async track<Result>(controller: AbortController, work: () => Result | Promise<Result>): Promise<Result> {
    if (this.#closing) throw new CancelledError();
    const result = Promise.resolve(work());
    this.#work.set(controller, result);
    return result.finally(() => this.#work.delete(controller));
  }

  /** For the process's own host: an error that nothing caught is logged and shown, and a live day goes on. */
  surviveStrayErrors(): void {
    const onError = (error: unknown): void => {
      this.log.error('Uncaught', error);
      const message = `Headroom met an error, and carried on: ${messageOf(error)}. The details are in ${this.log.file}.`;
      this.notices.raise({ id: 'stray-error', severity: 'warning', message });
    };
    process.on('uncaughtException', onError).on('unhandledRejection', onError);
    this.onClose(() => process.off('uncaughtException', onError).off('unhandledRejection', onError));
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    for (const controller of this.#work.keys()) controller.abort(new CancelledError());
    await Promise.allSettled(this.#work.values());
    for (const closer of this.#closers) {
      try {
        await closer();
      } catch (error) {
        this.log.error('While closing', error);
      }
    }
    this.store.close();
    this.files.close();
    this.log.info('Closed');
  }
}
