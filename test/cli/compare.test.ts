import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cliJson, runCli } from '../support/cli.ts';
import { examplePath, requireReference } from '../support/scenarios.ts';
import { temporaryFile, temporaryStore } from '../support/temporary.ts';

const EXAMPLE = examplePath('representative');
const FIGURES = 'infeasibleS minKv delayS costS trainsAdvised peakRms1MinMw peakRms30MinMw estimatedMinKv decisionMs';

test('a comparison is printed, stored, listed, shown again, backed up and deleted', async () => {
  const [db, backup] = [temporaryFile('headroom.db'), temporaryFile('backup.db')];
  const args = ['compare', EXAMPLE, '--policies', 'uncontrolled,two-pass', '--band', '52:76', '--db', db];
  const result = await cliJson(args);
  expect(result.bands).toEqual([{ fromKm: 52, toKm: 76 }]);
  expect(result.policies).toMatchObject([
    { id: 'uncontrolled', infeasibleS: 55, targetMet: false, advisories: [] },
    { id: 'two-pass', infeasibleS: 0, targetMet: true, advisories: [{ train: '1S10', fromKm: 52, toKm: 76 }] },
  ]);
  for (const figure of FIGURES.split(' ')) expect(result.policies[1][figure], figure).toBeTypeOf('number');

  const id = result.runId;
  const listed = [{ id, kind: 'comparison', scenario: 'Representative corridor', state: 'finished' }];
  expect(await cliJson(['runs', 'list'], { db })).toMatchObject(listed);
  // The decision times are the same, so nothing was computed again.
  expect(await cliJson(['runs', 'show', id], { db })).toMatchObject(result);
  expect((await runCli(['runs', 'show', id], { db })).stdout).toMatch(/Two-pass +Compliant +0 +19\.\d\d +1 /);

  await cliJson(['runs', 'backup', '--out', backup], { db });
  expect((await runCli(['runs', 'backup', '--out', backup], { db })).code).toBe(2);
  await cliJson(['runs', 'delete', id], { db });
  expect(await cliJson(['runs', 'list'], { db })).toEqual([]);
  expect(await cliJson(['runs', 'list'], { db: backup })).toMatchObject(listed);
});

test('the East Coast day is compared', async (context) => {
  const file = requireReference(context, 'scenarios', 'east-coast-day.yaml');
  const { policies } = await cliJson(['compare', file, '--policies', 'uncontrolled,targeted']);
  expect(policies.map(({ infeasibleS }) => infeasibleS > 0)).toEqual([true, false]);
});

test.each([
  [['compare', 'none.yaml'], /^none.yaml: cannot be read: there is no such file/],
  [['compare', 'representative', '--policies', 'static,best'], /--policies.*"best" is not one of uncontrolled,/],
  [['compare', 'representative', '--band', '76:52'], /--band.*the lower first/],
  [['compare', 'representative', '--band', '52:760'], /representative: band: 52 to 760 is not a stretch of the route/],
  [['compare', 'representative', '--feeding', 'winter'], /representative: feeding: there is no feeding "winter"/],
  [['sweep', 'representative', '--headway', '0,60'], /--headway.*at least 1/],
  [['sweep', 'representative', '--seed', '1:100', '--late', '1:100'], /10000 variants pass the limit of 5000/],
  [['sweep', 'representative', '--csv', 'none/study.csv'], /study.csv: cannot be written/],
  [['runs', 'show', 'nothing'], /run nothing: there is no such run/],
  [['compere'], /Did you mean compare/],
])('%j exits with 2, says why, and stores nothing', async (args, message) => {
  const { code, stdout, stderr, db } = await runCli([...args, '--json']);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(existsSync(db) ? temporaryStore(db).runs.list() : []).toEqual([]);
});

test("a scenario's text cannot command the terminal", async () => {
  const file = temporaryFile('odd.yaml');
  writeFileSync(file, readFileSync(EXAMPLE, 'utf8').replace(/^name: .*/m, 'name: "Line\\e[2J"'));
  const { code, stdout } = await runCli(['compare', file, '--policies', 'uncontrolled']);
  expect([code, stdout.split('\n')[0]]).toEqual([0, 'Line [2J']);
});
