import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { codeOf } from './trouble.ts';

/** A younger file may be one that its process is just about to lock. */
const SETTLED_MS = 60_000;

/**
 * Tells a run that is going on in another process from one whose process has died. A process that writes runs keeps
 * an empty file locked beside the database. The system drops the lock however the process ends, and unlike a
 * process id, a lock is never handed to a stranger after a restart.
 */
export class OwnerLock {
  readonly id = randomUUID();
  readonly #lock: Database;

  constructor(databaseFile: string) {
    clearDeadLocks(databaseFile);
    this.#lock = new Sqlite(lockFile(databaseFile, this.id));
    this.#lock.pragma('journal_mode = MEMORY');
    this.#lock.exec('BEGIN EXCLUSIVE');
  }

  release(): void {
    this.#lock.close();
    remove(this.#lock.name);
  }
}

/** Clears away the lock of an owner that has died. */
export function ownerIsAlive(databaseFile: string, ownerId: string): boolean {
  if (!/^[\da-f-]+$/.test(ownerId)) return false;
  const file = lockFile(databaseFile, ownerId);
  if (!existsSync(file)) return false;
  let probe: Database | undefined;
  try {
    probe = new Sqlite(file, { readonly: true, timeout: 0 });
    probe.pragma('user_version');
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) return true;
  } finally {
    probe?.close();
  }
  remove(file);
  return false;
}

/** A process that is killed between runs leaves a lock that no run refers to. */
function clearDeadLocks(databaseFile: string): void {
  const prefix = path.basename(lockFile(databaseFile, ''));
  for (const name of readdirSync(path.dirname(databaseFile))) {
    if (!name.startsWith(prefix)) continue;
    const ownerId = name.slice(prefix.length);
    const madeMs = statSync(lockFile(databaseFile, ownerId), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - madeMs > SETTLED_MS) ownerIsAlive(databaseFile, ownerId);
  }
}

const lockFile = (databaseFile: string, ownerId: string): string => `${databaseFile}-owner-${ownerId}`;

function remove(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch {
    // An empty file that nobody has locked does no harm.
  }
}
