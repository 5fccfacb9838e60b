import { describe, expect, it } from 'vitest';
import { directCarrier } from '../../../electron/engine/analysis/simulated-day.ts';
import { ControlRoom } from '../../../electron/engine/centre/control-room.ts';
import { feederLoads } from '../../../electron/engine/supply/line-state.ts';
import { solveSnapshot } from '../../../electron/engine/supply/snapshot.ts';
import { sum } from '../../../shared/numbers.ts';
import { dayOptionsSchema } from '../../../shared/operation/commands.ts';
import { fittedScenario, wasSeen } from '../../../shared/operation/day.ts';
import { scaleSupply } from '../../../shared/scenario/scaling.ts';
import { at, briefDay, operate, trainIn } from '../../support/days.ts';
import { everyTenSeconds, halfUnmetered, oneMeterOut, spoiling, withoutMeter } from '../../support/faults.ts';
import { runOtherRailway } from '../../support/other-railway.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const WATCHING = { policy: 'uncontrolled' };
const live = (scenario, timeS) =>
  new ControlRoom(scenario, dayOptionsSchema.parse(WATCHING), { limitUnit: 'amperes', timeS });
const report = (train, atS, km, more) => ({
  kind: 'telemetry',
  train,
  atS,
  km,
  speedKmh: 0,
  confirmedVersion: 0,
  ...more,
});
const active = ({ alarms }) => alarms.filter(({ clearedAtS }) => clearedAtS === null);

function expectLoggedTruly({ infeasibleS, minKv, logged }) {
  expect(infeasibleS).toBeGreaterThan(10);
  expect(Math.abs(logged.infeasibleS - infeasibleS)).toBeLessThanOrEqual(0.1 * infeasibleS + 5);
  expect(Math.abs(logged.minKv - minKv)).toBeLessThanOrEqual(0.4);
}

describe('what was measured comes first', () => {
  it.for([1, 2])('the log has what happened on a typical day (seed %i)', async (seed) => {
    const { summary, raised } = await operate(
      briefDay(),
      { ...WATCHING, conditions: 'typical', lateS: 20, seed },
      { carrier: spoiling() },
    );
    expectLoggedTruly(summary);
    expect([...raised('feeding-mismatch'), ...raised('bad-meter'), ...raised('link-lost')]).toEqual([]);
  });

  it('a train that reports 16.8 kV, where the model says 20, is believed', () => {
    const [scenario, startS] = [briefDay(), at('12:00')];
    const load = { id: '6X99', track: 'down', km: 90, powerKw: 7350, powerFactor: 0.96, maxCurrentA: 600 };
    const [model] = solveSnapshot(scenario, { trains: [load] }).trains;
    expect(model.voltageKv).toBeCloseTo(20, 0);
    const room = live(scenario, startS);
    const say = (atS) =>
      room.step(atS, [report('6X99', atS, 90, { track: 'down', measuredKv: 16.8, measuredA: model.currentA })]).frame;
    const frames = Array.from({ length: 30 }, (_, second) => say(startS + second));
    for (const { trains, sections } of frames) {
      expect(trains[0]).toMatchObject({ voltageKv: 16.8, measuredKv: 16.8 });
      expect(sections[0].now).toMatchObject({ kv: 16.8, measured: true });
    }
    expect(active(frames.at(-1))).toMatchObject([
      { kind: 'breach', message: expect.stringMatching(/^16\.80.kV.*measured$/) },
    ]);
    expect(room.summary()).toMatchObject({ minKv: 16.8, infeasibleS: 30 });
    expect(room.close()).toMatchObject([{ kind: 'dip', dip: { minKv: 16.8, measured: true } }]);
  });

  it('an old measurement stays where it was taken, and shows its age', async () => {
    const script = [{ atS: at('08:04'), disturbance: { kind: 'link-lost', train: '2U24', durationS: 200 } }];
    const { frameAt } = await operate(briefDay(), { ...WATCHING, script }, { untilS: at('08:06') });
    const [last, later] = [at('08:04') - 1, at('08:06')].map((timeS) => trainIn(frameAt(timeS), '2U24'));
    expect(later).toMatchObject({ measuredKv: null, lastMeasured: { kv: last.measuredKv, km: last.km, ageS: 121 } });
    expect(last.km - later.km).toBeGreaterThan(2);
  });

  const SPOILT = {
    'reads 0 V': [() => 0, 'off-wire'],
    'reads far too low': [(kv) => kv * 0.7, 'implausible'],
    'reads too high': [(kv) => kv * 1.15, 'implausible'],
    'is stuck': [() => 24.9, 'stuck'],
  };
  it.for(Object.keys(SPOILT))('a meter that %s is named, and neither raises a breach nor hides one', async (how) => {
    const [spoil, fault] = SPOILT[how];
    // The train at the far end, which sees the lowest voltage.
    const carrier = spoiling((own) =>
      own.train === '2U24' && own.measuredKv ? { ...own, measuredKv: spoil(own.measuredKv) } : own,
    );
    const { summary, frames } = await operate(briefDay(), WATCHING, { carrier });
    expectLoggedTruly(summary);
    const faults = frames.map((frame) => trainIn(frame, '2U24')?.meterFault).filter(Boolean);
    expect(faults.length).toBeGreaterThan(200);
    expect(how === 'is stuck' ? ['stuck', 'implausible'] : [fault]).toContain(faults.at(-1));
  });
});

