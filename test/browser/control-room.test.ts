import { expect, it } from 'vitest';
import { formatClock, parseClock } from '../../shared/clock.ts';
import { accessibilityFaults, openConsole, SCREENS } from '../support/browser.ts';
import { scenarioNamed } from '../support/scenarios.ts';

const scenario = scenarioNamed('representative');
const button = (within, name) => within.getByRole('button', { name, exact: true });
const panel = (page, name) => page.getByRole('region', { name });
const clockReads = (page, time) => page.getByTestId('clock').getByText(time).waitFor();

async function confirm(page, action, reason) {
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Reason').fill(reason);
  await button(dialog, action).click();
  await dialog.waitFor({ state: 'hidden' });
}

async function openLog(page) {
  await page.getByRole('tab', { name: 'Event log' }).click();
  return page.getByRole('group', { name: 'Logged events' });
}

it('forecasts the dip when a feeder trips, advises, and logs the acknowledged alarm and the advisory', async () => {
  const { page, api, problems } = await openConsole({ route: '/room' });
  await api.days.start({ scenario, options: { feeding: 'normal' }, openAt: parseClock('08:28'), paused: true });
  await page.getByText('No alarms').waitFor();
  expect(await page.getByTestId('mode').innerText()).toBe('SIMULATION');

  await button(page, 'Disturb').click();
  await page.getByRole('dialog').getByLabel('Feeder', { exact: true }).selectOption('FS-DNM');
  await button(page, 'Inject').click();
  await page.getByText('Give a reason for the log').waitFor();
  await confirm(page, 'Inject', 'Training exercise');
  await page.getByText('run it to see the effect').waitFor();
  await page.getByLabel('Speed').selectOption('5');
  await button(page, 'Run').click();

  await page.getByText('FS-DNM OUT').waitFor();
  const alarm = panel(page, 'Alarms').getByRole('listitem').filter({ hasText: 'Low voltage forecast' });
  await alarm.waitFor();
  await button(alarm, 'Acknowledge').click();
  await page.getByText('No alarms').or(alarm.getByText('Acknowledged')).waitFor();

  const log = await openLog(page);
  await log
    .getByText(/issued.*limit power to/i)
    .first()
    .waitFor();
  await button(page, 'Pause').click();
  await panel(page, 'Advisories')
    .getByText(/limit power to/)
    .first()
    .waitFor();

  const logged = await log.innerText();
  expect(logged).toMatch(/FS-DNM trips.*Training exercise/);
  expect(logged).toMatch(/acknowledge.*Low voltage forecast/i);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(problems).toEqual([]);
});

it('runs the example in one click, and withdraws an advisory only after showing what that would do', async () => {
  const { page, api, problems } = await openConsole({ route: '/room' });
  await button(page, 'Run the outage example').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Run the outage example').click();
  await button(page, 'Pause').click();

  const advisory = panel(page, 'Advisories').getByRole('listitem').first();
  await advisory.getByText(/limit power to/).click();
  await page.getByRole('group', { name: 'Cab display' }).waitFor();
  expect(await page.locator('[data-train][aria-pressed="true"]').count()).toBe(1);
  for (const size of [{ width: 1024, height: 640 }, SCREENS.small]) {
    await page.setViewportSize(size);
    const overflow = (screen) => [screen.scrollWidth - screen.clientWidth, screen.scrollHeight - screen.clientHeight];
    expect(await page.locator('.day-screen').evaluate(overflow)).toEqual([0, 0]);
  }

  await button(advisory, 'Withdraw').click();
  await page.getByRole('row', { name: /With this change alone/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await confirm(page, 'Withdraw', 'Driver <b>reports</b> poor adhesion');
  await (await openLog(page)).getByText('Driver <b>reports</b> poor adhesion').first().waitFor();

  await button(page, 'End day').click();
  await confirm(page, 'End the day', 'Shift over');
  await button(page, 'New day').waitFor();
  expect(await api.runs.list({ kind: 'day' })).toHaveLength(1);
  expect(problems).toEqual([]);
});

it('marks its figures stale while cut off, and picks the day up after that and after a reload', async () => {
  const { page, api, problems, dropSocket } = await openConsole({ route: '/room' });
  const { runId } = await api.days.start({ scenario, openAt: parseClock('08:20'), paused: true });
  await clockReads(page, '08:20:00');

  await dropSocket(async () => {
    await page.getByText('Connection lost.').waitFor();
    expect(await button(page, 'Disturb').isDisabled()).toBe(true);
    await api.days.command({ kind: 'shadow', shadow: true, reason: 'While the window was away' });
    await api.days.command({ kind: 'play' });
    await expect
      .poll(async () => (await api.days.show({ runId })).span.toS, { timeout: 60_000 })
      .toBeGreaterThan(parseClock('08:20'));
    await api.days.command({ kind: 'pause' });
  });
  await page.getByText('Shadow mode.').waitFor();
  await (await openLog(page)).getByText('While the window was away').waitFor();

  await page.reload();
  await (await openLog(page)).getByText('While the window was away').waitFor();
  await clockReads(page, formatClock((await api.days.show({ runId })).span.toS));
  expect(problems).toEqual([]);
});
