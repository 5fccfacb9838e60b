import { describe, expect, test } from 'vitest';
import { compare } from '../../../electron/engine/analysis/compare.ts';
import { checkRunnable } from '../../../electron/engine/analysis/runnable.ts';
import { scorePlan } from '../../../electron/engine/analysis/score.ts';
import { poseDay } from '../../../electron/engine/planning/problem.ts';
import { spellsBelow } from '../../../electron/engine/planning/timeline.ts';
import { buildNetwork } from '../../../electron/engine/supply/network.ts';
import { Run } from '../../../electron/engine/planning/run.ts';
import { Railway } from '../../../electron/engine/simulation/railway.ts';
import { solveSnapshot } from '../../../electron/engine/supply/snapshot.ts';
import { at, corridorWith, service } from '../../support/days.ts';
import { stillClock } from '../../support/plans.ts';
import { problemOf } from '../../support/random-corridor.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

function toTimetable(...calls) {
  const scenario = corridorWith([service('1S10', 'high-speed', 'down', 'ALD', '08:00', ...calls)]);
  Object.assign(scenario.control, { driving: 'timetable', feeding: 'normal' });
  return scenario;
}
const runOf = (scenario) => problemOf(scenario).free[0];

function simulate(scenario, onSecond = () => {}) {
  const railway = new Railway(scenario, { seed: 1, lateS: 0 });
  while (!railway.finished) onSecond(railway.step(), railway);
  return (id) => railway.cabs.get(id).motion.endS;
}

describe('driving to the timetable', () => {
  test.for(['east-coast-day', 'weekday'])(
    'meets nine in ten of the timing points of %s within 30 s',
    (name, context) => {
      const scenario = scenarioNamed(name, context);
      scenario.control.driving = 'timetable';
      const errorsS = problemOf(scenario).free.flatMap((run) => {
        const { calls, direction } = run.train.start.journey.train;
        return calls
          .slice(1)
          .flatMap(({ dueS, positionM }) => (dueS === null ? [] : run.timeAtS(direction * positionM) - dueS));
      });
      expect(errorsS.filter((errorS) => Math.abs(errorS) <= 30).length / errorsS.length).toBeGreaterThanOrEqual(0.9);
    },
  );

  test('waits for an arrival that is booked long after it could be made', () => {
    const run = runOf(toTimetable({ at: 'BRM', arrive: '09:30' }));
    expect(Math.abs(run.timeAtS(33_000) - at('09:30'))).toBeLessThan(30);
    expect(run.endS).toBe(at('09:30'));
  });

  test('holds one steady speed, which the cab shows', () => {
    const targetsKmh = new Set();
    const endS = simulate(toTimetable({ at: 'BRM', arrive: '08:20' }), (_, { cabs, timeS }) => {
      if (timeS > at('08:02') && timeS < at('08:18')) targetsKmh.add(cabs.get('1S10').display(timeS).targetKmh);
    });
    expect([...targetsKmh]).toEqual([expect.toSatisfy((kmh) => kmh > 99 && kmh < 108)]);
    expect(endS('1S10')).toBe(at('08:20'));
  });

  test('a cap that fits within the allowance costs nothing, and one that does not costs only the rest', () => {
    const delayS = (arrive) => {
      const free = runOf(toTimetable({ at: 'BRM', arrive }));
      return new Run(free.train, [{ fromM: 0, toM: 33_000, cap: 0.55 }], free).endS - free.endS;
    };
    expect(delayS('08:16')).toBe(0);
    expect(delayS('08:14:15')).toBeGreaterThan(1);
    expect(delayS('08:14:15')).toBeLessThan(delayS('08:10') - 10);
  });

  test('a long allowance is spent waiting, not crawling', () => {
    const speedsKmh = [];
    const scenario = toTimetable({ at: 'BRM', pass: '09:30' }, { at: 'WST', arrive: '09:50' });
    simulate(scenario, (reports) => speedsKmh.push(...reports.flatMap(({ speedKmh }) => speedKmh ?? [])));
    expect(speedsKmh.filter((kmh) => kmh > 0 && kmh < 39).length).toBeLessThan(120);
    expect(Math.abs(runOf(scenario).timeAtS(33_000) - at('09:30'))).toBeLessThan(30);
  });

  test.for(['fastest', 'timetable'])('a comparison and an ideal day agree on a lone train, driven %s', (driving) => {
    const scenario = toTimetable({ at: 'BRM', pass: '08:16' }, { at: 'CRS', arrive: '08:30', depart: '08:31' }, 'DNM');
    scenario.control.driving = driving;
    const run = runOf(scenario);
    const errorsS = [];
    const endS = simulate(
      scenario,
      (
        _,
        {
          traffic: {
            running: [motion],
            timeS,
          },
        },
      ) => {
        if (motion?.speedMps > 5) errorsS.push(Math.abs(run.timeAtS(motion.atM) - timeS));
      },
    );
    expect(Math.max(...errorsS, Math.abs(endS('1S10') - run.endS))).toBeLessThan(1);
  });
});

