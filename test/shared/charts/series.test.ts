import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clockAxis, reduceMinMax } from '../../../shared/charts/series.ts';

test('a one-second dip survives in a day of a thousand points', () => {
  const values = Array.from({ length: 108_000 }, (_, second) => (second === 54_321 ? 16 : 25 + Math.sin(second)));
  const points = reduceMinMax(values, 3600, { fromS: 3600, toS: 111_600 }, 500);
  expect(points.length).toBeLessThanOrEqual(1002);
  expect(points).toContainEqual([3600 + 54_321, 16]);
});

test('any window keeps its true extremes, in time order, and invents no point', () => {
  const series = fc.array(fc.option(fc.integer({ min: 0, max: 99 })), { maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(series, fc.nat(300), fc.nat(300), fc.integer({ min: 1, max: 40 }), (values, fromS, widthS, buckets) => {
      const points = reduceMinMax(values, 0, { fromS, toS: fromS + widthS }, buckets);
      const drawn = points.filter(([, value]) => value !== null);
      const inWindow = values.slice(fromS, fromS + widthS + 1).filter((value) => value !== null);
      for (const extreme of [Math.min, Math.max]) {
        expect(extreme(...drawn.map(([, value]) => value))).toBe(extreme(...inWindow));
      }
      expect(drawn.every(([timeS, value]) => values[timeS] === value)).toBe(true);
      expect(points.every(([timeS], index) => index === 0 || timeS > points[index - 1][0])).toBe(true);
    }),
    { seed: 1 },
  );
});

test('a stretch with no train breaks the line', () => {
  expect(reduceMinMax([20, null, null, 21], 10, { fromS: 10, toS: 13 })).toEqual([
    [10, 20],
    [11, null],
    [13, 21],
  ]);
});

test('the time axis is labelled at round clock times, past midnight too', () => {
  const labels = (fromS, toS) => {
    const { customValues, formatter } = clockAxis({ fromS, toS }, 4).axisLabel;
    return customValues.map(formatter);
  };
  expect(labels(85_000, 92_000)).toEqual(['00:00 +1 d', '00:30 +1 d', '01:00 +1 d', '01:30 +1 d']);
  expect(labels(28_807, 28_860)).toEqual(['08:00:15', '08:00:30', '08:00:45', '08:01:00']);
});
