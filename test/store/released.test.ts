/** What earlier releases wrote. These files are never replaced: every later version must open them. */
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startHost } from '../support/host.ts';
import { cliJson } from '../support/cli.ts';
import { casePath, readCase } from '../support/scenarios.ts';
import { temporaryFile } from '../support/temporary.ts';

describe.each(readdirSync(casePath('released')))('release %s', (release) => {
  const file = (name) => casePath(`released/${release}/${name}`);
  /** What that release printed for `runs show --json` of each run, and showed at one second of its day. */
  const { shown, frame } = readCase(`released/${release}/expected.json`);
  const day = shown.find(({ kind }) => kind === 'day');

  test('its database gives the same results, replays, and makes reports', async () => {
    const db = temporaryFile('headroom.db');
    copyFileSync(file('headroom.db'), db);
    expect(shown.map(({ kind }) => kind).sort()).toEqual(expect.arrayContaining(['comparison', 'day', 'study']));
    for (const run of shown) {
      expect(await cliJson(['runs', 'show', run.id], { db })).toMatchObject(run);
      const report = temporaryFile('report.html');
      await cliJson(['report', run.id, '--out', report], { db });
      const page = readFileSync(report, 'utf8');
      expect(page).toContain(run.scenario);
      // The first release judged only the lowest voltage.
      expect(page.includes('were not judged')).toBe(release === '1.0.0');
      if (release === '1.0.0') expect(page).not.toContain('<dd>Compliant</dd>');
    }
    expect(await startHost({ db }).api.days.frame({ runId: day.id, timeS: frame.timeS })).toMatchObject(frame);
  });

  test('its exported day imports, and replays', async () => {
    const { api, db } = startHost();
    await cliJson(['runs', 'import', file('day.headroom-day')], { db });
    expect(await cliJson(['runs', 'show', day.id], { db })).toMatchObject(day);
    expect(await api.days.frame({ runId: day.id, timeS: frame.timeS })).toMatchObject(frame);
  });
});
