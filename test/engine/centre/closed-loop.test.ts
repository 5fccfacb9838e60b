import { beforeAll, describe, expect, it } from 'vitest';
import { directCarrier, firstDipS } from '../../../electron/engine/analysis/simulated-day.ts';
import { formatQuantity } from '../../../shared/wording/quantities.ts';
import { at, briefDay, operate, reachedS, trainIn } from '../../support/days.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const disturbed = (atS, disturbance) => ({ script: [{ atS, disturbance }] });

let uncontrolled;
let targeted;
let first;
beforeAll(async () => {
  uncontrolled = await operate(briefDay(), { policy: 'uncontrolled' });
  targeted = await operate(briefDay());
  [first] = targeted.advisories;
});

describe('the policies', () => {
  it.for(['representative', 'far-end-overlap'])('targeted keeps %s compliant', async (name) => {
    const { summary } = await operate(scenarioNamed(name));
    expect(summary.infeasibleS).toBe(0);
    expect(summary.delayS).toBeLessThan(40);
  });

  it('targeted keeps the East Coast day compliant', async (context) => {
    // The hours around its only dip; the benchmark runs all of it.
    const scenario = scenarioNamed('east-coast-day', context);
    const dipS = firstDipS(scenario, { seed: 1, lateS: 0 });
    scenario.timetable = scenario.timetable.filter(
      ({ calls: [call] }) => Math.abs(at(call.depart ?? call.pass) - dipS + 1500) < 2100,
    );
    expect(firstDipS(scenario, { seed: 1, lateS: 0 })).toBe(dipS);
    expect((await operate(scenario, {}, { untilS: dipS + 600 })).summary.infeasibleS).toBe(0);
  });

  it('uncontrolled forecasts the dip, logs it, and advises nobody', () => {
    const { summary, changes, events, raised } = uncontrolled;
    const dips = events.filter(({ kind }) => kind === 'dip');
    expect(summary.infeasibleS).toBeGreaterThan(20);
    expect(dips.reduce((total, { atS, dip }) => total + dip.toS - atS + 1, 0)).toBe(summary.infeasibleS);
    expect(raised('forecast-breach')[0].raisedAtS).toBeLessThan(dips[0].atS - 300);
    expect(raised('breach')[0].raisedAtS).toBe(dips[0].atS);
    expect(uncontrolled.frames[0].sections[0].forecast.kv).toBeCloseTo(summary.minKv, 1);
    expect(changes).toEqual([]);
    expect(events.filter(({ change }) => change === 'raised')).toHaveLength(1);
  });

  it('targeted gives each advisory a reason and a whole life', () => {
    expect(targeted.summary.infeasibleS).toBe(0);
    expect(first.life.map(({ state }) => state)).toEqual(['issued', 'confirmed', 'in-force', 'ended']);
    expect(first.reason.dip.minKv).toBeLessThan(18);
    expect(first.reason.share).toBeGreaterThan(0.1);
    expect(targeted.raised('no-compliant-plan')).toEqual([]);
  });

  it('static limits every train, at a far higher cost', async () => {
    const { summary, advisories } = await operate(briefDay(), { policy: 'static' });
    expect(advisories.map(({ cap }) => cap)).toEqual([0.85, 0.85, 0.85, 0.85]);
    expect(summary.delayS).toBeGreaterThan(4 * targeted.summary.delayS);
  });

  it('two-pass commits once, just before the band', async () => {
    const scenario = briefDay();
    scenario.control.band = { fromKm: 65, toKm: 73 };
    const { summary, advisories } = await operate(scenario, { policy: 'two-pass' });
    expect(summary).toMatchObject({ infeasibleS: 0, adviceChanges: 1 });
    expect(advisories).toMatchObject([{ train: '1S10', fromKm: 65, toKm: 73 }]);
    expect(reachedS(advisories[0], 'in-force') - reachedS(advisories[0], 'issued')).toBeLessThanOrEqual(51);
  });

  it('says so when no plan is compliant, and troubles no driver in vain', async () => {
    const scenario = briefDay();
    scenario.control.capLevels = [1, 0.99];
    const { summary, raised } = await operate(scenario);
    expect(summary).toMatchObject({ infeasibleS: uncontrolled.summary.infeasibleS, trainsAdvised: 0 });
    expect(raised('no-compliant-plan')[0].raisedAtS).toBeLessThan(raised('breach')[0].raisedAtS - 60);
  });

  it('forecasts what a limit in amperes will really do', async () => {
    const { summary, advisories, frameAt, frames } = await operate(
      briefDay(),
      {},
      { carrier: directCarrier('amperes') },
    );
    expect(summary.infeasibleS).toBe(0);
    expect(advisories.every(({ currentA }) => currentA > 0)).toBe(true);
    const lastIssuedS = Math.max(...advisories.map((advisory) => reachedS(advisory, 'issued')));
    const afterwardsKv = frames
      .filter(({ timeS }) => timeS >= lastIssuedS)
      .map(({ sections }) => sections[0].now?.kv ?? 99);
    expect(frameAt(lastIssuedS).sections[0].forecast.kv).toBeCloseTo(Math.min(...afterwardsKv), 1);
  });
});

