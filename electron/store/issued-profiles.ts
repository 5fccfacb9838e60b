import type { PowerParameter } from '../../shared/operation/messages.ts';
import type { Store } from './store.ts';

interface Issued {
  train: string;
  version: number;
  parameter: PowerParameter | null;
}

/**
 * The last journey profile of each train on one date. Advice comes back only in the same `context`, as its places
 * and times would be wrong in any other; the version always does.
 */
export class IssuedProfiles {
  readonly #store: Store;
  readonly #date: string;
  readonly #context: string;

  constructor(store: Store, date: string, context: string) {
    this.#store = store;
    this.#date = date;
    this.#context = context;
  }

  recall(): Issued[] {
    return this.#store.db
      .prepare<[string], { train: string; version: number; context: string; parameter: string }>(
        'SELECT train, version, context, parameter FROM issued_profiles WHERE service_date = ?',
      )
      .all(this.#date)
      .map(({ train, version, context, parameter }) => ({
        train,
        version,
        parameter: context === this.#context ? (JSON.parse(parameter) as PowerParameter | null) : null,
      }));
  }

  remember({ train, version, parameter }: Issued): void {
    const { db } = this.#store;
    this.#store.attempt(() => {
      db.prepare("DELETE FROM issued_profiles WHERE service_date < date(?, '-60 days')").run(this.#date);
      const row = [this.#date, train, version, this.#context, JSON.stringify(parameter)];
      db.prepare('INSERT OR REPLACE INTO issued_profiles VALUES (?, ?, ?, ?, ?)').run(row);
    });
  }
}
