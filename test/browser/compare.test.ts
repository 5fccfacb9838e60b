import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatNumber } from '../../shared/wording/quantities.ts';
import { openConsole } from '../support/browser.ts';
import { examplePath } from '../support/scenarios.ts';

const verdictOf = (page) => page.getByRole('region', { name: 'Verdict' });
const policyRows = (page) => page.getByRole('table', { name: 'Policies' }).locator('tbody tr');

function dropFile(page, name, text) {
  return page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [name, text],
  );
}

test('a first start computes and draws the comparison, and a restarted host reopens it without computing', async () => {
  const app = await openConsole();
  const { page } = app;
  await verdictOf(page).getByText('below 17.5 kV for 55 s').waitFor();
  const [run] = await app.api.runs.list({});
  const { comparison } = await app.api.comparisons.show({ runId: run.id });
  const shown = await policyRows(page).allInnerTexts();
  expect(shown).toHaveLength(7);
  comparison.policies.forEach(({ minKv }, index) => expect(shown[index]).toContain(formatNumber(minKv, 2)));

  // The cursor opens on the worst second, and the map follows it.
  const cursor = page.getByRole('slider', { name: /Lowest pantograph voltage/ });
  const { atS } = comparison.policies[0].remaining[0];
  expect(await cursor.getAttribute('aria-valuenow')).toBe(String(atS));
  await cursor.press('ArrowRight');
  expect(await cursor.getAttribute('aria-valuenow')).toBe(String(atS + 1));
  const time = await cursor.getAttribute('aria-valuetext');
  await page.getByRole('region', { name: 'Corridor', exact: true }).getByText(`At ${time}`).waitFor();
  const heights = await page.locator('canvas').evaluateAll((canvases) => canvases.map(({ height }) => height));
  expect(Math.min(...heights)).toBeGreaterThan(40);

  await page.getByRole('button', { name: 'Two-pass' }).click();
  await page.getByRole('button', { name: /^1S10: limit power to 85/ }).click();
  await page
    .getByRole('table', { name: 'Delay by train' })
    .getByRole('button', { name: '1S10', pressed: true })
    .waitFor();

  const lost = page.getByRole('alert').getByText('Connection lost');
  await app.dropSocket(() => lost.waitFor());
  await lost.waitFor({ state: 'detached' });

  await app.restartHost();
  await app.goTo('/help');
  await page.reload();
  await page.getByRole('link', { name: 'Compare', exact: true }).click();
  await verdictOf(page).waitFor();
  expect(await policyRows(page).allInnerTexts()).toEqual(shown);
  expect(await app.api.runs.list({})).toEqual([run]);

  await page.getByRole('button', { name: 'Options' }).click();
  for (const name of ['Static limit', 'Genetic', 'Optimal', 'Targeted', 'Broadcast']) {
    await page
      .getByRole('dialog')
      .getByRole('checkbox', { name: new RegExp(`^${name}`) })
      .uncheck();
  }
  await page.getByLabel('Band from').fill('52');
  await page.getByLabel('Band from').press('Enter');
  await page.getByText('Give both ends').waitFor();
  await page.getByLabel('Band to').fill('76');
  await page.getByLabel('Seed').fill('seven');
  await page.getByLabel('Seed').press('Enter');
  await page.getByRole('dialog').getByText('Enter a number').waitFor();
  await page.getByLabel('Seed').fill('7');
  await page.getByLabel('Band to').press('Enter');
  await verdictOf(page).getByText('km 52–76').waitFor();
  expect(await policyRows(page).count()).toBe(2);

  await page.getByRole('button', { name: 'Past runs' }).click();
  await page.getByRole('dialog').getByRole('listitem').nth(1).getByRole('link').click();
  await expect.poll(() => policyRows(page).count()).toBe(7);

  await page.getByRole('button', { name: 'Watch it in the control room' }).click();
  await page.waitForURL(/#\/room/);
  await expect.poll(() => app.api.runs.list({ kind: 'day' })).toMatchObject([{ state: 'running' }]);
  expect(app.problems).toEqual([]);
});

test("a dropped file is opened for repair, or compared with the user's text kept as text", async () => {
  const { page, api, problems } = await openConsole({ route: '/library' });
  await page.getByText('Nothing logged yet').waitFor();
  const text = readFileSync(examplePath('representative'), 'utf8');

  await dropFile(page, 'typo.yaml', text.replace('massT: 200', 'masT: 200'));
  await page.getByText('typo.yaml is open for repair').waitFor();
  expect(await api.runs.list({})).toEqual([]);

  await page.getByRole('link', { name: 'Library', exact: true }).click();
  await page.getByText('Nothing logged yet').waitFor();

  const name = '<img src=x> & co';
  const mended = text.replace('Representative corridor', `'${name}'`).replace('feeding: outage', 'feeding: normal');
  await dropFile(page, 'mine.yaml', mended);
  await verdictOf(page).getByText('no train advised').waitFor();
  await page.getByRole('button', { name: `Scenario: ${name}` }).waitFor();
  expect(problems).toEqual([]);
});
