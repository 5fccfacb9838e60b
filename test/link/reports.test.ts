import { expect, test } from 'vitest';
import { ControlRoom } from '../../electron/engine/centre/control-room.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { briefDay, trainIn } from '../support/days.ts';
import { EIGHT_S, groundOnBench, journeyRequest, statusReport } from '../support/sfera.ts';

test('reports from a train that has not started, with no voltage, and of 0 V all reach the centre', () => {
  const scenario = briefDay();
  const { hear, delivered } = groundOnBench({ scenario });
  const reports = [
    statusReport('2U23', 10_000, { segment: 'SEG2', speedKmh: 0, measuredV: 26_000, measuredA: 2 }),
    statusReport('6Z99', 20_000, {}),
    statusReport('1S10', 62_100, { speedKmh: 20, measuredV: 0, measuredA: 0 }),
  ];
  expect(reports.map(hear)).toEqual([null, null, null]);
  expect(delivered.map(({ measuredKv }) => measuredKv)).toEqual([26, undefined, 0]);

  const room = new ControlRoom(scenario, dayOptionsSchema.parse({}), { limitUnit: 'amperes', timeS: EIGHT_S });
  const { frame } = room.step(EIGHT_S, delivered);
  expect(trainIn(frame, '6Z99').measuredKv).toBeNull();
  expect(trainIn(frame, '1S10')).toMatchObject({ measuredKv: null, meterFault: 'off-wire' });
  expect(frame.totals.infeasibleS).toBe(0);
});

test('a train that reports 16.8 kV, where the model has more, is believed by the gauge, the alarm and the log', () => {
  const scenario = { ...briefDay(), timetable: [] };
  const { hear, delivered, clock } = groundOnBench({ scenario });
  const room = new ControlRoom(scenario, dayOptionsSchema.parse({}), { limitUnit: 'amperes', timeS: EIGHT_S });
  const standFor = (seconds, measuredV) =>
    Array.from({ length: seconds }, () => {
      const atS = ++clock.nowS;
      hear(
        statusReport('6Z99', 95_000, {
          atS,
          speedKmh: 0,
          measuredV: measuredV && measuredV + (atS % 2),
          measuredA: 250,
        }),
      );
      return room.step(atS, delivered.splice(0)).frame;
    }).at(-1);
  expect(standFor(20, undefined).sections[0].now.kv).toBeGreaterThan(20);

  const { sections, alarms } = standFor(3, 16_800);
  expect(sections[0].now).toMatchObject({ kv: expect.closeTo(16.8), measured: true });
  expect(alarms).toMatchObject([{ kind: 'breach', message: expect.stringContaining('16.80 kV') }]);
  expect(room.close()).toMatchObject([{ kind: 'dip', text: expect.stringContaining('16.80 kV measured') }]);
});

test('a journey that changes track at a call has a segment that follows it', () => {
  const scenario = briefDay();
  scenario.route.tracks.push({ id: 'relief', direction: 'increasing' });
  scenario.timetable[0].calls[1].track = 'relief';
  const { hear, delivered, lastSent, clock } = groundOnBench({ scenario });
  hear(journeyRequest('1S10'));
  const segment = lastSent().journey.segment.id;
  expect(segment).toMatch(/^SEG1-\d+$/);

  hear(statusReport('1S10', 65_900, { segment }));
  hear(statusReport('1S10', 66_100, { segment, atS: (clock.nowS += 8) }));
  expect(delivered).toMatchObject([
    { km: 65.9, track: 'down' },
    { km: 66.1, track: 'relief' },
  ]);
});