describe('the rules of advice', () => {
  it('is the same up to a moment, whatever comes after it', async () => {
    const momentS = reachedS(first, 'issued') + 5;
    const upToIt = ({ frames, changes }) => [
      frames.filter(({ timeS }) => timeS < momentS),
      changes.filter(({ issuedAtS }) => issuedAtS < momentS),
    ];
    for (const disturbance of [
      { kind: 'long-dwell', train: '1S10', extraS: 100 },
      { kind: 'feeder-return', feeder: 'FS-DNM' },
    ]) {
      const other = await operate(briefDay(), disturbed(momentS, disturbance), { untilS: momentS + 200 });
      expect(upToIt(other)).toEqual(upToIt(targeted));
      expect(other.frames.at(-1)).not.toEqual(targeted.frameAt(momentS + 200));
    }
  });

  it('knows nothing of a late start until the train is overdue', async () => {
    const untilS = at('08:02') - 1;
    const late = await operate(briefDay(), disturbed(0, { kind: 'late-start', train: '2U24', delayS: 90 }), { untilS });
    expect(late.frames).toEqual(targeted.frames.filter(({ timeS }) => timeS <= untilS));
  });

  it.for([1, 2, 3])(
    'gives notice, and changes at most once a minute unless a breach is forecast (seed %i)',
    async (seed) => {
      const script = [{ atS: at('08:03'), disturbance: { kind: 'long-dwell', train: '1S10', extraS: 15 * seed } }];
      const { advisories, changes, frames, frameAt } = await operate(briefDay(), { seed, lateS: 60, script });
      expect(advisories.length).toBeGreaterThan(0);
      for (const advisory of advisories) {
        const isInside = (frame) =>
          trainIn(frame, advisory.train)?.km >= advisory.fromKm && trainIn(frame, advisory.train).km <= advisory.toKm;
        expect(frames.find(isInside).timeS - reachedS(advisory, 'issued')).toBeGreaterThanOrEqual(30);
      }
      changes.forEach(({ train, issuedAtS }, index) => {
        const before = changes.slice(0, index).findLast((other) => other.train === train);
        if (!before || issuedAtS - before.issuedAtS >= 60) return;
        expect(frameAt(issuedAtS).alarms).toContainEqual(
          expect.objectContaining({ kind: 'forecast-breach', clearedAtS: null }),
        );
      });
    },
  );

  it('withdraws advice that is no longer needed, but not within a minute of giving it', async () => {
    const issuedS = reachedS(first, 'issued');
    const { advisories } = await operate(
      briefDay(),
      disturbed(issuedS + 2, { kind: 'feeder-return', feeder: 'FS-DNM' }),
    );
    expect(advisories[0].state).toBe('withdrawn');
    expect(reachedS(advisories[0], 'withdrawn') - issuedS).toBe(60);
  });
});

