import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readStudyRecord } from '../../electron/store/studies.ts';
import { cliJson, startCli } from '../support/cli.ts';
import { temporaryFile, temporaryStore } from '../support/temporary.ts';

test('a sweep gives a row for each variant and policy, writes them as CSV, and opens a variant', async () => {
  const [db, csv] = [temporaryFile('headroom.db'), temporaryFile('study.csv')];
  const axes = ['--headway', '300', '--offset', '-60:60:120', '--feeding', 'outage,normal'];
  const rows = await cliJson(
    ['sweep', 'representative', ...axes, '--policies', 'uncontrolled,two-pass', '--csv', csv],
    { db },
  );
  expect(rows.map(({ variant, feeding, offsetS, policy }) => `${variant} ${feeding} ${offsetS} ${policy}`)).toEqual(
    ['0 outage -60', '1 outage 60', '2 normal -60', '3 normal 60'].flatMap((v) => [
      `${v} uncontrolled`,
      `${v} two-pass`,
    ]),
  );
  expect(rows.map(({ state }) => state)).toEqual([...Array(4).fill('restorable'), ...Array(4).fill('compliant')]);
  expect(readFileSync(csv, 'utf8').trim().split('\r\n')).toHaveLength(rows.length + 1);

  const { runId } = rows[0];
  const shown = await cliJson(['runs', 'show', runId], { db });
  expect(shown).toMatchObject({ kind: 'study', state: 'finished', outcome: 'restored', rows });
  expect(shown.answers.map(({ feeding }) => feeding)).toEqual(['outage', 'normal']);

  const variant = await cliJson(['runs', 'show', runId, '--variant', '1'], { db });
  const figures = ({ infeasibleS, minKv, costS }) => ({ infeasibleS, minKv, costS });
  expect(variant.policies.slice(0, 2).map(figures)).toEqual(rows.slice(2, 4).map(figures));
});

test('Ctrl+C keeps the results so far', async (context) => {
  context.skip(process.platform === 'win32', 'Windows cannot send Ctrl+C to one process');
  const store = temporaryStore();
  const args = ['sweep', 'representative', '--feeding', 'normal', '--seed', '1:5000', '--threads', '1', '--json'];
  const { child, finished } = startCli(args, { db: store.db.name });
  await expect.poll(() => store.runs.list()[0]?.outcome).toBe('compliant');
  child.kill('SIGINT');

  const { code, stdout } = await finished;
  const [run] = store.runs.list();
  expect([code, run.state]).toEqual([130, 'cancelled']);
  expect(JSON.parse(stdout)).toHaveLength(4 * readStudyRecord(store, run.id).results.length);
});
