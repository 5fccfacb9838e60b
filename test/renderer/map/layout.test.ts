import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { spread } from '../../../renderer/components/map/labels.ts';
import {
  findPlatforms,
  layoutEquipment,
  layoutSections,
  layoutStations,
  layoutTicks,
} from '../../../renderer/components/map/lineside.ts';
import { profilePath, voltageAxis } from '../../../renderer/components/map/profile.ts';
import { layoutRows } from '../../../renderer/components/map/rows.ts';
import { kvFigure, layoutBrackets, layoutTrains } from '../../../renderer/components/map/traffic.ts';
import { pan, reveal, toKm, toX, zoom } from '../../../renderer/components/map/viewport.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const SEEDED = { seed: 4, numRuns: 200 };
const scenario = scenarioNamed('representative');
const { limits } = scenario.supply;
const rows = layoutRows(scenario.route, false);
const scale = { fromKm: 0, toKm: 100, left: 100, right: 1100 };
const km = fc.double({ min: 0, max: 100, noNaN: true });

function expectApart(boxes) {
  for (const row of Map.groupBy(boxes, (box) => box.row).values()) {
    const sorted = row.toSorted((a, b) => a.x - b.x);
    for (let index = 1; index < sorted.length; index++) {
      const [before, after] = [sorted[index - 1], sorted[index]];
      expect(after.x - after.width / 2).toBeGreaterThanOrEqual(before.x + before.width / 2 - 1e-6);
    }
  }
}

describe('the viewport', () => {
  it('zooms about the pointer', () => {
    const zoomed = { ...scale, ...zoom(scale, 4, 60, 100) };
    expect(zoomed).toMatchObject({ fromKm: 45, toKm: 70 });
    expect(toKm(zoomed, toX(scale, 60))).toBeCloseTo(60);
  });

  it('stays on the route, and shows at least a kilometre', () => {
    expect(pan({ fromKm: 80, toKm: 90 }, 50, 100)).toEqual({ fromKm: 90, toKm: 100 });
    expect(zoom({ fromKm: 80, toKm: 90 }, 0.01, 85, 100)).toEqual({ fromKm: 0, toKm: 100 });
    expect(zoom(scale, 1e6, 0, 100)).toEqual({ fromKm: 0, toKm: 1 });
  });

  it('moves only to reveal what is out of view', () => {
    expect(reveal({ fromKm: 10, toKm: 20 }, 12, 100)).toEqual({ fromKm: 10, toKm: 20 });
    expect(reveal({ fromKm: 10, toKm: 20 }, 50, 100)).toEqual({ fromKm: 45, toKm: 55 });
  });
});