describe('things that go wrong', () => {
  it('a cab keeps its parameter through a lost link, and is dead-reckoned on it', async () => {
    const lostS = reachedS(first, 'confirmed') + 1;
    const errorsM = [];
    const onSecond = (_, { railway, room }) => {
      const [real, believed] = [railway.cabs, room.centre.tracker.trains].map((all) => all.get(first.train).motion);
      errorsM.push(Math.abs(real.atM - believed.atM));
    };
    const lost = await operate(
      briefDay(),
      disturbed(lostS, { kind: 'link-lost', train: first.train, durationS: 240 }),
      { onSecond },
    );
    const inForceS = reachedS(first, 'in-force') + 20;
    expect(trainIn(lost.frameAt(inForceS), first.train)).toMatchObject({
      reportAgeS: inForceS - lostS + 1,
      measuredKv: null,
      cab: { limitKw: first.limitKw },
    });
    expect(Math.max(...errorsM)).toBeLessThan(50);
    expect(lost.raised('link-lost')).toMatchObject([{ train: first.train, raisedAtS: lostS + 15 }]);
    expect(lost.summary.infeasibleS).toBe(0);
  });

  it('a train that could not be reached is planned around', async () => {
    const { summary, advisories } = await operate(
      briefDay(),
      disturbed(at('08:00:30'), { kind: 'link-lost', train: '1S10', durationS: 900 }),
    );
    expect(advisories.map(({ train }) => train)).not.toContain('1S10');
    expect(summary.infeasibleS).toBeLessThan(uncontrolled.summary.infeasibleS);
  });

  it('a driver who ignores advice is noticed, and the others take up the slack', async () => {
    const { raised, advisories, summary } = await operate(
      briefDay(),
      disturbed(0, { kind: 'ignore-advice', train: '1S10' }),
    );
    const [alarm] = raised('advice-not-followed');
    expect(alarm.train).toBe('1S10');
    const later = advisories.filter((advisory) => reachedS(advisory, 'issued') >= alarm.raisedAtS);
    expect(later.length).toBeGreaterThan(0);
    expect(later.map(({ train }) => train)).not.toContain('1S10');
    expect(summary.infeasibleS).toBeLessThan(uncontrolled.summary.infeasibleS);
  });

  it('a feeder that trips raises one alarm that names it, and advice follows', async () => {
    const tripS = at('08:02:03');
    const day = await operate(briefDay(), {
      feeding: 'normal',
      ...disturbed(tripS, { kind: 'feeder-trip', feeder: 'FS-DNM' }),
    });
    const alarms = day.events.filter(({ change }) => change === 'raised').map(({ alarm }) => alarm);
    expect(alarms).toMatchObject([{ kind: 'feeder-trip', subject: 'FS-DNM', raisedAtS: tripS }]);
    expect(day.frameAt(tripS - 1).sections).toHaveLength(2);
    expect(day.frameAt(tripS).feeders.map(({ inService }) => inService)).toEqual([true, false]);
    expect(day.summary.infeasibleS).toBe(0);
    expect(day.summary.trainsAdvised).toBeGreaterThan(0);
  });

  it('a link that is two seconds slow each way changes nothing that matters', async () => {
    const slow = () => {
      const queue = [[], []];
      return async (items) => queue.push(items) && queue.shift();
    };
    const day = await operate(briefDay(), {}, { carrier: { limitUnit: 'amperes', toCentre: slow(), toCabs: slow() } });
    expect(day.summary.infeasibleS).toBe(0);
    expect(day.raised('advice-not-followed')).toEqual([]);
  });

  it('raises one feeder overload, on the one-minute RMS against the short rating', async () => {
    const scenario = briefDay();
    scenario.supply.feeders[0].shortRatingMva = 10;
    const { raised, frames } = await operate(scenario, { policy: 'uncontrolled' });
    const overS = frames.find(({ feeders }) => feeders[0].rms1MinMva > 10).timeS;
    expect(raised('feeder-overload')).toMatchObject([{ subject: 'FS-ALD', priority: 'high', raisedAtS: overS }]);
    const { alarms, feeders } = frames.find(({ timeS }) => timeS >= overS + 15 && timeS % 5 === 0);
    expect(alarms.find(({ kind }) => kind === 'feeder-overload').message).toContain(
      formatQuantity(feeders[0].rms1MinMva, 'MVA', 1),
    );
  });

  it('raises no overvoltage for regeneration, which keeps below the maximum, and one for a source that is too high', async () => {
    expect(uncontrolled.frames.some(({ trains }) => trains.some(({ voltageKv }) => voltageKv >= 28.9))).toBe(true);
    expect(uncontrolled.raised('overvoltage')).toEqual([]);
    const scenario = briefDay();
    scenario.supply.feeders[0].noLoadKv = 30;
    const { raised } = await operate(scenario, { policy: 'uncontrolled' }, { untilS: at('08:03') });
    expect(raised('overvoltage')).toMatchObject([{ subject: 'km 0–100' }]);
  });
});

