import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';

const KEPT_FILES = 3;

/** A text log for whoever supports the workstation. When it is full it becomes `.1`, and the oldest is dropped. */
export class Log {
  readonly file: string;
  readonly #maxBytes: number;

  constructor(file: string, maxBytes = 2 * 2 ** 20) {
    this.file = file;
    this.#maxBytes = maxBytes;
  }

  info(message: string): void {
    this.#append('info', message);
  }

  error(message: string, error?: unknown): void {
    const detail = error instanceof Error ? error.stack : error;
    this.#append('error', detail === undefined ? message : `${message}: ${String(detail)}`);
  }

  #append(level: string, message: string): void {
    try {
      mkdirSync(path.dirname(this.file), { recursive: true });
      if (existsSync(this.file) && statSync(this.file).size >= this.#maxBytes) this.#rotate();
      // Indented, so that no text inside a message can pass for an entry.
      appendFileSync(this.file, `${new Date().toISOString()} ${level} ${message.replaceAll('\n', '\n  ')}\n`);
    } catch {
      // The disk that cannot take the log is reported by the database, and must not stop the work.
    }
  }

  #rotate(): void {
    for (let age = KEPT_FILES; age > 0; age--) {
      const newer = age === 1 ? this.file : `${this.file}.${age - 1}`;
      if (existsSync(newer)) renameSync(newer, `${this.file}.${age}`);
    }
  }
}
