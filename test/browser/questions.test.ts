import { expect, test } from 'vitest';
import { accessibilityFaults, openConsole } from '../support/browser.ts';
import { scenarioNamed } from '../support/scenarios.ts';

test('a cell of the outages opens its comparison, which is set beside another; and plant is sized', async () => {
  const { page, api, problems, goTo } = await openConsole({ route: '/study' });
  const verdict = page.getByRole('region', { name: 'Verdict' });
  const scenario = scenarioNamed('representative');
  await api.comparisons.run({ scenario, options: { policies: ['uncontrolled'], feeding: 'normal' } });

  await page.getByRole('radiogroup', { name: 'Question' }).getByText('Outages').click();
  await page.getByRole('button', { name: 'Run every feeding' }).click();
  await verdict.getByText('Feeding "FS-ALD out" is compliant all day').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('button', { name: /no advice, from 08:00: fails on lowest voltage/ }).click();
  await verdict.getByText('below 17.5 kV for 55 s').waitFor();
  await page.getByRole('region', { name: 'Criteria' }).getByText('Not compliant').waitFor();

  await page.getByRole('button', { name: 'Side by side' }).click();
  await page.getByRole('dialog').getByRole('listitem').getByRole('link').click();
  await page.getByText(/^Worse: the line was compliant without advice/).waitFor();
  await page.getByRole('row', { name: 'control › feeding normal outage' }).waitFor();

  // The comparison of a cell is computed once.
  const [outages] = await api.runs.list({ kind: 'outages' });
  await api.questions.openOutage({ runId: outages.id, feeding: 'outage' });
  expect(await api.runs.list({ kind: 'comparison' })).toHaveLength(2);
  const lost = await api.questions.openOutage({ runId: outages.id, feeding: 'FS-ALD out' });
  expect((await api.comparisons.show(lost)).comparison.feeding).toBe('FS-ALD out');

  await goTo('/sizing');
  await page.getByLabel('Site').fill('88');
  await page.getByLabel('Site').press('Enter');
  await verdict.getByText(/storage of .* at km.88/).waitFor();
  expect(problems).toEqual([]);
});

test('outages that are cancelled are kept as cancelled', async () => {
  const { page, api } = await openConsole({ route: '/library' });
  const started = new Promise((resolve) => {
    api.questions.outages({ scenario: scenarioNamed('weekday') }, { onProgress: resolve }).catch(() => {});
  });
  await started;
  await page
    .getByRole('row', { name: /Outage study/ })
    .getByRole('link', { name: 'Open' })
    .click();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.getByText('Cancelled, with no result').waitFor();
  expect(await api.runs.list({})).toMatchObject([{ kind: 'outages', state: 'cancelled', compliance: null }]);
});
