import { describe, expect, it } from 'vitest';
import { Railway } from '../../../electron/engine/simulation/railway.ts';
import { SAFE_GAP_M } from '../../../electron/engine/train/signalling.ts';
import { feedingAfter } from '../../../electron/engine/corridor/feedings.ts';
import { Random } from '../../../electron/engine/corridor/random.ts';
import { formatClock } from '../../../shared/clock.ts';
import { feedingSections, findFeeding } from '../../../shared/scenario/feeding.ts';
import { at, briefDay, corridorWith, service } from '../../support/days.ts';
import { problemOf } from '../../support/random-corridor.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const ON_TIME = { seed: 1, lateS: 0 };

/** Fails, and does not hang, if the trains have not all ended within a day. */
function run(scenario, options = {}, onSecond = () => {}) {
  const railway = new Railway(scenario, { ...ON_TIME, ...options });
  const latestS = railway.timeS + 86_400;
  while (!railway.finished && railway.timeS < latestS) onSecond(railway.step(), railway);
  expect(railway.finished).toBe(true);
  return railway;
}

const endS = (railway, id) => railway.cabs.get(id).motion.endS;
const parameter = (version, windows, validUntilS = 1e6) => ({
  train: '1S10',
  version,
  issuedAtS: 0,
  validUntilS,
  windows,
});
const WHOLE_LINE = { fromKm: 0, toKm: 100, reason: '' };

describe('running', () => {
  it('agrees with a comparison to a quarter of a second, and with the reference dip', () => {
    let infeasibleS = 0;
    const railway = run(scenarioNamed('representative'), {}, (messages) => {
      if (messages.some(({ measuredKv }) => measuredKv < 17.5)) infeasibleS++;
    });
    for (const run of problemOf(scenarioNamed('representative')).free) {
      expect(Math.abs(endS(railway, run.id) - run.endS)).toBeLessThan(0.25);
    }
    expect(Math.abs(infeasibleS - 55)).toBeLessThanOrEqual(2);
  });

  it('slows a train whose current is limited by the low voltage, and no other', () => {
    const delays = run(scenarioNamed('far-end-overlap')).delays();
    expect(delays.filter(({ delayS }) => delayS > 1).map(({ train }) => train)).toEqual(['1S10']);
    expect(
      run(scenarioNamed('far-end-overlap'), { feeding: 'normal' })
        .delays()
        .every(({ delayS }) => delayS < 0.3),
    ).toBe(true);
  });

  it('draws lateness from the seed, and counts neither it nor a long dwell as delay', () => {
    const startsS = (seed) => new Railway(briefDay(), { seed, lateS: 120 }).traffic.waiting.map(({ readyS }) => readyS);
    expect(startsS(4)).toEqual(startsS(4));
    expect(startsS(4)).not.toEqual(startsS(5));

    const options = { feeding: 'normal', lateS: 120 };
    const held = run(briefDay(), options, (_, railway) => {
      if (railway.timeS === at('07:59')) railway.disturb({ kind: 'long-dwell', train: '1S10', extraS: 200 });
    });
    expect(endS(held, '1S10') - endS(run(briefDay(), options), '1S10')).toBeCloseTo(200, 0);
    expect(held.delays().map(({ delayS }) => delayS)).toEqual([0, 0, 0, 0]);
  });

  it('gets a train through a neutral section that it has been stopped in', () => {
    const scenario = corridorWith([service('2D21', 'regional', 'down', 'BRM', '08:00', 'WST')]);
    scenario.supply.neutralSections[0].lengthM = 4000;
    scenario.route.speedLimits = [
      { fromKm: 0, kmh: 160 },
      { fromKm: 47, kmh: 10 },
      { fromKm: 48, kmh: 160 },
    ];
    scenario.route.gradients = [{ fromKm: 47, permille: 10 }];
    expect(endS(run(scenario, { feeding: 'normal' }), '2D21')).toBeGreaterThan(at('09:00'));
  });

  it('refuses a disturbance that can no longer happen', () => {
    const railway = new Railway(briefDay(), ON_TIME);
    while (railway.timeS < at('08:01')) railway.step();
    expect(() => railway.disturb({ kind: 'late-start', train: '1S10', delayS: 5 })).toThrow('1S10 has already started');
    expect(() => railway.disturb({ kind: 'long-dwell', train: '2U23', extraS: 5 })).toThrow('no stop left');
    expect(() => railway.disturb({ kind: 'ignore-advice', train: '1S1O' })).toThrow('1S10');
    expect(() => railway.disturb({ kind: 'feeder-trip', feeder: 'FS-ALD' })).toThrow('last feeder');
  });
});

