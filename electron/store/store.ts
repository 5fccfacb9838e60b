import type { Database } from 'better-sqlite3';
import { IN_MEMORY, LOCK_WAIT_MS, markSuspect, openDatabase } from './database.ts';
import { Runs } from './runs.ts';
import { isDamage, storageCause } from './trouble.ts';

/** One process's connection to the database. Each area keeps its queries in a file of its own, over `db`. */
export class Store {
  readonly db: Database;
  readonly runs: Runs;
  /** Where a damaged database was moved to, if this one has just replaced it. */
  readonly setAsideAs: string | undefined;
  /** Told why when `attempt` begins to fail, and told null when it works again. */
  onTrouble: (cause: string | null) => void = () => {};
  #trouble: string | null = null;
  #ownChanges = 0;

  constructor(file: string = IN_MEMORY, open: typeof openDatabase = openDatabase) {
    const { db, setAsideAs } = open(file);
    this.db = db;
    this.setAsideAs = setAsideAs;
    this.runs = new Runs(db, () => this.#ownChanges++);
  }

  /** Takes the write lock first: a transaction that began by reading could not wait for another process's write. */
  transaction<Result>(work: () => Result): Result {
    return this.db.transaction(work).immediate();
  }

  /** A transaction for work that must go on without the disk. False if nothing was written; the user is then told. */
  attempt(work: () => void): boolean {
    try {
      this.transaction(work);
    } catch (error) {
      const cause = this.diagnose(error);
      if (!cause) throw error;
      this.#setTrouble(cause);
      return false;
    }
    this.#setTrouble(null);
    return true;
  }

  /** The cause, if the error comes from the disk or the database file. */
  diagnose(error: unknown): string | undefined {
    if (isDamage(error) && !this.db.memory) markSuspect(this.db.name);
    return storageCause(error);
  }

  /** Differs from the last time whenever the list of runs may have changed, here or in another process. */
  revision(): string {
    this.runs.noticeInterruptions();
    return `${this.#ownChanges}/${String(this.db.pragma('data_version', { simple: true }))}`;
  }

  /** A consistent copy, made in steps so that a live day goes on meanwhile. */
  async backUp(file: string): Promise<void> {
    await this.db.backup(file);
  }

  close(): void {
    this.db.close();
    this.runs.close();
  }

  #setTrouble(cause: string | null): void {
    if (cause === this.#trouble) return;
    this.#trouble = cause;
    // A live day writes several times a second, and must not wait each time for a lock that somebody keeps.
    this.db.pragma(`busy_timeout = ${cause ? 0 : LOCK_WAIT_MS}`);
    this.onTrouble(cause);
  }
}
