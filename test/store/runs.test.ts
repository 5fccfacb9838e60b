import { existsSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Store } from '../../electron/store/store.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { temporaryFile, temporaryStore } from '../support/temporary.ts';

const scenario = scenarioNamed('representative');

function library() {
  const { runs } = temporaryStore();
  const add = (id, localTime, name, rest) => {
    const startedAt = new Date(localTime).toISOString();
    const blank = {
      compliance: null,
      kind: 'day',
      state: 'finished',
      name: '',
      notes: '',
      outcome: 'restored',
      headline: '',
    };
    runs.insert({ ...blank, id, scenario: name, startedAt, endedAt: startedAt, ...rest }, { ...scenario, name });
  };
  add('first', '2026-03-01T00:10', 'Östra linjen', { outcome: 'breached', notes: "100 % of O'Neill's trains" });
  add('second', '2026-03-01T23:50', 'West line', { kind: 'study', state: 'cancelled' });
  add('third', '2026-03-02T12:00', 'West line', { kind: 'comparison' });
  return runs;
}

test.each([
  [{}, ['third', 'second', 'first']],
  [{ limit: 1 }, ['third']],
  [{ from: '2026-03-01', to: '2026-03-01' }, ['second', 'first']],
  [{ from: '2026-03-02' }, ['third']],
  [{ scenario: 'östra' }, ['first']],
  [{ scenario: 'west', kind: 'study' }, ['second']],
  [{ state: 'cancelled' }, ['second']],
  [{ outcome: 'breached' }, ['first']],
  [{ text: '%' }, ['first']],
  [{ text: "o'neill" }, ['first']],
  [{ text: "' OR 1=1 --" }, []],
])('the filter %j finds %j', (filter, ids) => {
  expect(
    library()
      .list(filter)
      .map(({ id }) => id),
  ).toEqual(ids);
});

test('a scenario is kept once, for as long as any run needs it', () => {
  const { db, runs } = temporaryStore();
  const ids = [runs.begin('day', scenario), runs.begin('day', scenario)];
  const kept = () => db.prepare('SELECT count(*) FROM scenarios').pluck().get();
  expect(() => runs.delete(ids[0])).toThrow(/still running/);
  for (const id of ids) runs.end(id, 'finished');

  runs.delete(ids[0]);
  expect([kept(), runs.scenarioOf(ids[1])]).toEqual([1, scenario]);
  runs.delete(ids[1]);
  expect(kept()).toBe(0);
  expect(() => runs.get(ids[1])).toThrow(/no such run/);
});

test('a run reads as running while its owner lives, by any path to the file, and then as interrupted', () => {
  const [file, link] = [temporaryFile('headroom.db'), temporaryFile('link.db')];
  const owner = new Store(file);
  const id = owner.runs.begin('day', scenario);
  owner.runs.describe(id, { outcome: 'restored', headline: 'So far, so good.' });
  symlinkSync(file, link);

  const reader = temporaryStore(link);
  expect(reader.runs.get(id).state).toBe('running');
  const revision = reader.revision();
  owner.close();
  expect(reader.revision()).not.toBe(revision);
  expect(reader.runs.get(id)).toMatchObject({ state: 'interrupted', headline: 'So far, so good.' });
});

test('the lock of a process that died between runs is cleared away', () => {
  const { db, runs } = temporaryStore();
  const [old, justMade] = ['0a', '0b'].map((owner) => `${db.name}-owner-${owner}`);
  for (const file of [old, justMade]) writeFileSync(file, '');
  utimesSync(old, 0, 0);
  runs.begin('day', scenario);
  expect([old, justMade].map(existsSync)).toEqual([false, true]);
});
