import { expect, test } from 'vitest';
import { openConsole } from '../support/browser.ts';
import { cliJson } from '../support/cli.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { temporaryFile } from '../support/temporary.ts';

test('a day is found, named, annotated, saved as a file, deleted and imported again', async () => {
  const { page, api, db, problems } = await openConsole({ route: '/library' });
  const rows = page.locator('tbody tr');
  const options = { policies: ['uncontrolled'], feeding: 'normal' };
  await api.comparisons.run({ scenario: scenarioNamed('late-up-trains'), options });
  const { runId } = await cliJson(['operate', 'representative', '--policy', 'uncontrolled'], { db });
  await expect.poll(() => rows.count()).toBe(2);

  await page.getByLabel('Verdict').selectOption('Not compliant');
  await expect.poll(() => rows.allInnerTexts()).toEqual([expect.stringContaining('Representative corridor')]);
  await page.getByLabel('To', { exact: true }).fill('2001-01-01');
  await page.getByRole('button', { name: 'Clear the search' }).click();
  await page.getByRole('searchbox', { name: 'Scenario' }).fill('late up');
  await expect.poll(() => rows.allInnerTexts()).toEqual([expect.stringContaining('Late up trains')]);
  await page.getByRole('searchbox', { name: 'Scenario' }).clear();

  await page.getByRole('button', { name: 'Representative corridor' }).click();
  await page.getByLabel('Name').fill('Monday <outage>');
  await page.getByLabel('Notes').fill('Denmouth was out.');
  // Leaving the view from within the field must not lose what was typed.
  await page.keyboard.press('Alt+7');
  const described = { name: 'Monday <outage>', notes: 'Denmouth was out.' };
  await expect.poll(async () => (await api.runs.show({ runId })).run).toMatchObject(described);
  await page.keyboard.press('Alt+5');

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save the day as a file' }).click();
  const file = temporaryFile((await download).suggestedFilename());
  await (await download).saveAs(file);
  await page.getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect.poll(() => rows.count()).toBe(1);

  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import a day' }).click();
  await (await chooser).setFiles(file);
  await page.getByRole('button', { name: described.name, pressed: true }).waitFor();
  expect(await page.getByLabel('Notes').inputValue()).toBe(described.notes);
  await rows.getByRole('link', { name: 'Replay' }).click();
  await page.waitForURL(new RegExp(`#/replay/${runId}`));
  expect(problems).toEqual([]);
});