describe('not knowing is a state', () => {
  it('a centre that goes live with no fleet expects the trains, says so once, and gives no verdict', () => {
    const room = live(scenarioNamed('representative'), at('08:28'));
    const seconds = Array.from({ length: 300 }, (_, second) => room.step(at('08:28') + second, []));
    const { frame } = seconds[44];
    expect(frame.trains.map(({ expected }) => expected)).toEqual(Array(6).fill(true));
    expect(frame.feeders[0].loadMva).toBeGreaterThan(1);
    expect(frame).toMatchObject({ sight: { blind: true }, status: { kind: 'unseen' } });
    expect(seconds.at(-1).frame.alarms).toMatchObject([
      { kind: 'not-seeing', priority: 'high', raisedAtS: expect.toSatisfy((atS) => atS <= at('08:28:45')) },
    ]);
    expect(room.summary()).toMatchObject({ infeasibleS: 0, minKv: null });
    expect(wasSeen(room.summary())).toBe(false);
  });

  it('a fleet that stops in mid-run raises the same one alarm', async () => {
    const carrier = spoiling((own) => (own.atS < at('08:03') ? own : null));
    const { frames, summary } = await operate(briefDay(), WATCHING, { carrier, untilS: at('08:06') });
    expect(active(frames.at(-1))).toMatchObject([{ kind: 'not-seeing' }]);
    expect(frames.at(-1).alarms.filter(({ kind }) => kind === 'link-lost')).toEqual([]);
    expect(frames.at(-1).trains.map(({ measuredKv }) => measuredKv)).toEqual([null, null, null, null]);
    expect(summary.logged.unseenS).toBeGreaterThan(150);
  });

  it('a first train that was only late leaves the day seen', () => {
    const room = live(briefDay(), at('07:59'));
    for (let timeS = at('07:59'); timeS < at('08:01:30'); timeS++) room.step(timeS, []);
    room.step(at('08:01:30'), [report('1S10', at('08:01:30'), 62, { measuredKv: 27, measuredA: 12 })]);
    expect(wasSeen(room.summary())).toBe(true);
  });
});

