import { expect, it } from 'vitest';
import { formatClock } from '../../shared/clock.ts';
import { accessibilityFaults, openConsole } from '../support/browser.ts';
import { runCli } from '../support/cli.ts';
import { examplePath } from '../support/scenarios.ts';

it('opens a day at its worst, seeks to its dip, and shows that targeted advice would have prevented it', async () => {
  const { db, stdout } = await runCli(['operate', examplePath('representative'), '--policy', 'uncontrolled', '--json']);
  const { runId, infeasibleS } = JSON.parse(stdout);
  const { page, api, problems } = await openConsole({ db, route: `/replay/${runId}` });
  const { events, span } = await api.days.show({ runId });
  const dip = events.find(({ kind }) => kind === 'dip');
  const clock = page.getByTestId('clock');

  const worst = events.filter(({ kind }) => kind === 'dip').sort((a, b) => a.dip.minKv - b.dip.minKv)[0];
  await clock.getByText(formatClock(worst.dip.lowestAtS)).waitFor();
  await page.keyboard.press('Home');
  await clock.getByText(formatClock(span.fromS)).waitFor();
  expect(await page.getByTestId('mode').innerText()).toBe('REPLAY');
  await page.keyboard.press('Space');
  await clock.getByText(formatClock(span.fromS)).waitFor({ state: 'detached' });

  await page.getByLabel('Jump to', { exact: true }).selectOption('dip');
  await page.getByRole('button', { name: 'Jump to next' }).click();
  await clock.getByText(formatClock(dip.atS)).waitFor();
  await page.getByRole('slider').press('ArrowRight');
  await clock.getByText(formatClock(dip.atS + 1)).waitFor();
  const { sections } = await api.days.frame({ runId, timeS: dip.atS + 1 });
  const gauge = page.getByRole('group', { name: 'Lowest voltage, km 0–100' });
  await gauge.getByText(`${sections[0].now.kv.toFixed(1)}kV`).waitFor();
  await gauge.getByText('Below limit').waitFor();
  expect(await page.getByRole('button', { name: /Acknowledge|Withdraw|Disturb/ }).count()).toBe(0);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.keyboard.press('t');
  await page
    .getByRole('img', { name: /Time–distance graph/ })
    .getByText('Carsdale')
    .waitFor();

  await page.getByRole('link', { name: 'What if' }).click();
  await page.getByLabel('Policy').selectOption('targeted');
  await page.getByRole('button', { name: 'Run the what-if' }).click();
  const below = page.getByRole('row', { name: /Time below 17.5 kV/ }).getByRole('cell');
  await below.first().waitFor();
  const cells = (await below.allInnerTexts()).map((text) => text.trim());
  expect(cells).toEqual([`${infeasibleS} s`, '0 s', `−${infeasibleS} s better`]);
  expect(await page.getByRole('img', { name: /Time–distance graph/ }).count()).toBe(2);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(problems).toEqual([]);
});

it('says so when there is no such day', async () => {
  const { page } = await openConsole({ route: '/replay/nothing' });
  await page.getByText('This day cannot be replayed').waitFor();
  expect(await page.getByRole('link', { name: 'Open the library' }).isVisible()).toBe(true);
});
