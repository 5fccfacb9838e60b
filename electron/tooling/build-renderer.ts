import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { inProject, ROOT } from './project.ts';

const STAMP_FILE = inProject('dist/renderer.stamp');
const SOURCES = ['{renderer,shared,docs,resources}/**/*.*', 'package*.json'];
const LOCK_WAIT_MS = 300_000;

/** Builds `dist/renderer` unless it is up to date. Test files that ask at the same time wait for one build. */
export function buildRendererIfStale(): void {
  mkdirSync(path.dirname(STAMP_FILE), { recursive: true });
  // SQLite's lock is one that every system has, and that a killed process cannot leave behind.
  const lock = new Sqlite(inProject('dist/renderer.lock'), { timeout: LOCK_WAIT_MS });
  try {
    lock.exec('BEGIN EXCLUSIVE');
    const stamp = stampOfSources();
    const isBuilt = existsSync(STAMP_FILE) && existsSync(inProject('dist/renderer/index.html'));
    if (isBuilt && readFileSync(STAMP_FILE, 'utf8') === stamp) return;
    rmSync(STAMP_FILE, { force: true });
    build();
    writeFileSync(STAMP_FILE, stamp);
  } finally {
    lock.close();
  }
}

function stampOfSources(): string {
  const hash = createHash('sha256');
  for (const file of globSync(SOURCES, { cwd: ROOT }).sort()) {
    if (!file.endsWith('.tsbuildinfo')) hash.update(`${file} ${statSync(inProject(file)).mtimeMs}\n`);
  }
  return hash.digest('hex');
}

function build(): void {
  process.stderr.write('Building the console.\n');
  const vite = ['node_modules/vite/bin/vite.js', 'build', '--config', 'renderer/vite.config.ts', '--logLevel', 'error'];
  const { status, stdout, stderr } = spawnSync(process.execPath, vite, {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: 'production' },
  });
  if (status !== 0) throw new Error(`The console could not be built:\n${stdout}${stderr}`);
}
