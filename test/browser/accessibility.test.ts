import { expect, test } from 'vitest';
import { accessibilityFaults, openConsole } from '../support/browser.ts';
import { cliJson } from '../support/cli.ts';
import { scenarioNamed } from '../support/scenarios.ts';

const TIME_LIMIT_MS = 400_000;
/** A theme changes only colours, so the second one needs only the rules that look at them. */
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

test('every view passes axe in both themes, and fits the smaller screen', { timeout: TIME_LIMIT_MS }, async () => {
  const { page, api, db, goTo, problems } = await openConsole({ route: '/help' });
  const scenario = scenarioNamed('representative');
  const spec = { headwayS: [240, 360, 1200], feeding: ['normal', 'outage'], policies: ['uncontrolled', 'two-pass'] };
  const [comparison, study, day] = await Promise.all([
    api.comparisons.run({ scenario }),
    api.studies.run({ scenario, spec }),
    cliJson(['operate', 'representative', '--policy', 'uncontrolled'], { db }),
  ]);
  const whatIf = await api.days.whatIf({ runId: day.runId, change: { policy: 'two-pass' } });
  const faults = [];
  const shownTheme = () => page.evaluate(() => document.documentElement.style.colorScheme);

  async function check(name) {
    await expect.poll(() => page.getByRole('progressbar').count()).toBe(0);
    const first = await shownTheme();
    const second = { light: 'dark', dark: 'light' }[first];
    faults.push(...(await accessibilityFaults(page)).map((fault) => `${name}, ${first}: ${fault}`));
    await api.system.changeSettings({ theme: second });
    await expect.poll(shownTheme).toBe(second);
    faults.push(...(await accessibilityFaults(page, COLOUR_RULES)).map((fault) => `${name}, ${second}: ${fault}`));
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
