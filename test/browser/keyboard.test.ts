import { expect, test } from 'vitest';
import { openConsole } from '../support/browser.ts';
import { scenarioNamed } from '../support/scenarios.ts';

const MOST_TABS = 120;

/** Runs in the page. What is wrong with the focus, or null. */
function focusFault() {
  const focused = document.activeElement;
  if (focused === document.body) return 'lost';
  const { width, height, top, bottom } = focused.getBoundingClientRect();
  const isRinged = (element) => element && getComputedStyle(element).outlineStyle !== 'none';
  const isInView = width > 0 && height > 0 && bottom > 0 && top < innerHeight;
  // A field with a unit, and a choice of a segmented control, wear the ring on what is around or beside them.
  const isShown = isInView && [focused, focused.parentElement, focused.nextElementSibling].some(isRinged);
  // A train on the map draws its own ring.
  if (isInView && focused.matches('[data-train]:focus-visible')) return null;
  return isShown ? null : `not shown on ${focused.outerHTML.slice(0, 200)}`;
}

test('a whole shift is worked by keyboard, with the focus always shown and never lost', async () => {
  const { page, api, goTo, problems } = await openConsole({ route: '/settings' });
  const options = { policies: ['uncontrolled'] };
  const { runId } = await api.comparisons.run({ scenario: scenarioNamed('representative'), options });
  await goTo(`/compare/${runId}`);
  const { keyboard } = page;
  const button = (name) => page.getByRole('button', { name, exact: true }).first();
  const expectFocusShown = () => expect.poll(() => page.evaluate(focusFault), { timeout: 10_000 }).toBeNull();

  async function tabTo(control, key = 'Tab') {
    await expect.poll(() => control.isEnabled()).toBe(true);
    const target = await control.elementHandle();
    for (let tabs = 0; !(await target.evaluate((element) => element === document.activeElement)); tabs++) {
      expect(tabs, `Tabs to ${control}`).toBeLessThan(MOST_TABS);
      await keyboard.press(key);
      await expectFocusShown();
    }
  }

  async function press(control, key) {
    await tabTo(control, key);
    await keyboard.press('Enter');
  }

  async function confirm(action) {
    await tabTo(page.getByLabel('Reason'));
    await keyboard.type('Drill');
    await press(page.getByRole('dialog').getByRole('button', { name: action, exact: true }));
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
    await expectFocusShown();
  }

  await page.getByRole('region', { name: 'Verdict' }).waitFor();
  await press(button('Watch it in the control room'));
  await button('Pause').waitFor();
  await expectFocusShown();
  await keyboard.press('Space');
  await button('Run').waitFor();

  await press(button('Disturb'));
  await page.getByRole('dialog').waitFor();
  await keyboard.press('Escape');
  await expect.poll(() => page.locator(':focus').innerText()).toBe('Disturb');

  const disturbance = { kind: 'link-lost', train: '2D22', durationS: 600 };
  await api.days.command({ kind: 'disturb', disturbance, reason: 'To have an alarm' });
  await api.days.command({ kind: 'play' });
  await button('Acknowledge all').waitFor();
  await api.days.command({ kind: 'pause' });
  await press(button('Acknowledge'));
  await button('Acknowledge all').waitFor({ state: 'detached' });
  await expect.poll(() => page.locator(':focus').innerText()).toBe('Alarms');
  await press(button('Withdraw'));
  await confirm('Withdraw');
  await press(button('End day'), 'Shift+Tab');
  await confirm('End the day');

  await page.getByText('The day is over.').waitFor();
  await press(page.getByRole('link', { name: 'Replay' }));
  await page.getByRole('slider').waitFor();
  await expectFocusShown();
  await keyboard.press('End');
  await tabTo(page.getByRole('slider'));

  await keyboard.press('Alt+4');
  await tabTo(page.getByRole('textbox', { name: 'Station 2: Position' }));
  await keyboard.type('34');
  await keyboard.press('Tab');
  await expect.poll(async () => (await api.scenarios.draft())?.scenario.route.stations[1].km).toBe(34);
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await page.getByRole('textbox', { name: 'Station 4: Position' }).waitFor({ state: 'detached' });
  await expectFocusShown();
  expect(problems).toEqual([]);
});
