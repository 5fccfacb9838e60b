import { expect, test } from 'vitest';
import { accessibilityFaults, openConsole } from '../support/browser.ts';
import { cliJson } from '../support/cli.ts';
import { scenarioNamed } from '../support/scenarios.ts';

const TIME_LIMIT_MS = 400_000;

test('every view passes axe in both themes, and fits the smaller screen', { timeout: TIME_LIMIT_MS }, async () => {
  const { page, api, db, goTo, problems } = await openConsole({ route: '/help' });
  const scenario = scenarioNamed('representative');
  const spec = { headwayS: [240, 360, 1200], feeding: ['normal', 'outage'], policies: ['uncontrolled', 'two-pass'] };
  const comparison = await api.comparisons.run({ scenario });
  const study = await api.studies.run({ scenario, spec });
  const day = await cliJson(['operate', 'representative', '--policy', 'uncontrolled'], { db });
  const whatIf = await api.days.whatIf({ runId: day.runId, change: { policy: 'two-pass' } });
  const faults = [];

  async function check(name) {
    await expect.poll(() => page.getByRole('progressbar').count()).toBe(0);
    for (const theme of ['light', 'dark']) {
      await api.system.changeSettings({ theme });
      await expect.poll(() => page.evaluate(() => document.documentElement.style.colorScheme)).toBe(theme);
      faults.push(...(await accessibilityFaults(page)).map((fault) => `${name}, ${theme}: ${fault}`));
    }
    const overflows = await page
      .locator('html, .view-body')
      .evaluateAll((boxes) => boxes.some((box) => box.scrollWidth > box.clientWidth));
    if (overflows) faults.push(`${name}: wider than the window`);
  }

  async function visit(route, title) {
    await goTo(route);
    await expect.poll(() => page.title()).toBe(`${title} – Headroom`);
    await check(route);
  }

  await visit(`/compare/${comparison.runId}`, 'Compare');
  await page.getByRole('button', { name: 'Options' }).click();
  await check('a dialog');
  await page.keyboard.press('Escape');
  await visit(`/study/${study.runId}`, 'Study');
  await visit('/compare/no-such-run', 'Compare');
  await visit('/scenario', 'Scenario');
  await visit('/library', 'Library');
  await visit(`/replay/${day.runId}?at=08:31:00`, 'Replay');
  await visit(`/what-if/${whatIf.runId}`, 'What if');
  await visit('/settings', 'Settings');
  await visit('/help/planner', 'Help');
  await visit('/room', 'Control room');
  await api.days.start({ scenario, openAt: 'dip', paused: true });
  await page.getByRole('button', { name: /1S10/ }).first().waitFor();
  await check('a running day');

  expect(faults).toEqual([]);
  expect(problems).toEqual([]);
});
