import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readScenarioFile } from '../../electron/formats/scenario-file.ts';
import { withValue } from '../../shared/editing/edits.ts';
import { startHost } from '../support/host.ts';
import { fileWith, refusal } from '../support/importing.ts';
import { casePath, scenarioNamed } from '../support/scenarios.ts';

const scenario = scenarioNamed('representative');
const unbridged = withValue(scenario, ['supply', 'feedings', 1, 'bridged'], []);

test('saved scenarios are listed before the examples, and never replace one or each other by name', async () => {
  const { api, host } = startHost();
  const [first, second] = await Promise.all([
    api.scenarios.save({ scenario, id: 'example/representative' }),
    api.scenarios.save({ scenario }),
  ]);
  expect([first.id, second.id]).toEqual(['saved/representative-corridor', 'saved/representative-corridor-2']);
  await api.scenarios.save({ scenario: { ...scenario, name: 'Renamed' }, id: first.id });
  expect(await refusal(() => api.scenarios.save({ scenario: unbridged, id: first.id }))).toMatch('dead');
  expect((await api.scenarios.load({ id: first.id })).scenario).toEqual({ ...scenario, name: 'Renamed' });

  await api.scenarios.delete({ id: second.id });
  expect(await refusal(() => api.scenarios.delete({ id: 'example/representative' }))).toMatch('cannot be deleted');
  writeFileSync(path.join(host.dataFolder, 'scenarios', 'spoilt.yaml'), 'route: [');
  const [renamed, spoilt, ...examples] = await api.scenarios.list();
  expect(renamed).toEqual({ id: first.id, origin: 'saved', name: 'Renamed', summary: '100 km, 2 tracks, 6 trains' });
  expect(spoilt.summary).toMatch('Cannot be opened');
  expect(examples.map(({ id }) => id)).toContain('example/representative');
  await expect(api.scenarios.load({ id: 'saved/../headroom' })).rejects.toThrow();
});

test('files are opened, exported and previewed by their handles', async () => {
  const { api, host } = startHost();
  const exported = await api.scenarios.export({ scenario, syntax: 'json' });
  expect(readScenarioFile(host.files.get(exported.id).path).scenario).toEqual(scenario);
  expect((await api.scenarios.open({ fileId: exported.id })).scenario).toEqual(scenario);
  const bad = host.files.adopt(fileWith('format: other', 'bad.yaml'));
  expect(await refusal(() => api.scenarios.open({ fileId: bad.id }))).toMatch(/^bad\.yaml:1: format/);
  const schema = await api.scenarios.exportSchema();
  expect(JSON.parse(readFileSync(host.files.get(schema.id).path, 'utf8')).required).toContain('route');

  const { id: fileId } = host.files.adopt(casePath('timetable.csv'));
  expect(await api.imports.preview({ fileId, scenario })).toMatchObject({
    kind: 'timetable',
    result: { imported: { timetable: 3 } },
  });
});

test('a feeding that cannot run is a fault at its path, and its envelope shows the dead stretch', async () => {
  const { api } = startHost();
  expect((await api.scenarios.check({ scenario: unbridged })).faults).toMatchObject([
    { path: ['supply', 'feedings', 1] },
  ]);
  const [normal, outage] = await api.scenarios.envelopes({ scenario: unbridged });
  expect(normal.availableKw.at(-1)).toBeGreaterThan(10_000);
  expect(outage.availableKw.at(-1)).toBe(0);
});

test('unsaved work outlives the host, valid or not', async () => {
  const draft = { scenario: { name: 'Half done' }, savedId: null };
  const before = startHost();
  await before.api.scenarios.keepDraft({ draft });
  await before.close();
  const { api } = startHost({ db: before.db });
  expect(await api.scenarios.draft()).toEqual(draft);
  await api.scenarios.keepDraft({ draft: null });
  expect(await api.scenarios.draft()).toBeNull();
});

test('a faulty scenario opens for repair with its faults in place, unless it is no scenario', async () => {
  const { api, host } = startHost();
  const open = (content) => api.scenarios.openToRepair({ fileId: host.files.adopt(fileWith(content)).id });
  const { lengthKm, ...route } = scenario.route;
  const faulty = {
    ...scenario,
    route: { ...route, lenghtKm: lengthKm, colour: 'red' },
    control: { ...scenario.control, marginKv: '1.5 kV' },
  };
  const opened = await open(JSON.stringify(faulty));
  expect(opened.scenario).toEqual({ ...scenario, control: faulty.control });
  expect(opened.changes.map(({ place, cause }) => `${place}: ${cause}`)).toEqual([
    'route.lenghtKm: unknown key, taken as "lengthKm"',
    'route.colour: unknown key, left out',
  ]);
  for (const content of ['route: [', 'format: headroom-scenario/2', 'a: b']) expect(await open(content)).toBeNull();
});

test('mappings outlive the host', async () => {
  const mappings = [{ kind: 'stock', name: 'Class 800', to: 'high-speed' }];
  const before = startHost();
  await before.api.imports.keepMappings({ mappings });
  await before.close();
  expect(await startHost({ db: before.db }).api.imports.mappings()).toEqual(mappings);
});
