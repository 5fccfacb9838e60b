/** Real processes, killed or starved of disk at seeded moments. */
import { once } from 'node:events';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { readDay, readFrame } from '../../electron/store/days/reader.ts';
import { Store } from '../../electron/store/store.ts';
import { ClientSession } from '../../shared/api/client.ts';
import { cliJson, LAUNCHER, runCli, startCli } from '../support/cli.ts';
import { startHost } from '../support/host.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { afterTest, temporaryFile, temporaryStore } from '../support/temporary.ts';

const scenario = scenarioNamed('representative');
const moments = (seed, count, longestMs) => fc.sample(fc.noBias(fc.nat(longestMs)), { seed, numRuns: count });

/** Opens the database as the next start would, and checks that it is whole. */
function reopen(db) {
  const store = temporaryStore(db);
  expect(store.setAsideAs).toBeUndefined();
  expect(store.db.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(store.db.pragma('foreign_key_check')).toEqual([]);
  return store;
}

async function kill({ child, finished }) {
  child.kill('SIGKILL');
  expect((await finished).signal).toBe('SIGKILL');
}

describe('killed', () => {
  test.each(moments(1, 2, 900))('%i ms into a second of a running day, at most that second is lost', async (waitMs) => {
    const server = startCli(['serve']);
    const [address] = await server.printed(/http:\S+/);
    const socket = new WebSocket(address.replace('http', 'ws').replace('/?', '/api?')).on('error', () => {});
    const session = new ClientSession((request) => socket.send(request));
    socket.on('message', (reply) => session.receive(String(reply)));
    await once(socket, 'open');
    session.opened();

    const shown = new Map();
    session.api.days.session((update) => update?.frame && shown.set(update.frame.timeS, update.frame));
    const { runId } = await session.api.days.start({ scenario, options: { policy: 'uncontrolled' }, speed: 1 });
    await expect.poll(() => shown.size).toBeGreaterThanOrEqual(3);
    await setTimeout(waitMs);
    await kill(server);

    const store = reopen(server.db);
    expect(store.runs.get(runId).state).toBe('interrupted');
    const { toS } = readDay(store, runId).span;
    expect(toS).toBeGreaterThanOrEqual(Math.max(...shown.keys()) - 1);
    for (const [timeS, frame] of shown) if (timeS <= toS) expect(readFrame(store, runId, timeS)).toEqual(frame);
    expect(readdirSync(path.dirname(server.db)).filter((name) => name.includes('-owner-'))).toEqual([]);
  });

  test.each(moments(2, 3, 500))(
    '%i ms into writing at full speed, each run is whole and interrupted',
    async (waitMs) => {
      const watcher = temporaryStore();
      const db = watcher.db.name;
      const writers = [
        startCli(['operate', 'representative', '--policy', 'uncontrolled', '--late', '86400'], { db }),
        startCli(['sweep', 'representative', '--feeding', 'normal', '--seed', '1:5000', '--threads', '1'], { db }),
      ];
      // Each is killed by its own clock, so that a slow start of one cannot let the other finish.
      await Promise.all(
        ['day', 'study'].map(async (kind, index) => {
          await expect.poll(() => watcher.runs.list({ kind })[0]?.outcome).toBeTruthy();
          await setTimeout(waitMs);
          await kill(writers[index]);
        }),
      );
      watcher.close();

      const store = reopen(db);
      expect(store.runs.list().map(({ state }) => state)).toEqual(['interrupted', 'interrupted']);
      const [day] = store.runs.list({ kind: 'day' });
      const { span } = readDay(store, day.id);
      for (const timeS of [span.fromS, span.toS]) expect(readFrame(store, day.id, timeS).timeS).toBe(timeS);
    },
  );
});

test('commands that start together on a new database all store their runs', async () => {
  const db = temporaryFile('headroom.db');
  const args = ['compare', 'representative', '--policies', 'uncontrolled'];
  const results = await Promise.all([1, 2, 3].map(() => cliJson(args, { db })));
  const finished = await startHost({ db }).api.runs.list({ state: 'finished' });
  expect(finished.map(({ id }) => id).sort()).toEqual(results.map(({ runId }) => runId).sort());
});

describe.skipIf(process.platform === 'win32')('a disk that will not take the log', () => {
  function databaseWithARun() {
    const store = new Store(temporaryFile('headroom.db'));
    store.runs.end(store.runs.begin('day', scenario), 'finished');
    store.close();
    return store.db.name;
  }

  test('when it fills, there is a warning, the advice is the same, and earlier runs are safe', async () => {
    const db = databaseWithARun();
    const args = ['operate', 'representative', '--policy', 'static'];
    const blocks = Math.ceil(statSync(db).size / 512);
    const command = ['sh', '-c', `ulimit -f ${blocks} && exec "$@"`, 'sh', process.execPath, LAUNCHER];
    const [starved, { runId, ...figures }] = await Promise.all([
      runCli([...args, '--json'], { db, command }),
      cliJson(args),
    ]);

    expect(starved).toMatchObject({ code: 0, stderr: expect.stringMatching(/cannot be written: the disk is full/) });
    expect(JSON.parse(starved.stdout)).toMatchObject(figures);
    expect(reopen(db).runs.list().at(-1).state).toBe('finished');
  });

  test('in a read-only folder, there is an alarm, and the library is read from a copy in memory', async () => {
    const db = databaseWithARun();
    chmodSync(db, 0o444);
    chmodSync(path.dirname(db), 0o555);
    afterTest(() => chmodSync(path.dirname(db), 0o755));
    // Nothing is read-only to root.
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(65_534);
    let started;
    try {
      started = startHost({ db });
    } finally {
      if (isRoot) process.seteuid(0);
    }

    expect(started.host.notices.value).toMatchObject([
      { severity: 'alarm', message: expect.stringContaining('cannot be written') },
    ]);
    const { runId } = await started.api.comparisons.run({ scenario, options: { policies: ['uncontrolled'] } });
    expect(await started.api.runs.list({})).toMatchObject([{ id: runId }, { kind: 'day' }]);
  });
});
