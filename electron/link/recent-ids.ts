const GENERATION_SIZE = 50_000;

/** Remembers at least the last 50,000 ids, in bounded memory: longer than a report can be late at 500 a second. */
export class RecentIds {
  #newer = new Set<string>();
  #older = new Set<string>();

  /** False if it was there already. */
  add(id: string): boolean {
    if (this.#newer.has(id) || this.#older.has(id)) return false;
    if (this.#newer.size >= GENERATION_SIZE) [this.#older, this.#newer] = [this.#newer, new Set()];
    // A slice of a message would keep the whole message in memory.
    this.#newer.add(Buffer.from(id).toString());
    return true;
  }
}
