import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openConsole } from '../support/browser.ts';
import { examplePath, scenarioNamed } from '../support/scenarios.ts';
import { temporaryFile } from '../support/temporary.ts';

test('the frame obeys the menu, shows notices, keeps settings and has the manual', async () => {
  const backup = temporaryFile('backup.db');
  const menu = Promise.withResolvers();
  const onMenu = (listener) => {
    menu.resolve(listener);
    return () => {};
  };
  const desktop = { onMenu, chooseSaveTarget: async () => backup };
  const { page, host, api, problems } = await openConsole({ route: '/settings', desktop });
  const chooseFromMenu = await menu.promise;

  host.notices.raise({ id: 'disk', severity: 'alarm', message: 'The disk is full.' });
  await page.getByRole('alert').getByText('The disk is full.').waitFor();
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await page.getByText('The disk is full.').waitFor({ state: 'detached' });

  for (const [view, title] of [
    ['scenarios', 'Scenario'],
    ['library', 'Library'],
    ['control-room', 'Control room'],
  ]) {
    chooseFromMenu({ type: 'show', view });
    await expect.poll(() => page.title()).toBe(`${title} – Headroom`);
  }
  chooseFromMenu({ type: 'open', file: host.files.adopt(examplePath('eight-trains')) });
  await page.getByRole('button', { name: 'Scenario: Eight trains' }).waitFor();
  chooseFromMenu({ type: 'backup' });
  await expect.poll(() => existsSync(backup)).toBe(true);

  await page.keyboard.press('?');
  await page.getByRole('heading', { name: 'Keyboard' }).waitFor();
  await page.getByRole('searchbox').fill('spreadsheet apostrophe');
  await page.getByRole('link', { name: /^CSV files/ }).click();
  await page.getByRole('article').getByRole('link', { name: 'policies' }).click();
  await page.waitForURL(/#\/help\/policies/);

  chooseFromMenu({ type: 'open', file: host.files.adopt(examplePath('far-end-overlap')) });
  await expect.poll(() => host.store.runs.list()[0]?.scenario).toBe(scenarioNamed('far-end-overlap').name);
  await page.waitForURL(/#\/compare/);

  await page.keyboard.press('Alt+6');
  await page.getByRole('radio', { name: 'Light' }).check();
  await page.getByRole('radio', { name: 'Miles and chains' }).check();
  await expect.poll(() => api.system.changeSettings({})).toMatchObject({ theme: 'light', distanceUnit: 'miles' });
  await page.reload();
  await page.getByRole('radio', { name: 'Miles and chains', checked: true }).waitFor();
  expect(problems).toEqual([]);
});

test('a comparison that ends while another view is loading does not fetch the user back', async () => {
  const { page, host } = await openConsole({ route: '/settings' });
  const loading = Promise.withResolvers();
  await page.route(/ScenarioView.*\.js/, async (route) => route.continue(await loading.promise));
  await page.getByRole('radio', { name: 'Light' }).waitFor();
  await page.keyboard.press('Alt+1');
  await expect.poll(() => page.title()).toBe('Compare – Headroom');
  await page.keyboard.press('Alt+4');
  await expect.poll(() => host.store.runs.list()).toMatchObject([{ state: 'finished' }]);
  // Replies come in order, so by the time that this is shown, the page has had the result.
  host.notices.raise({ id: 'later', severity: 'warning', message: 'After the result.' });
  await page.getByText('After the result.').waitFor();
  loading.resolve();
  await expect.poll(() => page.title()).toBe('Scenario – Headroom');
});
