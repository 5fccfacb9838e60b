import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { UPLOAD_PIECE_BYTES } from '../../shared/api/files.ts';
import { openConsole } from '../support/browser.ts';
import { examplePath } from '../support/scenarios.ts';
import { temporaryFile, temporaryStore } from '../support/temporary.ts';

test('a file of several pieces is opened and compared, the host restarts, and the run reopens and is backed up', async () => {
  const app = await openConsole({ route: '/help' });
  const { page } = app;
  const file = temporaryFile('mine.yaml');
  const padding = `# ${'é'.repeat(49)}\n`.repeat((1.5 * UPLOAD_PIECE_BYTES) / 100);
  writeFileSync(
    file,
    padding + readFileSync(examplePath('representative'), 'utf8').replace(/^name: .*/m, 'name: Mine'),
  );

  page.on('filechooser', (chooser) => chooser.setFiles(file));
  await page.getByRole('heading', { name: 'Help' }).first().waitFor();
  await page.keyboard.press('Control+o');
  const verdict = page.getByText(/the line is below 17.5\skV for 55\ss/).first();
  await verdict.waitFor();
  const runs = await app.api.runs.list({});
  expect(runs).toMatchObject([{ scenario: 'Mine', kind: 'comparison', state: 'finished' }]);

  await app.restartHost();
  await page.reload();
  await verdict.waitFor();
  expect(page.url()).toContain(runs[0].id);
  expect(await app.api.runs.list({})).toEqual(runs);

  await app.goTo('/settings');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: /back up/i }).click(),
  ]);
  const backup = temporaryFile(download.suggestedFilename());
  await download.saveAs(backup);
  expect(temporaryStore(backup).runs.list()).toEqual(runs);
  expect(app.problems).toEqual([]);
});
