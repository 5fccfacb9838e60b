import { expect, test } from 'vitest';
import { validateScenario } from '../../electron/formats/scenario-file.ts';
import { newConductorLine, newService } from '../../shared/editing/defaults.ts';
import { repeatService, withValue } from '../../shared/editing/edits.ts';
import { newCorridor } from '../../shared/editing/new-corridor.ts';
import { STOCK_LIBRARY } from '../../shared/editing/stock-library.ts';
import { cifScenario } from '../support/importing.ts';

const scenario = cifScenario();
const faultsOf = (edited) => validateScenario(edited).faults.map(({ cause }) => cause);

test.each([
  [['route', 'tracks', 0]],
  [['route', 'stations', 1]],
  [['supply', 'feeders', 1]],
  [['supply', 'neutralSections', 0]],
  [['supply', 'feedings', 1]],
  [['rollingStock', 1]],
])('renaming %j renames its uses, and leaves the original alone', (path) => {
  const before = structuredClone(scenario);
  const renamed = withValue(scenario, [...path, 'id'], 'renamed');
  expect(faultsOf(renamed)).toEqual([]);
  expect(JSON.stringify(renamed).split('"renamed"').length).toBeGreaterThan(2);
  expect(scenario).toEqual(before);
});

test("renaming to an id that is taken does not merge the two stations' calls", () => {
  expect(withValue(scenario, ['route', 'stations', 1, 'id'], 'CRS').timetable).toEqual(scenario.timetable);
});

test('removing equipment takes it out of the feedings, but removing a station removes no call', () => {
  expect(withValue(scenario, ['supply', 'feeders', 1], undefined).supply.feedings[1].outOfService).toEqual([]);
  expect(withValue(scenario, ['route', 'stations', 1], undefined).timetable).toEqual(scenario.timetable);
});

test('a repeated train has its own ids and later times', () => {
  const copies = repeatService(scenario.timetable, scenario.timetable[0], 2, 9 * 3600);
  expect(copies.map(({ id, calls }) => [id, calls[0].depart])).toEqual([
    ['1S10-2', '17:00:00'],
    ['1S10-3', '26:00:00'],
  ]);
});

test.each([1, 2, 4])(
  'a new corridor of %i tracks runs every train of the library under every feeding',
  (trackCount) => {
    const stations = [0, 20, 60, 80].map((km) => ({ name: 'Newton', km }));
    const outline = {
      name: 'New',
      lengthKm: 80,
      speedKmh: 160,
      trackCount,
      stations,
      feedersKm: [80, 0, 40],
      loopOhmPerKm: { resistance: 0.17, reactance: 0.43 },
    };
    const corridor = { ...newCorridor(outline), rollingStock: STOCK_LIBRARY.map(({ stock }) => stock) };
    const timetable = corridor.rollingStock.map(({ id }) => ({
      ...newService(corridor, 'decreasing'),
      id,
      stock: id,
    }));
    expect(corridor.supply.feedings.map(({ id }) => id)).toEqual(['normal', 'FS-2-out', 'FS-3-out', 'FS-1-out']);
    expect(faultsOf({ ...corridor, timetable })).toEqual([]);
    expect(faultsOf(withValue(corridor, ['supply', 'line'], newConductorLine(corridor.route.tracks)))).toEqual([]);
  },
);

test("a call's track follows a rename, and is dropped with its track", () => {
  const looped = withValue(scenario, ['route', 'tracks', 2], { id: 'loop', direction: 'both' });
  const using = withValue(looped, ['timetable', 0, 'calls', 1, 'track'], 'loop');
  expect(withValue(using, ['route', 'tracks', 2, 'id'], 'relief').timetable[0].calls[1].track).toBe('relief');
  expect(withValue(using, ['route', 'tracks', 2], undefined)).toStrictEqual(scenario);
});