describe('signalling', () => {
  function expectTrainsApart({ traffic }, stationsKm) {
    for (const a of traffic.running) {
      for (const b of traffic.running) {
        if (a === b || a.track !== b.track) continue;
        if (a.journey.train.direction === b.journey.train.direction) {
          if (a.atM <= b.atM && b.atM - b.stock.lengthM - a.atM < SAFE_GAP_M - 1)
            throw new Error(`Too close at ${traffic.timeS}`);
          continue;
        }
        const blockOf = ({ positionM }) =>
          stationsKm.findIndex((km, index) => positionM > km * 1e3 + 1 && positionM < stationsKm[index + 1] * 1e3 - 1);
        if (blockOf(a) >= 0 && blockOf(a) === blockOf(b)) throw new Error(`Head on at ${traffic.timeS}`);
      }
    }
  }

  it('holds an express behind a stopping train that it would have passed through', () => {
    const scenario = corridorWith([
      service('2D21', 'regional', 'down', 'WST', '08:00', { at: 'CRS', dwellS: 300 }, 'MID'),
      service('1S10', 'high-speed', 'down', 'WST', '08:02', 'MID'),
    ]);
    const railway = run(scenario, { feeding: 'normal' }, (_, running) => expectTrainsApart(running, []));
    expect(endS(railway, '1S10')).toBeGreaterThan(endS(railway, '2D21'));
  });

  it('never deadlocks or lets trains meet, whatever the timetable asks of a single track', () => {
    for (let seed = 1; seed <= 25; seed++) {
      const random = new Random(seed);
      const stationsKm = [0];
      for (let count = 1 + random.below(6); count > 0; count--)
        stationsKm.push(stationsKm.at(-1) + random.pick([0.2, 0.5, 2, 5]));
      const timetable = Array.from({ length: 12 }, (_, number) => {
        const from = random.below(stationsKm.length - 1);
        const stations = [...stationsKm.keys()].slice(from, from + 2 + random.below(6));
        if (random.next() < 0.5) stations.reverse();
        // Whole minutes, so that trains often start on top of each other.
        const time = formatClock(at('08:00') + 60 * random.below(8));
        const calls = stations.map((station, call) => {
          const passes = random.next() < 0.4;
          return {
            at: `S${station}`,
            ...(passes ? { pass: time } : call === 0 ? { depart: time } : { dwellS: random.below(90) }),
          };
        });
        return { id: `T${number}`, stock: random.pick(['regional', 'high-speed']), track: 'down', calls };
      });
      const scenario = corridorWith(timetable);
      scenario.route.tracks[0].direction = 'both';
      scenario.route.stations = stationsKm.map((km, index) => ({ id: `S${index}`, km }));
      run(scenario, {}, (_, railway) => expectTrainsApart(railway, stationsKm));
    }
  });
});

describe('the cab', () => {
  const lone = () => corridorWith([briefDay().timetable[0]]);
  function reportsWith(prepare) {
    const reports = [];
    run(lone(), {}, (messages, railway) => {
      prepare(railway);
      reports.push(...messages.filter(({ measuredKv }) => measuredKv));
    });
    return reports;
  }
  const peak = (reports, key) => Math.max(...reports.map((report) => report[key]));
  const CAPPED_KW = (0.55 * 5000) / 0.87 + 300;

  it('keeps to a cap, and to a limit in amperes, under which the power falls with the voltage', () => {
    const capped = reportsWith((railway) => railway.deliver(parameter(1, [{ ...WHOLE_LINE, cap: 0.55 }])));
    expect(peak(capped, 'powerKw')).toBeCloseTo(CAPPED_KW, -1);

    const limited = reportsWith((railway) => railway.deliver(parameter(1, [{ ...WHOLE_LINE, currentA: 150 }])));
    expect(peak(limited, 'measuredA')).toBe(150);
    const atLimit = limited.filter(({ measuredA }) => measuredA === 150);
    for (const { powerKw, measuredKv } of atLimit) expect(powerKw).toBeCloseTo(measuredKv * 150 * 0.96, -1);
    expect(atLimit.at(-1).powerKw).toBeLessThan(atLimit[0].powerKw);
  });

  it('ignores an older version, and drops a parameter at its end time', () => {
    const reports = reportsWith((railway) => {
      railway.deliver(parameter(7, [{ ...WHOLE_LINE, cap: 0.55 }], at('08:03')));
      railway.deliver(parameter(6, []));
    });
    expect(new Set(reports.map(({ confirmedVersion }) => confirmedVersion))).toEqual(new Set([7]));
    expect(
      peak(
        reports.filter(({ atS }) => atS <= at('08:03')),
        'powerKw',
      ),
    ).toBeCloseTo(CAPPED_KW, -1);
    expect(peak(reports, 'powerKw')).toBeGreaterThan(6000);
  });

  it('advises power, braking and standing in turn, and knows when it will arrive', () => {
    const displays = [];
    const railway = run(lone(), {}, (_, { traffic, cabs, timeS }) => {
      if (traffic.running.length > 0) displays.push(cabs.get('1S10').display(timeS));
    });
    const phases = displays.map(({ action }) => action).filter((action) => action !== 'coast' && action !== 'hold');
    expect(phases.filter((action, index) => action !== phases[index - 1])).toEqual([
      'power',
      'brake',
      'stand',
      'power',
      'brake',
    ]);
    expect(displays[0]).toMatchObject({ targetKmh: 160, nextStop: 'CRS', limitKw: null });
    const standing = displays.find(({ action }) => action === 'stand');
    expect(standing.nextStop).toBe('EST');
    expect(Math.abs(standing.expectedArrivalS - endS(railway, '1S10'))).toBeLessThanOrEqual(1);
  });
});

describe('a feeder that trips', () => {
  it("brings in the scenario's own feeding, where it has one", () => {
    const scenario = briefDay();
    const outage = feedingAfter(scenario, findFeeding(scenario, 'normal'), 'FS-DNM', true);
    expect(outage.id).toBe('outage');
    expect(feedingAfter(scenario, outage, 'FS-DNM', false).id).toBe('normal');
  });

  it('is otherwise covered by bridging, so that no stretch is dead', () => {
    const scenario = briefDay();
    const feeding = feedingAfter(scenario, findFeeding(scenario, 'normal'), 'FS-ALD', true);
    expect(feeding).toEqual({ id: 'FS-ALD out', outOfService: ['FS-ALD'], bridged: ['NS-MID'] });
    expect(feedingSections(scenario, feeding).map(({ feeders }) => feeders.length)).toEqual([1]);
  });
});