describe('nothing that was not known is shown as well', () => {
  const START_S = at('07:59');
  const run = (room, fromS, toS, messagesAt = () => []) =>
    Array.from({ length: toS - fromS }, (_, second) => room.step(fromS + second, messagesAt(fromS + second))).at(-1)
      .frame;
  const standing = (atS, measuredKv, count = 3) =>
    Array.from({ length: count }, (_, train) =>
      report(`X${train}`, atS, 10 + train, { track: 'down', measuredKv, measuredA: 1 }),
    );
  const NOON_S = at('12:00');

  it('a long blind spell is not forgiven because one train turns up at its origin', () => {
    const room = live(scenarioNamed('representative'), START_S);
    run(room, START_S, at('08:18'));
    room.step(at('08:18'), [report('2U23', at('08:18'), 100, { measuredKv: 27, measuredA: 4 })]);
    expect(room.summary().unseenS).toBeGreaterThan(1000);
  });

  it('a wire on which every train reads nothing may be dead', () => {
    const frame = run(live(briefDay(), NOON_S), NOON_S, NOON_S + 30, (atS) => standing(atS, 0));
    expect(frame.status).toMatchObject({ kind: 'unseen', text: expect.stringContaining('may be dead') });
    expect(active(frame)).toMatchObject([{ kind: 'not-seeing' }]);
  });

  it('time that the clock skips while trains are booked is unseen', () => {
    const room = live(briefDay(), START_S);
    run(room, START_S, START_S + 30);
    room.step(at('09:00'), []);
    expect(room.summary().unseenS).toBeGreaterThan(3600);
  });

  it('a breach that one train measures is counted while the others are silent', async () => {
    const carrier = spoiling((own) => (own.atS < at('08:03') || own.train === '2U24' ? own : null));
    const { frames, summary } = await operate(briefDay(), WATCHING, { carrier });
    const measuredS = frames.filter((frame) => (trainIn(frame, '2U24')?.measuredKv ?? 25) < 17.5).length;
    expect([measuredS > 10, summary.logged.infeasibleS]).toEqual([true, measuredS]);
  });

  it("a feeder's own reading of an overload fails the criterion", () => {
    const room = live(briefDay(), NOON_S);
    run(room, NOON_S, NOON_S + 70, () => [
      { kind: 'supply', equipment: 'FS-ALD', state: 'in-service', currentA: 4000 },
    ]);
    expect(room.summary().criteria.find(({ id }) => id === 'feederPeak').met).toBe(false);
  });

  it('a shelved breach is still no normal state', async () => {
    const onSecond = ({ frame }, { room }) => {
      const alarm = frame.alarms.find(({ kind, shelvedUntilS }) => kind === 'breach' && shelvedUntilS === null);
      if (alarm) room.command({ kind: 'shelve', alarm: alarm.id, durationS: 3600 });
    };
    const { frames } = await operate(briefDay(), WATCHING, { onSecond });
    expect(
      new Set(
        frames.filter(({ railway }) => railway.kv !== null && railway.kv < 17.4).map(({ status }) => status.kind),
      ),
    ).toEqual(new Set(['act']));
  });

  it('a lowered pantograph in a crowd is no breach', () => {
    const frame = run(live(briefDay(), NOON_S), NOON_S, NOON_S + 20, (atS) =>
      standing(atS, 27, 70).with(0, standing(atS, 0)[0]),
    );
    expect([frame.totals.infeasibleS, frame.trains[0].meterFault]).toEqual([0, 'off-wire']);
  });

  it('a section that goes dead before its train is due is forecast as such', () => {
    const scenario = briefDay();
    scenario.control.feeding = 'normal';
    const signal = { kind: 'supply', equipment: 'FS-DNM', state: 'out-of-service' };
    const frame = run(live(scenario, at('07:58:20')), at('07:58:20'), at('08:00'), (atS) =>
      atS === at('07:58:20') ? [signal] : [],
    );
    expect(frame.sections[1].forecast.kv).toBe(0);
  });
});

