import { existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { openDatabase } from '../../electron/store/database.ts';
import { MIGRATIONS } from '../../electron/store/migrations/index.ts';
import { Store } from '../../electron/store/store.ts';
import { InputError } from '../../shared/faults.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { temporaryFile, temporaryStore } from '../support/temporary.ts';

const scenario = scenarioNamed('representative');

function databaseWithARun() {
  const file = temporaryFile('headroom.db');
  const store = new Store(file);
  store.runs.end(store.runs.begin('day', scenario), 'finished');
  store.close();
  return file;
}

function inspect(file, look) {
  const db = new Sqlite(file);
  try {
    return look(db);
  } finally {
    db.close();
  }
}

const versionOf = (file) => inspect(file, (db) => db.pragma('user_version', { simple: true }));
const backupsOf = (file) => readdirSync(path.dirname(file)).filter((name) => name.endsWith('.backup'));

describe('migrations', () => {
  test('a new database is made in a new folder, with a write-ahead log and no backup', () => {
    const file = temporaryFile('deep/er/headroom.db');
    expect(temporaryStore(file).db.pragma('journal_mode', { simple: true })).toBe('wal');
    expect(versionOf(file)).toBe(MIGRATIONS.length);
    expect(backupsOf(file)).toEqual([]);
  });

  test('an older database is backed up, then brought up to date', () => {
    const file = databaseWithARun();
    openDatabase(file, [...MIGRATIONS, 'ALTER TABLE runs ADD COLUMN colour TEXT']).db.close();

    expect(inspect(file, (db) => db.prepare('SELECT state, colour FROM runs').all())).toEqual([
      { state: 'finished', colour: null },
    ]);
    const backup = path.join(path.dirname(file), backupsOf(file)[0]);
    expect(versionOf(backup)).toBe(MIGRATIONS.length);
    expect(temporaryStore(backup).runs.list()).toHaveLength(1);
  });

  test('one that fails leaves the old version whole', () => {
    const file = databaseWithARun();
    expect(() => openDatabase(file, [...MIGRATIONS, 'DELETE FROM runs', 'NOT SQL'])).toThrow(/syntax/);
    expect(temporaryStore(file).runs.list()).toHaveLength(1);
  });
});

describe('a database that is not ours to change', () => {
  test('a newer one is refused, untouched', () => {
    const file = databaseWithARun();
    inspect(file, (db) => db.pragma('user_version = 999'));
    const before = readFileSync(file);
    expect(() => new Store(file)).toThrow(InputError);
    expect(() => new Store(file)).toThrow(/a newer Headroom wrote it \(version 999/);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test("another program's is refused, untouched", () => {
    const file = temporaryFile('theirs.db');
    inspect(file, (db) => db.exec('CREATE TABLE ledger (amount)'));
    const before = readFileSync(file);
    expect(() => new Store(file)).toThrow(/another program/);
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});

test.each([
  ['is not a database', (file) => writeFileSync(file, 'x'.repeat(5000))],
  ['is cut short', (file) => truncateSync(file, Math.floor(statSync(file).size / 2))],
  ['has pages overwritten', (file) => writeFileSync(file, readFileSync(file).fill(0x55, 8192, 24_576))],
])('a file that %s is set aside as it is, and an empty database started', (_, damage) => {
  const file = databaseWithARun();
  damage(file);
  const damaged = readFileSync(file);

  const store = temporaryStore(file);
  expect(readFileSync(store.setAsideAs).equals(damaged)).toBe(true);
  expect(store.runs.list()).toEqual([]);
  expect(store.runs.get(store.runs.begin('day', scenario)).state).toBe('running');
});

test('a backup holds the runs, and one that was going on reads as interrupted in it', async () => {
  const store = temporaryStore();
  const id = store.runs.begin('day', scenario);
  const copy = temporaryFile('copy.db');
  await store.backUp(copy);
  expect(existsSync(`${copy}-wal`)).toBe(false);
  expect(temporaryStore(copy).runs.list()).toMatchObject([{ id, state: 'interrupted' }]);
});

test('a full disk is reported once, writes nothing by halves, and is forgotten when there is room again', () => {
  const store = temporaryStore();
  const told = [];
  store.onTrouble = (cause) => told.push(cause);
  const write = (key) => () => {
    store.runs.begin('day', scenario);
    store.db.prepare('INSERT INTO settings VALUES (?, ?)').run(key, 'x'.repeat(1e6));
  };

  store.db.pragma(`max_page_count = ${store.db.pragma('page_count', { simple: true }) + 10}`);
  expect([store.attempt(write('a')), store.attempt(write('b'))]).toEqual([false, false]);
  expect(store.runs.list()).toEqual([]);

  store.db.pragma('max_page_count = 100000');
  expect(store.attempt(write('c'))).toBe(true);
  expect(told).toEqual(['the disk is full', null]);
  expect(() => store.attempt(() => store.db.exec('NOT SQL'))).toThrow(/syntax/);
});
