import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readScenarioFile } from '../../electron/formats/scenario-file.ts';
import { scaleSupply } from '../../shared/scenario/scaling.ts';
import { cliJson, runCli } from '../support/cli.ts';
import { briefDay } from '../support/days.ts';
import { temporaryFile } from '../support/temporary.ts';

function scenarioFile(scenario = briefDay()) {
  const file = temporaryFile('day.json');
  writeFileSync(file, JSON.stringify(scenario));
  return file;
}

it('runs a day, and moves it to another database', async () => {
  const [db, otherDb, out] = ['a.db', 'b.db', 'day.headroom-day'].map(temporaryFile);
  const result = await cliJson(['operate', scenarioFile(), '--policy', 'targeted', '--late', '20', '--seed', '2'], {
    db,
  });
  expect(Object.keys(result)).toEqual([
    'runId',
    'infeasibleS',
    'minKv',
    'delayS',
    'trainsAdvised',
    'adviceChanges',
    'logged',
    'feeding',
  ]);
  expect(result.infeasibleS).toBe(0);
  expect(result.trainsAdvised).toBeGreaterThan(0);

  await cliJson(['runs', 'export', result.runId, '--out', out], { db });
  expect(await cliJson(['runs', 'import', out], { db: otherDb })).toEqual({
    runId: result.runId,
    alreadyPresent: false,
  });
  expect(await runCli(['runs', 'export', result.runId, '--out', db], { db })).toMatchObject({ code: 2 });
  const show = ['runs', 'show', result.runId];
  expect(await cliJson(show, { db: otherDb })).toEqual(await cliJson(show, { db }));
});

it('gives both accounts of a day on another railway, and a scenario that is fitted to that railway', async () => {
  const [db, fitted] = ['a.db', 'fitted.yaml'].map(temporaryFile);
  const railway = scenarioFile(scaleSupply(briefDay(), () => 0.98, 1.08));
  const args = ['operate', scenarioFile(), '--policy', 'uncontrolled', '--railway', railway];
  const { runId, logged } = await cliJson(args, { db });
  expect((await runCli(['runs', 'show', runId], { db })).stdout).toContain(
    `The centre saw ${logged.infeasibleS} s below`,
  );

  await cliJson(['runs', 'export', runId, '--fitted', fitted], { db });
  const { supply } = readScenarioFile(fitted).scenario;
  expect(supply.feeders[0].noLoadKv).toBeCloseTo(0.98 * briefDay().supply.feeders[0].noLoadKv, 0);
  expect(supply.line.impedanceFactor).toBeCloseTo(1.08, 1);
});

it('runs an empty timetable', async () => {
  const { stdout, code } = await runCli(['operate', scenarioFile({ ...briefDay(), timetable: [] })]);
  expect([code, stdout]).toEqual([0, expect.stringContaining('no train ran')]);
});

it('refuses bad input, and stores nothing', async () => {
  const db = temporaryFile('headroom.db');
  for (const [args, cause] of [
    [['operate', 'representative', '--feeding', 'nromal'], 'no feeding "nromal"'],
    [['runs', 'import', scenarioFile()], 'not a day that Headroom exported'],
  ]) {
    expect(await runCli(args, { db })).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
  }
  expect(await cliJson(['runs', 'list'], { db })).toEqual([]);
});