describe('the estimate of the supply', () => {
  it('finds how the railway differs from its file, narrows as it does, and gives a better file', async () => {
    const railway = scaleSupply(briefDay(), () => 0.98, 1.08);
    const { frames, summary } = await operate(briefDay(), { ...WATCHING, railway });
    const [early, late] = [frames[0], frames.at(-60)].map(({ fit }) => fit.sections[0]);
    expect(late.sourceFactor).toBeCloseTo(0.98, 2);
    expect(Math.abs(late.impedanceFactor - 1.08)).toBeLessThan(0.03);
    expect(late.errorKv).toBeLessThan(early.errorKv / 5);

    const snapshot = {
      trains: [{ id: 'T', track: 'down', km: 80, powerKw: 6000, powerFactor: 0.96, maxCurrentA: 600 }],
    };
    const [realKv, fileKv, fittedKv] = [railway, briefDay(), fittedScenario(briefDay(), summary.fitted)].map(
      (own) => solveSnapshot(own, snapshot).minKv,
    );
    expect(Math.abs(fittedKv - realKv)).toBeLessThan(Math.abs(fileKv - realKv) / 5);
  });

  it.for([
    ['normal', 'outage'],
    ['outage', 'normal'],
  ])('told that the feeding is %s, finds %s within two minutes, once', async ([told, real]) => {
    const railway = briefDay();
    railway.control.feeding = real;
    const options = { ...WATCHING, conditions: 'typical', lateS: 0, feeding: told, railway };
    const { summary, raised, events } = await operate(briefDay(), options, { carrier: spoiling() });
    expect(summary.feeding).toBe(real);
    expect(events.filter(({ kind }) => kind === 'feeding')).toHaveLength(1);
    expect(raised('feeding-mismatch')).toMatchObject([{ action: { command: { kind: 'feeding', feeding: real } } }]);
    expect(raised('feeding-mismatch')[0].raisedAtS).toBeLessThan(at('08:02'));
    if (real === 'outage') expectLoggedTruly(summary);
  });

  it('tells two feedings that differ little apart, once trains have run there', async () => {
    const railway = scenarioNamed('autotransformer');
    const options = { ...WATCHING, conditions: 'typical', feeding: 'normal', railway };
    const { summary, raised } = await operate(railway, options, { untilS: at('17:25') });
    expect(summary.feeding).toBe('outage-two-ats');
    expect(raised('feeding-mismatch')).toHaveLength(1);
  });

  it.for([3, 5])('does not doubt the right feeding when half the trains have no meter (seed %i)', async (seed) => {
    const scenario = scenarioNamed('autotransformer');
    const options = { ...WATCHING, conditions: 'typical', seed };
    const carrier = halfUnmetered(scenario, seed);
    const { events } = await operate(scenario, options, { carrier, untilS: at('17:22') });
    expect(events.filter(({ kind }) => kind === 'feeding')).toEqual([]);
  });

  it('stays near the truth while a heavy train with no meter is derated', async () => {
    const railway = briefDay();
    railway.rollingStock[0].efficiency *= 0.85;
    const { frames } = await operate(briefDay(), { ...WATCHING, railway }, { carrier: withoutMeter('1S10') });
    const low = frames.filter(({ railway: { kv } }) => kv !== null && kv < 17).slice(10);
    expect(low.length).toBeGreaterThan(60);
    for (const frame of low) {
      expect(trainIn(frame, '1S10').powerKw).toBeGreaterThan(4000);
      expect(Math.abs(frame.fit.sections[0].sourceFactor - 1)).toBeLessThan(0.02);
      expect(Math.abs(frame.fit.sections[0].impedanceFactor - 1)).toBeLessThan(0.2);
    }
  });

  it("tells what a train with no meter draws from its feeder's current", async () => {
    const railway = briefDay();
    railway.rollingStock[0].efficiency *= 0.85;
    const meanErrorKw = async (hearsFeeder) => {
      const link = withoutMeter('1S10');
      const errorsKw = [];
      let flow;
      const signal = () => ({
        kind: 'supply',
        equipment: 'FS-ALD',
        state: 'in-service',
        currentA: feederLoads(flow)[0].currentA,
      });
      const toCentre = async (messages) => [
        ...(await link.toCentre(messages)),
        ...(hearsFeeder && flow ? [signal()] : []),
      ];
      const onSecond = ({ frame }, day) => {
        ({ flow } = day.railway);
        const index = day.railway.traffic.running.findIndex(({ id }) => id === '1S10');
        const shown = trainIn(frame, '1S10');
        if (shown && index >= 0) errorsKw.push(Math.abs(shown.powerKw - flow.powerW(index) / 1e3));
      };
      await operate(briefDay(), { ...WATCHING, railway }, { carrier: { ...link, toCentre }, onSecond });
      return sum(errorsKw) / errorsKw.length;
    };
    expect(await meanErrorKw(true)).toBeLessThan((await meanErrorKw(false)) / 2);
  });

  it('learns a train from its reports', async () => {
    const railway = briefDay();
    Object.assign(railway.rollingStock[0], { massT: 530, auxiliaryKw: 400 });
    let learnt;
    const onSecond = (_, { room }) => (learnt = room.centre.tracker.trains.get('1S10').motion.stock);
    await operate(briefDay(), { ...WATCHING, railway }, { onSecond, untilS: at('08:06') });
    expect(Math.abs(learnt.massKg / 530e3 - 1)).toBeLessThan(0.03);
    expect(learnt.auxiliaryW / 1e3).toBeCloseTo(400, -1);
  });
});

