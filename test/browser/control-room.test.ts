import { expect, it } from 'vitest';
import { formatClock, parseClock } from '../../shared/clock.ts';
import { formatKv } from '../../shared/wording/quantities.ts';
import { accessibilityFaults, openConsole, SCREENS } from '../support/browser.ts';
import { briefDay } from '../support/days.ts';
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

const statusReads = (page, word) => page.getByTestId('status').getByText(word).waitFor();

async function openLog(page) {
  await page.getByRole('tab', { name: 'Event log' }).click();
  return page.getByRole('group', { name: 'Logged events' });
}

it('forecasts the dip when a feeder trips, advises, and logs the acknowledged alarm and the advisory', async () => {
  const { page, api, problems } = await openConsole({ route: '/room' });
  await api.days.start({ scenario, options: { feeding: 'normal' }, openAt: parseClock('08:28'), paused: true });
  await page.getByText('No alarms').waitFor();
  await statusReads(page, 'Normal');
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
  const alarm = panel(page, 'Alarms').getByRole('listitem').filter({ hasText: 'Feeder tripped' });
  await alarm.getByText('Tell the electrical controller').waitFor();
  await statusReads(page, 'Act now');
  await button(alarm, 'Acknowledge').click();
  await alarm.getByText('Acknowledged').waitFor();
  await statusReads(page, 'Being handled');
  await page.getByLabel('Speed').selectOption('10');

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
  expect(logged).toMatch(/acknowledge.*Feeder tripped/i);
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

it("fits four alarms, takes the operator's own advice, and hands both over", async () => {
  const { page, api, problems } = await openConsole({ route: '/room' });
  const weak = briefDay();
  weak.supply.feeders[0].ratingMva = 2;
  const script = [
    { atS: parseClock('08:00'), disturbance: { kind: 'feeder-trip', feeder: 'FS-DNM' } },
    { atS: parseClock('08:02:40'), disturbance: { kind: 'link-lost', train: '2U25', durationS: 600 } },
  ];
  const options = { policy: 'uncontrolled', feeding: 'normal', script };
  await api.days.start({ scenario: weak, options, openAt: parseClock('08:03:10'), paused: true });
  await statusReads(page, 'Act now');
  const alarms = panel(page, 'Alarms').getByRole('listitem');
  await expect.poll(() => alarms.count()).toBe(4);
  // At 125 % scaling, in the desktop's window, and with the whole screen.
  for (const size of [{ width: 1093, height: 614 }, { width: 1366, height: 722 }, SCREENS.small]) {
    await page.setViewportSize(size);
    const hiddenPx = (body) => body.scrollHeight - body.clientHeight;
    await expect.poll(() => panel(page, 'Alarms').locator('.panel-body').evaluate(hiddenPx)).toBe(0);
  }

  const dialog = page.getByRole('dialog');
  await panel(page, 'Status')
    .getByRole('button', { name: /^Limit/ })
    .click();
  await dialog.getByRole('row', { name: /With this change alone/ }).waitFor();
  await dialog.getByLabel('Train').selectOption('2U24');
  await dialog.getByLabel('Limit power to').selectOption({ label: '70 %' });
  for (const [label, km] of [
    ['From', '96'],
    ['To', '92'],
  ]) {
    await dialog.getByRole('textbox', { name: label }).fill(km);
    await page.keyboard.press('Tab');
  }
  await confirm(page, 'Advise', 'Easing the feeder');
  const advisory = panel(page, 'Advisories').getByRole('listitem').filter({ hasText: 'Operator' });
  await advisory.getByText(/2U24: limit power to 70.%.*km.96 to km.92/).waitFor();

  await button(advisory, 'Override').click();
  expect(await dialog.getByRole('textbox', { name: 'From' }).inputValue()).toBe('96');
  await dialog.getByRole('row', { name: /With this change alone/ }).waitFor();
  await button(dialog, 'Cancel').click();
  await page.getByRole('button', { name: /^Feeding/ }).click();
  await dialog.getByRole('row', { name: /^FS-DNM Out of service [\d.]+ MVA/ }).waitFor();
  await button(dialog, 'Cancel').click();
  await button(alarms.filter({ hasText: 'Link lost' }), 'Shelve').click();
  await button(dialog, 'Shelve').click();
  await alarms.getByText('Shelved until').waitFor();

  await page.getByRole('link', { name: 'Handover' }).click();
  await panel(page, 'Standing advice')
    .getByText(/2U24.*Set by the operator/)
    .waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.emulateMedia({ media: 'print' });
  expect(await page.getByRole('navigation').or(button(page, 'Print')).count()).toBe(0);
  expect(await panel(page, 'Open alarms').innerText()).toContain('FS-DNM is out of service');
  expect(await panel(page, 'Shelved alarms').innerText()).toContain('2U25 has not reported');
  expect(await panel(page, /^What happened/).innerText()).toContain('Easing the feeder');
  expect(problems).toEqual([]);
});

it('runs a typical day from start to end, and offers the supply that it measured', async () => {
  const { page, api, problems } = await openConsole({ route: '/room' });
  await api.days.start({ scenario: briefDay(), options: { conditions: 'typical' }, speed: 120 });
  await page.getByText('The day is over.').waitFor();
  await button(page, 'Fitted supply').click();
  await button(page, 'Add to my scenarios').click();
  await page.getByText(/Added .*\(fitted\)/).waitFor();

  await page.getByRole('link', { name: 'Replay' }).click();
  const [{ id: runId }] = await api.runs.list({});
  const { summary } = await api.days.show({ runId });
  await page.getByRole('row', { name: `The centre saw ${formatKv(summary.logged.minKv)} now` }).waitFor();
  await page.getByRole('row', { name: /^On the railway/ }).waitFor();
  await page.getByRole('tab', { name: 'Model' }).click();
  await page.getByText('Source voltage').waitFor();
  expect(problems).toEqual([]);
});

it('starts a four-track day from the small screen, is not called unseen while it opens, and can be cancelled', async () => {
  const { page, problems } = await openConsole({ route: '/room' });
  await page.getByRole('button', { name: /^Scenario:/ }).click();
  await page.getByRole('dialog').getByText('Weekday on a main line').click();
  await panel(page, 'Weekday on a main line').waitFor();
  const { y, height } = await button(page, 'Start simulation').boundingBox();
  expect(y + height).toBeLessThan(SCREENS.small.height);

  await page.getByLabel('Open at').selectOption({ label: 'A time of day' });
  await page.getByRole('textbox', { name: 'Time' }).fill('22:00');
  await button(page, 'Start simulation').click();
  await page.getByText('Running on to the opening time').waitFor();
  expect(await page.getByRole('navigation').locator('.indicator').innerText()).toBe('Sim');
  await button(page, 'Cancel').click();
  await page.getByText('No day is running').waitFor();
  expect(problems).toEqual([]);
});

it('marks its figures stale while cut off, and picks the day up after that and after a reload', async () => {
  const { page, api, problems, dropSocket } = await openConsole({ route: '/room' });
  const { runId } = await api.days.start({ scenario, openAt: parseClock('08:20'), paused: true });
  await clockReads(page, '08:20:00');

  await dropSocket(async () => {
    await page.getByText('Connection lost.').waitFor();
    await statusReads(page, 'Not seeing the railway');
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
