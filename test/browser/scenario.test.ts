import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseScenario } from '../../electron/formats/scenario-file.ts';
import { accessibilityFaults, openConsole } from '../support/browser.ts';
import { DARWIN_CSV, fileWith, GTFS_FILES, gtfsZip } from '../support/importing.ts';
import { casePath, examplePath } from '../support/scenarios.ts';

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

test('a new corridor in miles takes a GTFS feed, with one station mapped, and is compared', async () => {
  const { page, api, problems } = await openConsole({ route: '/scenario' });
  await page.getByRole('radio', { name: 'Miles' }).check();
  await button(page, 'New…').click();
  await enter(dialog(page), /^Name/, 'Vale line');
  await enter(dialog(page), 'Length', '41.20');
  await button(dialog(page), 'Add station').click();
  await enter(dialog(page), 'Station 2: Position', '20m 40ch');
  for (const [index, name] of ['Aldwick', 'Bramcote', 'Carsdale'].entries()) {
    await enter(dialog(page), `Station ${index + 1}: Name`, name);
  }
  await button(page, 'Create').click();
  expect(await page.getByRole('textbox', { name: 'Station 3: Position' }).inputValue()).toBe('41m 20ch');

  const feed = fileWith(
    gtfsZip({ 'stop_times.txt': GTFS_FILES['stop_times.txt'].replace(',,b', '08:20:00,08:21:00,b') }),
    'feed.zip',
  );
  async function answerQuestions() {
    await startImport(page, feed);
    await page.getByLabel("Which day's trains are wanted?").fill('2024-05-15');
    await page.getByRole('combobox', { name: /Which stock/ }).selectOption({ index: 1 });
  }
  await answerQuestions();
  await page.getByText('no train in the file is timed at Carsdale').waitFor();
  await page.getByText('The file gives 1 train.').waitFor();
  await page.getByRole('combobox', { name: 'Carsdale, in the file' }).selectOption('Carsdale Central');
  await page.getByText('The file gives 2 trains.').waitFor();
  await page.getByRole('img', { name: 'The trains against time and distance' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Apply').click();

  // The mapping is remembered.
  await answerQuestions();
  await page.getByText('Trains: 2 in place of 2').waitFor();
  await button(page, 'Cancel').click();

  await button(page, 'Compare').click();
  await expect.poll(() => api.runs.list({ state: 'finished' }), { timeout: 90_000 }).toHaveLength(1);
  const { scenario } = await api.comparisons.show({ runId: (await api.runs.list({}))[0].id });
  expect(scenario.route.stations.map(({ km }) => km)).toEqual([0, 32.991552, 66.38544]);
  expect(scenario.timetable.map(({ id, calls }) => [id, calls.length])).toEqual([
    ['out', 3],
    ['back', 2],
  ]);
  expect(problems).toEqual([]);
});

test('a faulty file is mended in the editor, and then takes a table and a record that need answers', async () => {
  const { page, problems } = await openConsole({ route: '/compare' });
  async function openScenario(text) {
    await page.getByRole('button', { name: /^Scenario:/ }).click();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      dialog(page).getByRole('button', { name: /^Open/ }).click(),
    ]);
    await chooser.setFiles(fileWith(text, 'vale.yaml'));
  }
  await openScenario('format: headroom-scenario/1\nrollingStock: [3]\ntimetable: [{ calls: 7 }]');
  await page.getByText('vale.yaml is open for repair').waitFor();
  for (const tab of await page.getByRole('tab').all()) await tab.click();

  await openScenario(
    readFileSync(examplePath('representative'), 'utf8').replace('massT', 'mass').replace('km: 33', 'km: 33 km'),
  );
  await button(page, 'Discard').click();
  await page.getByText('unknown key, taken as "massT"').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Show 1 fault').click();
  await page.getByRole('button', { name: /found "33 km"/ }).click();
  await enter(page, 'Station 2: Position', '33');
  await button(page, 'No faults').waitFor();

  await startImport(page, fileWith('train,stock,Where,arr,dep\n1A,Class 800,ALD,,8:00\n,,BRM,8:20,', 'trains.csv'));
  await page.getByRole('combobox', { name: 'Column "Where"' }).selectOption('location');
  await page.getByRole('combobox', { name: 'Stock for "Class 800"' }).selectOption('high-speed');
  await page.getByText('Trains: 1 in place of 6').waitFor();
  await button(page, 'Cancel').click();

  await startImport(page, fileWith(DARWIN_CSV, 'record.csv'));
  await page.getByLabel("Which day's trains are wanted?").fill('2024-05-15');
  await page.getByRole('combobox', { name: /Which stock/ }).selectOption('regional');
  await page.getByRole('combobox', { name: 'Which times?' }).selectOption('actual');
  await page.getByRole('cell', { name: '24:41:00' }).waitFor();
  await page.getByRole('img', { name: 'Booked and actual times against distance' }).waitFor();
  expect(problems).toEqual([]);
});
