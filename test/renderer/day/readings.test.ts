import { expect, it } from 'vitest';
import {
  alarmTone,
  describeEnd,
  feederGrade,
  lastMeasurement,
  voltageBasis,
} from '../../../renderer/components/day/frame.ts';
import { bandOutline } from '../../../renderer/components/day/trend.ts';

it('grades a feeder by its two ratings', () => {
  const grade = (rms1MinMva, rms30MinMva) =>
    feederGrade({ rms1MinMva, rms30MinMva, ratingMva: 18, shortRatingMva: 36 });
  expect(grade(30, 17)).toBeNull();
  expect(grade(30, 19.8)).toEqual({ tone: 'marginal', text: expect.stringContaining('110 %') });
  expect(grade(37, 10)).toEqual({ tone: 'breach', text: expect.stringContaining('103 %') });
});

it('shows a high alarm in red, whatever its kind', () => {
  const alarm = { kind: 'feeder-overload', clearedAtS: null, shelvedUntilS: null };
  expect(['high', 'medium'].map((priority) => alarmTone({ ...alarm, priority }))).toEqual(['red', 'amber']);
});

it('does not call the voltage measured in a day that logged the measurement beside it', () => {
  const logged = { km: 5, voltageKv: 20, measuredKv: 16.8, reportAgeS: 3 };
  expect([voltageBasis(logged), lastMeasurement(logged)]).toEqual(['Computed', { kv: 16.8, km: 5, ageS: 3 }]);
  expect(voltageBasis({ ...logged, voltageKv: 16.8, modelKv: 20 })).toBe('Measured');
});

it("closes the forecast's band wherever no train runs", () => {
  const forecast = { startS: 0, stepS: 5, minKv: [25, 24, 23, null, 22], worstKv: [24, 22, 21, null, 20] };
  expect(bandOutline(forecast, 5).join(' ')).toBe('5,24 10,23 10,21 5,22 15, 20,22 20,20 25,');
});

it('gives no end time that has already passed', () => {
  expect([3600, 3601].map((timeS) => describeEnd({ expectedToS: 3600 }, timeS))).toEqual([
    'to 01:00:00',
    'until clear',
  ]);
});
