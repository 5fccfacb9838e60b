import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { openConsole } from '../support/browser.ts';

test('a study is cancelled, run again, exported, and a cell opens its comparison', async () => {
  const { page, api, problems } = await openConsole({ route: '/study' });
  const verdict = page.getByRole('region', { name: 'Verdict' });
  const cells = page.getByRole('table', { name: /Heat map/ }).getByRole('button');
  await page.getByRole('checkbox', { name: 'Targeted' }).uncheck();

  await page.getByRole('checkbox', { name: 'Trains', exact: true }).uncheck();
  await page.getByLabel('Values of headway').fill('3 to 20');
  await page.getByLabel('Values of offset').fill('-2 to 2');
  await page.getByRole('checkbox', { name: 'Seed' }).check();
  await page.getByLabel('Values of seed').fill('1 to 40');
  await page.getByRole('button', { name: 'Run 3,600 variants' }).click();
  await page.getByText(/^[1-9][\d,]* of 3,600 variants done/).waitFor();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await verdict.getByText('of 3,600 planned').waitFor();
  expect(await api.runs.list({})).toMatchObject([{ state: 'cancelled' }]);

  await page.getByRole('checkbox', { name: 'Offset' }).uncheck();
  await page.getByRole('checkbox', { name: 'Seed' }).uncheck();
  await page.getByLabel('Values of headway').fill('4, 20');
  await page.getByRole('button', { name: 'Run 2 variants' }).click();
  await verdict.getByText('With only 6 trains').waitFor();
  await cells.nth(0).getByText('Headway 4 min: compliant with advice').waitFor();
  await cells.nth(1).getByText('Headway 20 min: compliant').waitFor();

  await page.getByRole('button', { name: 'Export' }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Every variant under every policy' }).click();
  const rows = parse(readFileSync(await (await download).path()), { bom: true, columns: true });
  expect(rows).toHaveLength(6);
  expect(rows[0]).toMatchObject({ headwayS: '240', policy: 'uncontrolled', state: 'restorable' });

  await cells.nth(1).press('ArrowLeft');
  await page.keyboard.press('Enter');
  await verdict.getByText(`below 17.5 kV for ${rows[0].infeasibleS} s`).waitFor();
  expect(problems).toEqual([]);
});
