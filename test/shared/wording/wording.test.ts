import { describe, expect, test } from 'vitest';
import { describeAdvisory, describeDip, describeReason, trainName } from '../../../shared/wording/advice.ts';
import { formatDuration, formatLocation, formatNumber, KM_PER_MILE } from '../../../shared/wording/quantities.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

describe('quantities', () => {
  test.each([
    [1234567.891, 2, '1,234,567.89'],
    [999.96, 1, '1,000.0'],
    [-0.04, 1, '0.0'],
    [-1200, 0, '−1,200'],
    [null, 0, '–'],
    [Infinity, 0, '–'],
  ])('%s to %i places is %s', (value, decimals, text) => expect(formatNumber(value, decimals)).toBe(text));

  test.each([
    [9.14, '9.1 s'],
    [59.97, '1 min'],
    [404, '6 min 44 s'],
    [-120, '−2 min'],
    [-0.01, '0 s'],
    [3599.6, '1 h'],
    [7500, '2 h 5 min'],
  ])('%d s reads %s', (durationS, text) => expect(formatDuration(durationS)).toBe(text));

  test('a location in miles and chains never has 80 chains', () => {
    expect(formatLocation(58.875 * KM_PER_MILE, 'miles')).toBe('58m 70ch');
    expect(formatLocation(1.999 * KM_PER_MILE, 'miles')).toBe('2m 00ch');
  });
});

describe('advice', () => {
  const scenario = scenarioNamed('representative');
  const causes = [
    { train: '1S10', share: 0.614 },
    { train: '2U23', share: 0.14 },
  ];
  const dip = { fromS: 30_000, toS: 30_054, atS: 30_020, minKv: 16.421, train: '2U23', km: 68.24, causes };

  test('names the ends in the order that the train meets them', () => {
    const limit = { cap: 0.85, fromKm: 66, toKm: 72 };
    expect(describeAdvisory(scenario, { ...limit, train: '1S10' })).toBe(
      '1S10: limit power to 85 % (4.25 MW), Carsdale to km 72',
    );
    expect(describeAdvisory(scenario, { ...limit, train: '2U23' }, 'miles')).toBe(
      '2U23: limit power to 85 % (1.02 MW), 44m 59ch to Carsdale',
    );
  });

  test('says when, where and how low, and who causes it', () => {
    expect(describeReason(scenario, { dip, share: 0.614 })).toBe(
      'Without it, a dip to 16.42 kV at 08:20:20 (2U23, km 68.2); this train causes 61 % of the drop.',
    );
    expect(describeDip(scenario, dip)).toBe(
      '55 s dip to 16.42 kV at 08:20:20 (2U23, km 68.2), caused by 1S10 (61 %) and 2U23 (14 %).',
    );
  });

  test('a train goes by its headcode, unless that is blank', () => {
    const [first, second] = scenario.timetable;
    const timetable = [
      { ...first, headcode: '1E21' },
      { ...second, headcode: '    ' },
    ];
    expect([first.id, second.id, 'stranger'].map((id) => trainName({ ...scenario, timetable }, id))).toEqual([
      '1E21',
      second.id,
      'stranger',
    ]);
  });
});
