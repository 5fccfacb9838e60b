import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Log } from '../../electron/host/log.ts';
import { databaseFile } from '../../electron/host/paths.ts';
import { InputError } from '../../shared/faults.ts';
import { startHost } from '../support/host.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { temporaryFile, temporaryFolder, temporaryStore } from '../support/temporary.ts';

const scenario = scenarioNamed('representative');
const firstEvent = (subscribe) => new Promise((resolve) => subscribe(resolve));

test('a bad argument comes back as a fault with its place', async () => {
  const error = await startHost()
    .api.runs.list({ kind: 'picnic' })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.faults).toMatchObject([{ place: 'kind', path: ['kind'], cause: expect.stringContaining('"picnic"') }]);
});

test('settings outlive the host', async () => {
  const first = startHost();
  await first.api.system.changeSettings({ theme: 'light' });
  await first.api.system.changeSettings({ alarmsMuted: true });
  await first.close();
  const settings = await firstEvent(startHost({ db: first.db }).api.system.settings);
  expect(settings).toEqual({ theme: 'light', distanceUnit: 'km', alarmsMuted: true });
});

test("the library hears of another connection's run, and names, annotates, backs up and deletes it", async () => {
  const { api, host, db } = startHost();
  let changes = 0;
  api.runs.changed(() => changes++);
  await expect.poll(() => changes).toBe(1);
  const other = temporaryStore(db);
  const runId = other.runs.begin('day', scenario);
  await expect.poll(() => changes).toBe(2);
  await expect(api.runs.cancel({ runId })).rejects.toThrow(/can only be stopped/);
  other.runs.end(runId, 'finished');

  await api.runs.rename({ runId, name: ' Monday ' });
  await api.runs.annotate({ runId, notes: 'Feeder out.' });
  const backup = host.files.get((await api.runs.backup()).id);
  await api.runs.delete({ runId });
  expect(await api.runs.list({})).toEqual([]);
  expect(temporaryStore(backup.path).runs.list()).toMatchObject([{ name: 'Monday', notes: 'Feeder out.' }]);
});

test('where the database cannot be made, the host raises an alarm and works in memory', async () => {
  const notAFolder = temporaryFile('file');
  writeFileSync(notAFolder, '');
  const { api, host } = startHost({ db: path.join(notAFolder, 'headroom.db') });
  expect(await firstEvent(api.system.notices)).toMatchObject([{ id: 'storage', severity: 'alarm' }]);
  host.store.runs.begin('day', scenario);
  expect(await api.runs.list({})).toMatchObject([{ state: 'running' }]);
});

describe('files', () => {
  const base64 = (text) => Buffer.from(text).toString('base64');

  test('an upload is usable only once it is whole, and cannot choose its folder', async () => {
    const { api, host, close } = startHost();
    const { id: fileId, name } = await api.files.beginUpload({ name: '../..\\up.csv', sizeBytes: 6 });
    await api.files.upload({ fileId, base64: base64('abc') });
    expect(() => host.files.get(fileId)).toThrow(/only part/);
    await api.files.upload({ fileId, base64: base64('def') });
    await expect(api.files.upload({ fileId, base64: base64('g') })).rejects.toThrow(/more was sent/);

    const held = host.files.get(fileId).path;
    expect([name, path.basename(held), readFileSync(held, 'utf8')]).toEqual(['-..-up.csv', name, 'abcdef']);
    await close();
    expect(existsSync(held)).toBe(false);
  });

  test('a path is no handle, and a file over the limit is refused before it is sent', async () => {
    const { api } = startHost();
    await expect(api.files.release({ fileId: temporaryFile('mine.txt') })).rejects.toThrow(InputError);
    await expect(api.files.beginUpload({ name: 'huge.cif', sizeBytes: 5e9 })).rejects.toThrow(/limit of 4 GB/);
  });

  test("the user's own file can be neither written nor removed through its handle", async () => {
    const { api, host } = startHost();
    const own = temporaryFile('mine.yaml');
    writeFileSync(own, 'mine');
    const fileId = host.files.adopt(own).id;
    await expect(api.files.upload({ fileId, base64: base64('x') })).rejects.toThrow(InputError);
    await api.files.release({ fileId });
    expect(readFileSync(own, 'utf8')).toBe('mine');
  });
});

test("the database is the caller's choice, then the variable's, then the administrator's", () => {
  const ProgramData = temporaryFolder();
  const setting = path.join(ProgramData, 'Headroom/workstation.json');
  const dataFolder = path.join(ProgramData, 'data');
  mkdirSync(path.dirname(setting));
  writeFileSync(setting, `\uFEFF${JSON.stringify({ dataFolder })}`);

  expect(databaseFile('a.db', { ProgramData, HEADROOM_DB: 'b.db' })).toBe(path.resolve('a.db'));
  expect(databaseFile(undefined, { ProgramData, HEADROOM_DB: 'b.db' })).toBe(path.resolve('b.db'));
  expect(databaseFile(undefined, { ProgramData })).toBe(path.join(dataFolder, 'headroom.db'));
  writeFileSync(setting, '{"dataFolder": "relative"}');
  expect(() => databaseFile(undefined, { ProgramData })).toThrow(
    /workstation.json: dataFolder: expected the full path/,
  );
});

test('the log rotates, and keeps the newest entries', () => {
  const log = new Log(temporaryFile('headroom.log'), 100);
  for (let entry = 0; entry < 50; entry++) log.info(`entry ${entry}`);
  expect(readdirSync(path.dirname(log.file)).sort()).toEqual(['', '.1', '.2', '.3'].map((end) => `headroom.log${end}`));
  expect(readFileSync(log.file, 'utf8')).toContain('entry 49');
});
