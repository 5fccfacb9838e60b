import type { ImportResult } from '../../../shared/api/imports.ts';

/** What an import left out, by reason. */
export class Tally {
  readonly #counts = new Map<string, number>();

  add(reason: string, count = 1): void {
    if (count > 0) this.#counts.set(reason, (this.#counts.get(reason) ?? 0) + count);
  }

  remove(reason: string, count: number): void {
    const left = (this.#counts.get(reason) ?? 0) - count;
    if (left > 0) this.#counts.set(reason, left);
    else this.#counts.delete(reason);
  }

  /** The commonest reason first. */
  list(): ImportResult['skipped'] {
    return [...this.#counts].map(([reason, count]) => ({ reason, count })).sort((a, b) => b.count - a.count);
  }
}
