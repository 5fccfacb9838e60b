import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../../shared/faults.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { codeOf, isDamage } from './trouble.ts';

export const IN_MEMORY = ':memory:';

/** "HDRM": tells our databases from other programs'. */
const APPLICATION_ID = 0x4844524d;
export const LOCK_WAIT_MS = 5000;
/** A larger file would slow every start, so it is checked only after a query has met damage in it. */
const ALWAYS_CHECKED_BYTES = 32 * 2 ** 20;
const MAX_COPIED_BYTES = 512 * 2 ** 20;
/** Two bytes of the file's header: 2 for a write-ahead log, which a database in memory cannot have, and otherwise 1. */
const JOURNAL_KIND_OFFSET = 18;

export interface OpenedDatabase {
  db: Database;
  /** Where a damaged file was moved to, to make way for this empty one. */
  setAsideAs?: string;
}

export function openDatabase(file: string, migrations: readonly string[] = MIGRATIONS): OpenedDatabase {
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    return { db: connect(file, migrations) };
  } catch (error) {
    if (!isDamage(error)) throw error;
    const setAsideAs = setAside(file);
    return { db: connect(file, migrations), setAsideAs };
  }
}

/** Stands in for a file that cannot be written: a copy of it where that is safe, so that its runs can still be read. */
export function openInMemory(file: string): OpenedDatabase {
  try {
    const hasLog = existsSync(`${file}-wal`) && statSync(`${file}-wal`).size > 0;
    if (!hasLog && statSync(file).size <= MAX_COPIED_BYTES) {
      const image = readFileSync(file).fill(1, JOURNAL_KIND_OFFSET, JOURNAL_KIND_OFFSET + 2);
      const db = connect(image, MIGRATIONS);
      db.exec("UPDATE runs SET state = 'interrupted', owner = NULL WHERE state = 'running'");
      return { db };
    }
  } catch (error) {
    if (error instanceof InputError) throw new InputError(error.faults, file);
  }
  return { db: connect(IN_MEMORY, MIGRATIONS) };
}

/** Asks for a full check at the next start. The file cannot be moved now, while it is in use. */
export function markSuspect(file: string): void {
  try {
    writeFileSync(suspectMark(file), '');
  } catch {
    // The damage will be met, and marked, again.
  }
}

const suspectMark = (file: string): string => `${file}-suspect`;
const timestamp = (): string => new Date().toISOString().replace(/[-:.]/g, '');
const versionOf = (db: Database): number => db.pragma('user_version', { simple: true }) as number;

function connect(source: string | Buffer, migrations: readonly string[]): Database {
  const db = new Sqlite(source, { timeout: LOCK_WAIT_MS });
  try {
    refuseUnknown(db, migrations.length);
    if (!db.memory) checkIntegrity(db);
    useWriteAheadLog(db);
    // Each commit reaches the disk, so that a power cut loses no more than a kill does.
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    migrate(db, migrations);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

function refuseUnknown(db: Database, knownVersion: number): void {
  // One statement sees one state, even while another process is creating the database.
  const { id, version, tables } = db
    .prepare(
      `SELECT application_id AS id, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as { id: number; version: number; tables: number };
  if (version > knownVersion && (id === APPLICATION_ID || tables === 0)) {
    const cause = `a newer Headroom wrote it (version ${version}; this one reads up to ${knownVersion}). Upgrade Headroom, or choose another database`;
    throw new InputError({ place: 'database', cause }, db.name);
  }
  if (id !== APPLICATION_ID && tables > 0) {
    throw new InputError({ place: 'database', cause: 'it belongs to another program, and was left as it is' }, db.name);
  }
}

function checkIntegrity(db: Database): void {
  if (statSync(db.name).size > ALWAYS_CHECKED_BYTES && !existsSync(suspectMark(db.name))) return;
  const verdict = db.pragma('quick_check(1)', { simple: true }) as string;
  if (verdict !== 'ok') throw new Sqlite.SqliteError(verdict, 'SQLITE_CORRUPT');
  rmSync(suspectMark(db.name), { force: true });
}

/** SQLite does not wait for this lock itself, and two processes may be creating the same database. */
function useWriteAheadLog(db: Database): void {
  const deadlineMs = Date.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadlineMs) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** All that are due run in one transaction: a failure or a kill leaves the old version whole. */
function migrate(db: Database, migrations: readonly string[]): void {
  const found = versionOf(db);
  if (found === migrations.length) return;
  if (found > 0 && !db.memory)
    db.prepare('VACUUM INTO ?').run(`${db.name}.version-${found}-${timestamp()}-${process.pid}.backup`);
  db.transaction(() => {
    // Read again under the lock: another process may have got here first.
    for (const migration of migrations.slice(versionOf(db))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

function setAside(file: string): string {
  const target = `${file}.damaged-${timestamp()}`;
  for (const suffix of ['-wal', '-shm', '']) {
    if (existsSync(file + suffix)) renameSync(file + suffix, target + suffix);
  }
  rmSync(suspectMark(file), { force: true });
  return target;
}