describe('the operator', () => {
  const reason = 'A test';
  const commanding = (afterS, act, options = {}) =>
    operate(briefDay(), options, { onSecond: ({ frame }, day) => frame.timeS === afterS && act(day, frame) });

  it('watches in shadow mode, where advice is computed but not sent', async () => {
    const { summary, changes, advisories } = await operate(briefDay(), { shadow: true });
    expect(changes).toEqual([]);
    expect(summary).toMatchObject({ infeasibleS: uncontrolled.summary.infeasibleS, trainsAdvised: 0 });
    expect(advisories[0]).toMatchObject({ train: first.train, fromKm: first.fromKm, life: [{ state: 'shadow' }, {}] });
  });

  it('sees what a withdrawal would do, and looking changes nothing', async () => {
    let preview;
    const day = await commanding(
      reachedS(first, 'confirmed'),
      (running) => (preview = running.room.preview({ kind: 'withdraw', advisory: first.id })),
    );
    expect(day.frames).toEqual(targeted.frames);
    expect(preview.before.infeasibleS).toBe(0);
    expect(preview.after.infeasibleS).toBeGreaterThan(20);
    expect(preview.replanned.infeasibleS).toBeLessThan(preview.after.infeasibleS);
    expect(preview.sentence).toContain(preview.othersAdvised[0]);
  });

  it('withdraws an advisory, which the centre then leaves alone', async () => {
    const { advisories, events, frameAt } = await commanding(reachedS(first, 'confirmed'), (day) =>
      day.room.command({ kind: 'withdraw', advisory: first.id, reason }),
    );
    expect(advisories[0].state).toBe('withdrawn');
    const again = advisories
      .slice(1)
      .filter(({ train, fromKm, toKm }) => train === first.train && fromKm < first.toKm && toKm > first.fromKm);
    expect(again).toEqual([]);
    expect(trainIn(frameAt(reachedS(first, 'in-force') + 20), first.train).cab.limitKw).toBeNull();
    expect(events.find(({ kind }) => kind === 'action').text).toMatch(/^Withdraw “1S10: limit power.*Reason: A test$/);
  });

  it('overrides one with a lower limit, which needs notice like any other', async () => {
    const afterS = reachedS(first, 'in-force') + 5;
    const override = { kind: 'override', advisory: first.id, cap: 0.55, fromKm: first.fromKm, toKm: 72, reason };
    const { frameAt, advisories } = await commanding(afterS, (day) => {
      expect(() => day.room.command({ ...override, fromKm: 10, toKm: 20 })).toThrow('not on what is left');
      day.room.command(override);
    });
    const limitsKw = Array.from({ length: 200 }, (_, laterS) => trainIn(frameAt(afterS + laterS), '1S10').cab.limitKw);
    expect(new Set(limitsKw.slice(0, limitsKw.indexOf(2750)))).toEqual(new Set([first.limitKw]));
    expect(limitsKw.indexOf(2750)).toBeGreaterThanOrEqual(30);
    expect(advisories).toContainEqual(
      expect.objectContaining({ source: 'operator', cap: 0.55, toKm: 72, state: 'ended' }),
    );
  });

  it('changes the policy, which lifts what the old one advised', async () => {
    const day = await commanding(
      at('08:01'),
      (running) => running.room.command({ kind: 'policy', policy: 'targeted', reason }),
      { policy: 'static' },
    );
    const blanket = day.advisories.filter(({ source }) => source === 'static');
    expect(new Set(blanket.map(({ state }) => state))).toEqual(new Set(['withdrawn']));
    expect(day.summary.infeasibleS).toBe(0);
  });
});
