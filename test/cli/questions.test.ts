import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatMw } from '../../shared/wording/quantities.ts';
import { cliJson, runCli } from '../support/cli.ts';
import { temporaryFile } from '../support/temporary.ts';

async function reported(db, runId, ...flags) {
  const out = temporaryFile('report.html');
  await cliJson(['report', runId, '--out', out, ...flags], { db });
  const page = readFileSync(out, 'utf8');
  expect(page).not.toMatch(/NaN|undefined|\[object/);
  return page;
}

test('outages and a size are printed, stored, shown again and reported', async () => {
  const db = temporaryFile('headroom.db');
  const rows = await cliJson(['outages', 'representative', '--policies', 'uncontrolled,two-pass'], { db });
  expect(rows.map(({ feeding, policy, windows }) => `${feeding} ${policy} ${windows.length}`)).toEqual([
    'normal uncontrolled 1',
    'normal two-pass 1',
    'outage uncontrolled 2',
    'outage two-pass 1',
    'FS-ALD out uncontrolled 1',
    'FS-ALD out two-pass 1',
  ]);
  expect(rows[3].delayS).toBeCloseTo(9.1, 0);
  expect(await cliJson(['runs', 'show', rows[0].runId], { db })).toMatchObject({ compliance: 'compliant', rows });
  expect(await reported(db, rows[0].runId)).toContain('00:00–08:30 and 08:32–24:00 without advice');

  const size = await cliJson(['size', 'representative', '--at', '88'], { db });
  expect(size).toMatchObject({ storage: { km: 88 }, compensator: { km: 88 } });
  expect(await reported(db, size.runId)).toContain(`>${formatMw(size.storage.powerKw / 1e3)} and `);

  const refused = await runCli(['size', 'representative', '--at', '120'], { db });
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('site: km 120 is not on the route') });
  expect((await cliJson(['runs', 'list'], { db })).map(({ kind }) => kind)).toEqual(['sizing', 'outages']);
});

test('broadcast has its rules and its sheet, and two comparisons are set side by side', async () => {
  const db = temporaryFile('headroom.db');
  const before = await cliJson(['compare', 'representative', '--policies', 'uncontrolled,broadcast'], { db });
  const after = await cliJson(['compare', 'representative', '--policies', 'uncontrolled', '--feeding', 'normal'], {
    db,
  });
  const [{ fromTime, toTime }] = before.policies[1].rules;
  expect(await reported(db, before.runId, '--sheet')).toContain(`from ${fromTime} until ${toTime}`);
  const refused = await runCli(['report', after.runId, '--sheet', '--out', temporaryFile('sheet.html')], { db });
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('did not compare the broadcast policy') });

  expect(await cliJson(['runs', 'diff', before.runId, after.runId], { db })).toMatchObject({
    verdict: expect.stringMatching(/^Better/),
    inputs: [{ place: 'control › feeding', before: 'outage', after: 'normal' }],
    policies: [{ id: 'uncontrolled', before: { infeasibleS: 55 }, after: { infeasibleS: 0 } }],
  });
  const page = await reported(db, after.runId, '--against', before.runId, '--no-appendix');
  expect(page).toContain('Did the change help?');
  expect(page).not.toContain('<h2>Appendix</h2>');
});