describe('advice holds', () => {
  const LINKS = {
    'a typical day': () => spoiling(),
    'reports every ten seconds': everyTenSeconds,
    'half the trains with no meter': (seed) => halfUnmetered(briefDay(), seed),
    'one meter 10 % out': (seed) => oneMeterOut(briefDay(), seed),
  };
  it.for(Object.keys(LINKS).flatMap((name) => [2, 3].map((seed) => [name, seed])))(
    'on %s (seed %i)',
    async ([name, seed]) => {
      const options = { conditions: 'typical', lateS: 20, seed };
      const [left, uncontrolled] = await Promise.all(
        [options, { ...options, ...WATCHING }].map((own) => operate(briefDay(), own, { carrier: LINKS[name](seed) })),
      );
      expect(uncontrolled.summary.infeasibleS).toBeGreaterThan(10);
      expect(left.summary.infeasibleS).toBeLessThanOrEqual(0.05 * uncontrolled.summary.infeasibleS);
      expect(left.summary.feeding).toBe('outage');
    },
  );

  it('on a railway that was written apart from ours', () => {
    const [uncontrolled, targeted] = ['uncontrolled', 'targeted'].map((policy) =>
      runOtherRailway(scenarioNamed('representative'), 1, policy),
    );
    expectLoggedTruly(uncontrolled);
    expect(targeted.infeasibleS).toBe(0);
  });

  it('with no alarm above low, and the status says what is being done', async () => {
    const { events, frames, summary } = await operate(briefDay(), { conditions: 'typical', lateS: 20, seed: 2 });
    expect(summary.infeasibleS).toBe(0);
    expect(events.filter(({ kind, alarm }) => kind === 'alarm' && alarm.priority !== 'low')).toEqual([]);
    expect(new Set(frames.map(({ status }) => status.kind))).toEqual(new Set(['handled', 'normal']));
  });
});

it('a typical day is sent currents, which hold a supply so weak that the deepest cap on power does not', async () => {
  const run = (carrier) =>
    operate(scenarioNamed('autotransformer'), { conditions: 'typical', seed: 4 }, { carrier, untilS: at('17:38') });
  const { summary, advisories } = await run();
  expect(summary.infeasibleS).toBe(0);
  expect(advisories.every(({ currentA }) => currentA > 0)).toBe(true);
  expect((await run(directCarrier('cap'))).summary.infeasibleS).toBeGreaterThan(20);
});

it("the weekday's busiest hour raises at most six alarms, with its outage and under typical conditions", async () => {
  // The benchmark counts every hour of the day.
  const scenario = scenarioNamed('weekday');
  scenario.timetable = scenario.timetable.filter(({ calls: [call] }) => at(call.depart ?? call.pass) >= at('07:00'));
  const { events, summary } = await operate(scenario, { conditions: 'typical', seed: 2 }, { untilS: at('08:00') });
  expect(summary.trainsAdvised).toBeGreaterThan(0);
  expect(events.filter(({ change }) => change === 'raised').length).toBeLessThanOrEqual(6);
});
