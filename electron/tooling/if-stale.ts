import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { inProject, ROOT } from './project.ts';

const LOCK_WAIT_MS = 300_000;

/** Builds `dist/<part>` unless it is up to date. Test files that ask at the same time wait for one build. */
export function buildIfStale(part: string, sources: string[], build: () => void): void {
  const stampFile = inProject(`dist/${part}.stamp`);
  mkdirSync(inProject('dist'), { recursive: true });
  // SQLite's lock is one that every system has, and that a killed process cannot leave behind.
  const lock = new Sqlite(inProject(`dist/${part}.lock`), { timeout: LOCK_WAIT_MS });
  try {
    lock.exec('BEGIN EXCLUSIVE');
    const stamp = stampOf(sources);
    const isBuilt = existsSync(stampFile) && existsSync(inProject('dist', part));
    if (isBuilt && readFileSync(stampFile, 'utf8') === stamp) return;
    rmSync(stampFile, { force: true });
    build();
    writeFileSync(stampFile, stamp);
  } finally {
    lock.close();
  }
}

function stampOf(sources: string[]): string {
  const hash = createHash('sha256');
  for (const file of globSync(sources, { cwd: ROOT }).sort()) {
    if (!file.endsWith('.tsbuildinfo')) hash.update(`${file} ${statSync(inProject(file)).mtimeMs}\n`);
  }
  return hash.digest('hex');
}
