import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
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
  expect(Object.keys(result)).toEqual(['runId', 'infeasibleS', 'minKv', 'delayS', 'trainsAdvised', 'adviceChanges']);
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