describe('trains', () => {
  it('part evenly when they stand together, and leave others in place', () => {
    const boxes = [100, 100, 400].map((x) => ({ x, width: 50 }));
    expect(spread(boxes, 0, 1000)).toEqual([75, 125, 400]);
  });

  it('point the way they run, and show their age when stale', () => {
    const trains = [
      { id: 'a', label: '1S10', track: 'down', km: 10, voltageKv: 17 },
      { id: 'b', label: '2U23', track: 'up', km: 10, staleS: 42 },
    ];
    expect(layoutTrains(trains, rows, scale, limits, null)).toMatchObject([
      { direction: 1, level: 'low', text: '▼1S10', boxX: 200 },
      { direction: -1, level: 'normal', text: '2U23 42s' },
    ]);
  });

  it('are all drawn, in order and apart, and the selected one keeps its headcode however crowded the line', () => {
    const places = fc.array(fc.tuple(km, fc.constantFrom('down', 'up')), { minLength: 1, maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(places, (list) => {
        const trains = list.map(([at, track], index) => ({ id: `t${index}`, label: '1W99', track, km: at }));
        const placed = layoutTrains(trains, rows, scale, limits, 't0');
        const boxed = placed.filter(({ text }) => text);
        expect(placed).toHaveLength(trains.length);
        expect(boxed.map(({ train }) => train.id)).toContain('t0');
        expectApart(boxed.map(({ boxX, width, y }) => ({ x: boxX, width, row: y })));
        const down = boxed.filter(({ train }) => train.track === 'down').toSorted((a, b) => a.boxX - b.boxX);
        expect(down.map(({ x }) => x)).toEqual(down.map(({ x }) => x).toSorted((a, b) => a - b));
      }),
      SEEDED,
    );
  });
});

it('never rounds a voltage that is below the limit up to the limit', () => {
  expect([17.44, 17.499, 17.52, null].map((kv) => kvFigure(kv, limits))).toEqual(['17.4', '17.49', '17.5', '–']);
});

describe('advisory brackets', () => {
  const advisory = (train, fromKm, toKm) => ({ train, label: train, track: 'down', cap: 0.85, fromKm, toKm });

  it('share one bracket under a blanket limit, and take separate lanes otherwise', () => {
    const list = [advisory('1A01', 0, 50), advisory('1A02', 0, 50), advisory('1A03', 40, 70)];
    const brackets = layoutBrackets(list, rows, scale, null);
    expect(brackets.map(({ label }) => [label.text, label.row])).toEqual([
      ['2 trains 85 %', 0],
      ['1A03 85 %', 1],
    ]);
    expect(brackets[1]).toMatchObject({ left: 500, right: 800 });
  });

  it('put their labels on their free sides, to share a lane', () => {
    const brackets = layoutBrackets([advisory('1A01', 78, 81), advisory('1A02', 87, 90)], rows, scale, null);
    expect(brackets.map(({ label, left }) => [label.row, label.x < left])).toEqual([
      [0, true],
      [0, false],
    ]);
  });

  it('join where one train is limited on adjoining stretches', () => {
    const brackets = layoutBrackets([advisory('1A01', 30, 40), advisory('1A01', 10, 30)], rows, scale, null);
    expect(brackets).toMatchObject([{ left: 200, right: 500 }]);
  });

  it('keep the label of a planned one off one that has been sent', () => {
    const list = [advisory('1A01', 50, 51), { ...advisory('1A02', 52, 55), pending: true }];
    const [sent, planned] = layoutBrackets(list, { ...rows, lanes: 1 }, scale, null);
    expect(sent.label.x).toBeLessThan(sent.left);
    expect(planned.label.x).toBeGreaterThan(planned.right);
    const within = [advisory('1A01', 10, 90), { ...advisory('1A02', 20, 21), pending: true }];
    const labels = layoutBrackets(within, { ...rows, lanes: 1 }, scale, null).map(({ label }) => label?.text);
    expect(labels).toEqual(['1A01 85 %', undefined]);
  });

  it('never overlap their labels', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(km, km), { maxLength: 20 }), (ends) => {
        const list = ends.map(([a, b], index) => advisory(`1A${index}`, Math.min(a, b), Math.max(a, b) + 1));
        expectApart(layoutBrackets(list, rows, scale, null).flatMap(({ label }) => label ?? []));
      }),
      SEEDED,
    );
  });
});

describe('the lineside', () => {
  it('says what is out and what is bridged', () => {
    const labels = layoutEquipment(scenario, findFeeding(scenario, 'outage'), scale).map(({ label }) => label?.text);
    expect(labels).toEqual(expect.arrayContaining(['FS-ALD', 'FS-DNM OUT', 'NS-MID BRIDGED']));
  });

  it('shows a section with no feeder as dead', () => {
    expect(layoutSections(scenario, { id: 'tripped', outOfService: ['FS-DNM'], bridged: [] }, scale)).toEqual([
      { left: 100, right: 600, dead: false },
      { left: 600, right: 1100, dead: true },
    ]);
  });

  it('names every station of the four-track line, apart, with no platform at a junction', (context) => {
    const eastCoast = scenarioNamed('east-coast-day', context);
    const wide = { fromKm: 0, toKm: eastCoast.route.lengthKm, left: 90, right: 950 };
    const stations = layoutStations(eastCoast, findPlatforms(eastCoast), wide);
    expect(stations.filter(({ label }) => !label)).toEqual([]);
    expectApart(stations.map(({ label }) => label));
    expect(stations.find(({ name }) => name === 'Stoke Junction').platforms).toEqual([]);
  });

  it('counts in km, or in miles and chains', () => {
    const near = { ...scale, fromKm: 16, toKm: 17.8 };
    const texts = (inMiles) => layoutTicks(near, inMiles).map(({ text }) => text);
    expect(texts(false).slice(0, 2)).toEqual(['16.0', '16.2']);
    expect(texts(true).slice(0, 2)).toEqual(['10m 00ch', '10m 10ch']);
  });

  it('breaks the voltage profile at a neutral section', () => {
    const path = profilePath([0, 50, 50, 100], [29, 22, 29, 15], scale, voltageAxis(limits, 0, 140));
    expect(path).toBe('M100.0 0.0L600.0 70.0M600.0 0.0L1100.0 140.0');
  });
});
