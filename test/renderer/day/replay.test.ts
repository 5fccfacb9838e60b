import { describe, expect, it } from 'vitest';
import {
  advisoryWindows,
  colourPaths,
  nearestPoint,
  voltageClasses,
  windowAround,
} from '../../../renderer/components/day/time-distance.ts';
import { findMarks, nextMark } from '../../../renderer/views/replay/marks.ts';
import { describeOutcome, listDifferences, listTrainDifferences } from '../../../renderer/views/what-if/differences.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

describe('the time–distance graph', () => {
  const plot = { fromS: 0, toS: 100, lengthKm: 100, left: 0, right: 100, top: 0, bottom: 100 };
  const path = { train: 'a', label: '1S10', timeS: [0, 10, 20, 30], km: [0, 10, 20, 20], minKv: [26, 26, 17.4, null] };

  it('colours each stretch by its lowest voltage, and carries that over a neutral section', () => {
    const classes = voltageClasses(scenarioNamed('representative').supply.limits);
    expect(colourPaths([path], classes, plot)).toEqual([
      'M0.0 0.0L10.0 10.0',
      '',
      '',
      '',
      'M10.0 10.0L20.0 20.0L30.0 20.0',
    ]);
  });

  it('finds the train under the pointer', () => {
    expect(nearestPoint([path], plot, 16, 14)).toMatchObject({ timeS: 15, km: 15, kv: 17.4 });
    expect(nearestPoint([path], plot, 60, 60)).toBeNull();
  });

  it('draws an advisory for the time that it was in force', () => {
    const lived = (...steps) => ({
      life: steps.map(([state, atS]) => ({ state, atS })),
      expectedFromS: 40,
      expectedToS: 60,
    });
    const advisories = [
      lived(['issued', 0], ['in-force', 42], ['ended', 63]),
      lived(['issued', 0], ['withdrawn', 10]),
      lived(['issued', 0], ['in-force', 90]),
      lived(['shadow', 0], ['ended', 70]),
    ];
    expect(advisoryWindows(advisories, 100)).toMatchObject([
      { fromS: 42, toS: 63, applied: true },
      { fromS: 90, toS: 100, applied: true },
      { fromS: 40, toS: 60, applied: false },
    ]);
  });

  it('keeps its window within the day', () => {
    expect(windowAround({ fromS: 100, toS: 5000 }, 4990, 900)).toEqual({ fromS: 4100, toS: 5000 });
    expect(windowAround({ fromS: 100, toS: 500 }, 200, 900)).toEqual({ fromS: 100, toS: 500 });
  });
});

it('jumps between marks, passing over routine events', () => {
  const marks = findMarks([
    { kind: 'action', atS: 5, text: '', command: { kind: 'pause' } },
    { kind: 'alarm', atS: 10, text: '', change: 'raised', alarm: { train: null } },
    { kind: 'alarm', atS: 15, text: '', change: 'cleared', alarm: { train: null } },
    { kind: 'dip', atS: 20, text: '', dip: { toS: 30, train: 'a' } },
  ]);
  expect(nextMark(marks, 'all', 0, 1).atS).toBe(10);
  expect(nextMark(marks, 'all', 10, 1)).toMatchObject({ kind: 'dip', atS: 20, toS: 30, train: 'a' });
  expect(nextMark(marks, 'alarm', 99, -1).atS).toBe(10);
  expect(nextMark(marks, 'dip', 20, 1)).toBeUndefined();
});

describe('a what-if', () => {
  const delays = (a, b) => Object.entries({ a, b }).map(([train, delayS]) => ({ train, delayS }));
  const ran = {
    infeasibleS: 55,
    minKv: 16.42,
    delayS: 1,
    trainsAdvised: 0,
    adviceChanges: 0,
    trainDelays: delays(1, 0),
  };
  const asked = { ...ran, infeasibleS: 0, minKv: 18.1, delayS: 5.5, trainDelays: delays(1.01, 4.5) };

  it('says what is better and what is worse', () => {
    expect(
      listDifferences(ran, asked, 17.5)
        .slice(0, 4)
        .map(({ change, verdict }) => [change, verdict]),
    ).toEqual([
      ['−55 s', 'better'],
      ['+1.68 kV', 'better'],
      ['+4.5 s', 'worse'],
      ['same', ''],
    ]);
    expect(listTrainDifferences(ran, asked).map(({ name }) => name)).toEqual(['b']);
    expect(describeOutcome(ran, asked, 17.5)).toBe(
      'The what-if has 55 s less time below 17.5 kV and 4.5 s more delay.',
    );
  });

  it('claims nothing about the delay of a day that was cut short', () => {
    expect(describeOutcome({ ...ran, delayS: null }, asked, 17.5)).not.toContain('delay');
  });
});
