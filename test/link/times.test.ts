import { writeFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { runningServiceDay } from '../../electron/host/link/live-link.ts';
import { movedTo, onDayClock, serviceDayOn, timeAt } from '../../electron/link/service-day.ts';
import { allMessages } from '../../electron/store/messages.ts';
import { parseClock } from '../../shared/clock.ts';
import { freePort } from '../support/broker.ts';
import { startCli } from '../support/cli.ts';
import { startHost } from '../support/host.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { DAY, groundOnBench, journeyRequest, shortDay } from '../support/sfera.ts';
import { temporaryFile, temporaryStore } from '../support/temporary.ts';

/** One express, on the level at 180 km/h. It gains and loses speed at 0.5 m/s², so each 33 km takes 760 s. */
function withCalls(...calls) {
  const scenario = scenarioNamed('representative');
  const stock = scenario.rollingStock.find(({ id }) => id === 'high-speed');
  Object.assign(stock, { massT: 100, rotatingMassFactor: 1, maxTractiveEffortKn: 50, brakingMs2: 0.5 });
  Object.assign(stock, { davis: { aN: 0, bNsPerM: 0, cNs2PerM2: 0 }, tractiveEffortCurve: undefined });
  Object.assign(scenario.route, { gradients: [], speedLimits: [{ fromKm: 0, kmh: 180 }] });
  // Each is 10 m short, so that no time falls on a whole second.
  scenario.route.stations = calls.map((_, index) => ({ id: `S${index}`, km: 32.99 * index }));
  const named = calls.map((call, index) => ({ at: `S${index}`, ...call }));
  scenario.timetable = [{ id: '1S10', stock: stock.id, track: 'down', calls: named }];
  return scenario;
}

/** For each call: the arrival, the departure and the dwell, as they are in the XML. */
function timesSent(scenario, day = DAY) {
  const bench = groundOnBench({ scenario, day });
  bench.hear(journeyRequest('1S10', undefined, { day }));
  return [...bench.lastSent().xml.matchAll(/<TimingPointConstraints.*?<\/TimingPointConstraints>/g)].map(([call]) =>
    [...call.matchAll(/(?:TP_latestArrival|departure|minimumDwell)Time="([^"]+)"/g)]
      .map(([, value]) => value.replace(`${day.date}T`, ''))
      .join(' '),
  );
}

describe('a journey profile', () => {
  test('has an arrival at every call but the first, and every dwell', () => {
    expect(timesSent(withCalls({ depart: '08:00' }, {}, { dwellS: 90 }, {}))).toEqual([
      '08:00:00Z',
      '08:12:40Z 08:13:10Z PT30S',
      '08:25:50Z 08:27:20Z PT90S',
      '08:40:00Z',
    ]);
  });

  test('keeps the booked times, and counts on from them', () => {
    expect(timesSent(withCalls({ pass: '08:00' }, { pass: '08:15' }, { depart: '08:40' }, {}))).toEqual([
      '08:00:00Z',
      '08:15:00Z',
      '08:26:50Z 08:40:00Z PT30S',
      '08:52:40Z',
    ]);
  });

  test("estimates a run from the line speeds and the service's own, and a short one from starting and braking", () => {
    const scenario = withCalls({ depart: '08:00' }, {}, {});
    scenario.timetable[0].maxSpeedKmh = 144;
    scenario.route.speedLimits.push({ fromKm: 10, kmh: 72 }, { fromKm: 20, kmh: 180 });
    [scenario.route.stations[1].km, scenario.route.stations[2].km] = [29.99, 30.4];
    // 30 km at a mean of 30 m/s, with 60 s lost. Then 410 m at 0.5 m/s², up and down, which takes 57.3 s.
    expect(timesSent(scenario)).toEqual(['08:00:00Z', '08:17:40Z 08:18:10Z PT30S', '08:19:08Z']);
  });

  test('never runs backwards where the booked times are too tight', () => {
    expect(timesSent(withCalls({ depart: '08:00' }, {}, { arrive: '08:10' }))).toEqual([
      '08:00:00Z',
      '08:10:00Z 08:10:00Z PT30S',
      '08:10:00Z',
    ]);
  });
});

describe('when the clocks change in London', () => {
  beforeEach(() => void vi.stubEnv('TZ', 'Europe/London'));
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.useRealTimers();
  });

  test.each([
    ['2027-03-28', '00:20', '08:00', ['00:20:00Z', '07:00:00Z']],
    ['2027-10-31', '00:20', '08:00', ['2027-10-30T23:20:00Z', '08:00:00Z']],
    ['2027-03-27', '23:50', '26:10', ['23:50:00Z', '2027-03-28T01:10:00Z']],
    ['2027-10-30', '23:50', '26:10', ['22:50:00Z', '2027-10-31T02:10:00Z']],
    ['2027-03-28', '01:50', '02:10', ['01:50:00Z', '01:50:00Z']],
    ['2027-10-31', '01:10', '01:50', ['00:10:00Z', '00:50:00Z']],
  ])(
    'on %s, a train from %s to %s is sent by the local clock, whenever the day went live',
    (date, depart, arrive, sent) => {
      const scenario = withCalls({ depart }, { arrive });
      for (const hours of [-30, 0.5, 3, 24, 27, 90]) {
        const day = runningServiceDay(scenario, Date.parse(date) + hours * 3_600_000, date);
        expect(timesSent(scenario, day)).toEqual(sent);
      }
    },
  );

  test.each([
    ['2027-03-28T00:20:00Z', '00:20', ['00:20', '07:00:00']],
    ['2027-03-28T06:00:00Z', '07:00', ['01:20:00', '08:00']],
    ['2027-10-30T23:20:00Z', '00:20', ['00:20', '09:00:00']],
    ['2027-10-31T07:00:00Z', '07:00', ['00:00:00', '08:00']],
  ])('a day that goes live at %s reads %s, and has its timetable on that clock', (now, reads, times) => {
    const scenario = withCalls({ depart: '00:20' }, { arrive: '08:00' });
    const day = runningServiceDay(scenario, Date.parse(now));
    expect(timeAt(day, Date.parse(now))).toBe(parseClock(reads));
    const [first, last] = onDayClock(scenario, day).timetable[0].calls;
    expect([first.depart, last.arrive]).toEqual(times);
  });

  test('an exercise, and any other day, keep the timetable as it is', () => {
    const scenario = withCalls({ depart: '00:20' }, { arrive: '08:00' });
    const exercise = movedTo(serviceDayOn('2027-03-28'), 0, Date.parse('2027-03-28T10:00:00Z'));
    expect(onDayClock(scenario, exercise)).toBe(scenario);
    expect(onDayClock(scenario, serviceDayOn('2027-07-01'))).toBe(scenario);
    expect(timesSent(scenario, exercise)).toEqual(['10:20:00Z', '18:00:00Z']);
  });

  test('the console says so once its times are no longer the local ones', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2027-03-28T00:59:59Z') });
    const { api, host } = startHost();
    await api.link.save({ settings: { broker: 'embedded', embeddedPort: await freePort() } });
    await api.link.goLive({ scenario: withCalls({ depart: '00:20' }, { arrive: '08:00' }) });
    vi.setSystemTime(Date.parse('2027-03-28T01:00:01Z'));
    await expect
      .poll(() => host.notices.value)
      .toMatchObject([{ message: expect.stringContaining('60 minutes behind the local clock') }]);
  });

  test('the centre and the fleet run the trains on both sides of the change at their booked times', async () => {
    const scenario = shortDay();
    scenario.timetable = scenario.timetable.slice(0, 2);
    scenario.timetable[0].calls[0].depart = '00:58';
    scenario.timetable[1].calls[0].depart = '02:01';
    const file = temporaryFile('night.json');
    writeFileSync(file, JSON.stringify(scenario));
    const common = [file, '--date', '2027-03-28', '--json'];
    const centre = startCli(['centre', ...common, '--port', '0', '--clock', 'reports']);
    const [address] = await centre.printed(/mqtt:\S+/);
    await startCli(['fleet', ...common, '--link', address, '--speed', 'max']).finished;
    const { runId, dropped } = JSON.parse((await centre.finished).stdout);
    expect(Object.values(dropped).filter(Boolean)).toEqual([]);

    const reports = [...allMessages(temporaryStore(centre.db), runId)].filter(({ kind }) => kind === 'status-report');
    const firstMoving = (number) => reports.find(({ train, xml }) => train === number && !xml.includes('speed="0"'));
    expect(firstMoving('2U23').xml).toContain('timestamp="2027-03-28T00:58:0');
    expect(firstMoving('2U24').xml).toContain('timestamp="2027-03-28T01:01:0');
  });
});