test("a service's own top speed lowers its stock's", () => {
  const scenario = corridorWith([{ ...service('4M01', 'high-speed', 'down', 'ALD', '08:00', 'BRM'), maxSpeedKmh: 72 }]);
  const run = runOf(scenario);
  expect(run.timeAtS(20_000) - run.timeAtS(10_000)).toBeCloseTo(500, 3);
});

test('a fast train passes a slow one that waits on another track', () => {
  const scenario = corridorWith([
    service(
      '2D21',
      'regional',
      'down',
      'WST',
      '08:00',
      { at: 'CRS', dwellS: 400, track: 'loop' },
      { at: 'EST', track: 'down' },
      'MID',
    ),
    service('1S10', 'high-speed', 'down', 'WST', '08:04', 'MID'),
  ]);
  scenario.route.tracks.push({ id: 'loop', direction: 'increasing' });
  scenario.supply.line = { loopOhmPerKm: { resistance: 0.1, reactance: 0.3 } };
  expect(checkRunnable(scenario).warnings).toEqual([]);
  const endS = simulate(scenario);
  expect(endS('1S10')).toBeLessThan(endS('2D21'));
  expect(endS('1S10')).toBeCloseTo(problemOf(scenario).free[1].endS, 0);
});

test('a comparison coasts through an open neutral section, and not through a bridged one', () => {
  const scenario = corridorWith([service('2D21', 'regional', 'down', 'BRM', '08:00', 'WST')]);
  scenario.supply.neutralSections[0].lengthM = 3000;
  const endS = (feeding) =>
    compare(scenario, { feeding, policies: ['uncontrolled'] }, stillClock).policies[0].paths[0].endS;
  expect(endS('normal') - endS('outage')).toBeGreaterThan(1);
});

test('another load pulls the voltage down as a train there would, and is held to no limit itself', () => {
  const scenario = corridorWith([]);
  const train = (id, km, powerKw) => ({ id, track: 'down', km, powerKw, powerFactor: 0.96, maxCurrentA: 1e6 });
  const both = solveSnapshot(scenario, { trains: [train('T', 20, 2000), train('Depot', 90, 3000)] });
  scenario.supply.otherLoads = [{ id: 'Depot', km: 90, powerKw: 3000, powerFactor: 0.96 }];
  const alone = solveSnapshot(scenario, { trains: [train('T', 20, 2000)] });
  expect(alone).toMatchObject({ minKv: both.trains[0].voltageKv, lossesKw: both.lossesKw, feeders: both.feeders });
});

test('the weekday is sound under normal feeding, and breaches only in the peaks with a feeder out', () => {
  const scenario = scenarioNamed('weekday');
  const [normal, outage] = ['normal', 'outage'].map((feeding) =>
    scorePlan(poseDay(scenario, buildNetwork(scenario, feeding))),
  );
  expect(scenario.timetable.length).toBeGreaterThanOrEqual(250);
  expect(normal.figures.minKv).toBeGreaterThan(19);
  const hours = spellsBelow(outage.lowestV, outage.timeline.first, 17_500).map(({ first }) => Math.floor(first / 3600));
  expect([...new Set(hours)]).toEqual([7, 8, 9, 17, 18, 19]);
});
