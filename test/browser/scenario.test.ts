import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseScenario } from '../../electron/formats/scenario-file.ts';
import { accessibilityFaults, openConsole } from '../support/browser.ts';
import { fileWith } from '../support/importing.ts';
import { casePath } from '../support/scenarios.ts';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const dialog = (page) => page.locator('dialog[open]');

async function enter(within, label, text) {
  const field = within.getByRole('textbox', { name: label });
  await field.fill(text);
  await field.blur();
}

async function startImport(page, file) {
  await button(page, 'Import…').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose a file…').click()]);
  await chooser.setFiles(file);
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await download.path(), 'utf8');
}

test('a planner builds a corridor from nothing, imports a timetable, compares, and exports the report', async () => {
  const { page, api, problems } = await openConsole({ route: '/scenario' });
  await button(page, 'New…').click();
  await button(page, 'Create').click();
  await dialog(page).getByText('Required').first().waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await enter(dialog(page), /^Name/, 'Vale <line>');
  await enter(dialog(page), 'Length', '100');
  for (const [index, km] of ['33', '66'].entries()) {
    await button(dialog(page), 'Add station').click();
    await enter(dialog(page), `Station ${index + 2}: Position`, km);
  }
  for (const [index, name] of ['Aldwick', 'Bramcote Road', 'Carsdale', 'Denmouth'].entries()) {
    await enter(dialog(page), `Station ${index + 1}: Name`, name);
  }
  await button(page, 'Add feeder').click();
  await button(page, 'Create').click();
  await page.getByText('Not saved').waitFor();

  const names = { BRM: 'Bramcote Road', CRS: 'Carsdale', DNM: 'Denmouth' };
  const csv = readFileSync(casePath('timetable.csv'), 'utf8').replace(/BRM|CRS|DNM/g, (id) => names[id]);
  await startImport(page, fileWith(csv.replace(/2U23.*/gs, ''), 'trains.csv'));
  await page.getByText('Trains: 2 in place of 0').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect((await api.scenarios.draft()).scenario.timetable).toEqual([]);
  await button(page, 'Apply').click();

  await page.getByRole('tab', { name: 'Feedings' }).click();
  await page.getByText(/FS-2-out: least [\d.]+\sMW at km 100/).waitFor();
  await page.getByRole('tab', { name: 'Control' }).click();
  await page.getByRole('combobox', { name: 'Feeding', exact: true }).selectOption('FS-2-out');
  await page.keyboard.press('Control+s');
  await page.getByText('Not saved').waitFor({ state: 'hidden' });
  const { scenario } = await api.scenarios.load({ id: 'saved/vale-line' });
  expect(scenario.timetable.map(({ id }) => id)).toEqual(['1S10', '2D21']);
  await button(page, 'Export…').click();
  expect(parseScenario(await downloaded(page, 'YAML')).scenario).toEqual(scenario);

  await button(page, 'Compare').click();
  await expect.poll(() => api.runs.list({ state: 'finished' }), { timeout: 90_000 }).toHaveLength(1);
  const [run] = await api.runs.list({});
  expect((await api.comparisons.show({ runId: run.id })).scenario).toEqual(scenario);
  await button(page, 'Export').click();
  const report = await downloaded(page, 'Report (HTML)');
  expect(report).toMatch('Vale &lt;line&gt;');
  expect(report).toMatch('FS-2-out');
  expect(problems).toEqual([]);
});

test('faults show at their fields, edits undo, and unsaved work outlives the window and another choice', async () => {
  const { page, api, problems } = await openConsole({ route: '/scenario' });
  const position = page.getByRole('textbox', { name: 'Station 2: Position' });
  await enter(page, 'Station 2: Id', 'BCR');
  await enter(page, 'Station 2: Position', '133');
  await page.getByText('Km 133 is outside the route').waitFor();
  await page.keyboard.press('Control+z');
  await button(page, 'No faults').waitFor();
  expect(await position.inputValue()).toBe('33');

  // Only the engine knows this one.
  await enter(page, 'Station 2: Position', '50');
  await button(page, '1 fault').click();
  await page.getByRole('button', { name: /inside neutral section NS-MID/ }).click();
  await page.getByRole('tab', { name: 'Feedings', selected: true }).waitFor();
  await expect.poll(() => page.locator(':focus').textContent()).toMatch('would stop at BCR');
  expect(await accessibilityFaults(page)).toEqual([]);

  await expect.poll(async () => (await api.scenarios.draft()).scenario.route.stations[1].km).toBe(50);
  await page.reload();
  await page.getByRole('tab', { name: 'Route' }).click();
  await page.getByRole('button', { name: /^Scenario:/ }).click();
  await page.getByRole('button', { name: /^Autotransformer corridor/ }).click();
  await page.getByText('The rest of the console is using Autotransformer corridor').waitFor();
  expect(await position.inputValue()).toBe('50');
  await button(page, 'Discard the changes').click();
  await expect.poll(() => api.scenarios.draft()).toBeNull();
  expect(await position.inputValue()).toBe('33');

  await startImport(page, fileWith('miles,speed (mph)\n0,90\n58.70,110', 'speeds.csv'));
  await page.getByRole('combobox', { name: /What unit are the distances/ }).selectOption('miles-chains');
  await page.getByRole('cell', { name: '94.750' }).waitFor();
  await button(page, 'Apply').click();
  await page.getByRole('tab', { name: 'Speeds and gradients', selected: true }).waitFor();

  // What is added is shown, and takes the focus.
  await page.getByRole('tab', { name: 'Rolling stock' }).click();
  await button(page, 'Add from the library…').click();
  await button(page, 'Add freight').click();
  await expect.poll(() => page.evaluate(() => document.activeElement.value)).toBe('freight');
  await page.getByRole('tab', { name: 'Timetable' }).click();
  await button(page, 'Add a train towards lower km').click();
  await expect.poll(() => page.evaluate(() => document.activeElement.value)).toBe('train');
  expect(await page.getByRole('combobox', { name: 'Track', exact: true }).inputValue()).toBe('up');
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(problems).toEqual([]);
});
