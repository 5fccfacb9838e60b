import { expect, test } from 'vitest';
import { connectClient, startBroker } from '../support/broker.ts';
import { accessibilityFaults, openConsole } from '../support/browser.ts';
import { startCli } from '../support/cli.ts';

test('set up a broker, go live, hear a trip, and inspect a dropped message', { timeout: 300_000 }, async () => {
  const { url } = await startBroker({ users: { ann: 'right' } });
  const { page, goTo, problems } = await openConsole({ route: '/settings' });
  await page.getByRole('radio', { name: 'Your own broker' }).check();
  await page.getByLabel('Address').fill(url);
  await page.getByLabel('User name').fill('ann');
  await page.getByLabel('Password').fill('wrong');
  await page.getByRole('button', { name: 'Save and test' }).click();
  await page.getByText('did not accept the user name and password').waitFor();
  await page.getByLabel('Password').fill('right');
  await page.getByRole('button', { name: 'Save and test' }).click();
  await page.getByText(`Saved, and connected to ${url}.`).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await goTo('/room');
  await page.getByRole('button', { name: 'Go live' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Exercise').check();
  await dialog.getByLabel('Start the clock at').fill('08:26');
  await dialog.getByLabel('Feeding').selectOption('normal');
  await dialog.getByRole('button', { name: 'Go live' }).click();
  const status = page.getByTestId('status');
  await status.getByText('Not seeing the railway').waitFor();
  await page
    .getByRole('group', { name: /^Lowest voltage/ })
    .first()
    .getByText('estimate')
    .waitFor();
  const trip = ['--feeding', 'normal', '--trip', 'FS-DNM@08:26:05'];
  startCli(['fleet', 'representative', ...trip, '--link', url, '--username', 'ann'], {
    env: { HEADROOM_LINK_PASSWORD: 'right' },
  });
  await page.getByRole('tab', { name: 'Link' }).click();
  const confirmed = page.getByRole('table', { name: 'Trains on the link' }).getByText('Confirmed', { exact: true });
  await expect.poll(() => confirmed.count(), { timeout: 120_000 }).toBe(6);

  const { publish } = await connectClient(url, ['test'], { username: 'ann', password: 'right' });
  await page.getByRole('region', { name: 'Alarms' }).getByText('FS-DNM is out of service').waitFor();
  await status.getByText('Act now').waitFor();

  const markup = '<img src="x" onerror="alert(1)">';
  publish(['90940/4/B2G/9999/6Z99_2026-12-21/cab1', markup]);
  await page.getByText('Malformed 1').waitFor();
  await page.getByRole('button', { name: 'Messages' }).click();
  await page.getByRole('radio', { name: 'Dropped' }).check();
  await page.getByRole('button', { name: 'Not read' }).press('Enter');
  expect(await page.getByRole('region', { name: 'The message as XML' }).textContent()).toBe(markup);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(problems).toEqual([]);
});
