import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Profiles } from '../../electron/link/profiles.ts';
import { CONNECTED_MODE } from '../../electron/link/sfera/board-messages.ts';
import { TrainNumbers } from '../../electron/link/train-numbers.ts';
import { MAX_REPORTING_TRAINS } from '../../electron/link/train-register.ts';
import { IssuedProfiles } from '../../electron/store/issued-profiles.ts';
import { casePath, requireReference, scenarioNamed } from '../support/scenarios.ts';
import {
  boardMessage,
  DAY,
  EIGHT_S,
  groundOnBench,
  journeyRequest,
  parameter,
  statusReport,
} from '../support/sfera.ts';
import { temporaryStore } from '../support/temporary.ts';

const edited = ([topic, xml], from, to) => [topic, xml.replace(from, to)];
const signOff = (number, options) => boardMessage(number, { kind: 'session-termination', journeyEnded: true }, options);

describe('requests', () => {
  test.each([
    [[CONNECTED_MODE], undefined],
    [[{ ...CONNECTED_MODE, connectivity: 'Standalone' }], 'Connectivity not supported'],
    [[{ ...CONNECTED_MODE, architecture: 'GroundAdviceCalculation' }], 'Architecture not supported'],
  ])('a handshake for %j is answered on its own topic', (modes, refusal) => {
    const bench = groundOnBench();
    const request = boardMessage('1S10', { kind: 'handshake-request', modes });
    bench.hear(request);
    const reply = bench.lastSent();
    expect(reply.topic).toBe('90940/4/G2B/9999/1S10_2026-12-21/cab1');
    expect(request[1]).toContain(`message_ID="${reply.header.correlationId}"`);
    expect([reply.kind, reply.refusal]).toEqual([
      refusal ? 'handshake-rejection' : 'handshake-acknowledgement',
      refusal,
    ]);
  });

  test('another major version is told so', () => {
    const bench = groundOnBench();
    bench.hear(edited(boardMessage('1S10', { kind: 'handshake-request', modes: [CONNECTED_MODE] }), '4.00', '3.01'));
    expect(bench.lastSent().refusal).toBe('SFERA version incompatible');
    bench.hear(edited(journeyRequest('1S10'), '4.00', '3.01'));
    expect(bench.lastSent().xml).toContain('<G2B_MessageResponse result="ERROR"><G2B_Error errorCode="2">');
  });

  test("SBB's sample requests are answered", (context) => {
    const sample = (name) => readFileSync(requireReference(context, 'data/sfera', `SFERA_B2G_${name}.xml`));
    const topic = '90940/4/B2G/1084/9358_2022-01-04/DAS';
    const stranger = groundOnBench();
    stranger.hear([topic, sample('RequestMessage_handshake')]);
    expect(stranger.lastSent()).toMatchObject({
      kind: 'handshake-acknowledgement',
      header: { correlationId: 'a24e63c3-ab2e-4102-9a10-ba058dec5efe', recipient: '1084' },
    });
    stranger.hear([topic, sample('Request_JP_request')]);
    expect(stranger.lastSent().journey).toBe('unavailable');

    const scenario = scenarioNamed('representative');
    scenario.timetable[0].headcode = '9358';
    const known = groundOnBench({ scenario, day: { date: '2022-01-04', midnightMs: Date.UTC(2022, 0, 4) } });
    known.hear([topic, sample('Request_JP_request')]);
    expect(known.lastSent().journey.timingPoints.map(({ id }) => id)).toEqual(['ALD', 'BRM', 'CRS', 'DNM']);
    expect(known.lastSent().xml).toContain('departureTime="2022-01-04T08:00:00Z"');
  });

  test('what does not exist, or is not covered, gets an answer that says so', () => {
    const bench = groundOnBench();
    const request = boardMessage('1S10', { kind: 'request', segments: ['SEG9'], characteristics: ['steam'] });
    bench.hear(edited(request, '</B2G_Request>', '<PositionSpeedRequest/></B2G_Request>'));
    expect(bench.lastSent().xml).toMatch(/SP_Status="Invalid".*result="ERROR".*steam.*PositionSpeedRequest is not/);
  });
});

describe('a read-only device', () => {
  const READ_ONLY = { ...CONNECTED_MODE, isReadOnly: true };
  const join = (bench, device, modes) => {
    bench.hear(boardMessage('1S10', { kind: 'handshake-request', modes }, { device }));
    expect(bench.lastSent().kind).toBe('handshake-acknowledgement');
    bench.hear(journeyRequest('1S10', undefined, { device }));
    return bench.lastSent().journey;
  };
  const advisedDevices = (bench, version) => {
    const before = bench.published.length;
    bench.ground.send([parameter('1S10', version)]);
    return bench.published.slice(before).map(({ topic }) => topic.split('/').at(-1));
  };

  test("reads the timetable, and never takes the driver's advice, even as the last to ask", () => {
    const bench = groundOnBench();
    join(bench, 'guard', [READ_ONLY]);
    expect(advisedDevices(bench, 1)).toEqual([]);
    expect(join(bench, 'driver', [READ_ONLY, CONNECTED_MODE]).limits).toHaveLength(1);
    const read = join(bench, 'guard', [READ_ONLY, { ...CONNECTED_MODE, connectivity: 'Standalone' }]);
    expect([read.timingPoints.length, read.limits]).toEqual([4, []]);
    expect(advisedDevices(bench, 2)).toEqual(['driver']);
  });

  test('neither reports for the train nor ends its journey', () => {
    const bench = groundOnBench();
    join(bench, 'guard', [READ_ONLY]);
    expect(bench.hear(statusReport('1S10', 0, { device: 'guard' }))).toBe('not-allowed');
    expect(bench.hear(statusReport('1S10', 0, { device: 'driver' }))).toBeNull();
    expect(bench.hear(signOff('1S10', { device: 'guard' }))).toBeNull();
    expect(bench.delivered.map(({ kind }) => kind)).toEqual(['telemetry']);
  });

  test('changes places with the driver by shaking hands again', () => {
    const bench = groundOnBench();
    join(bench, 'second', [READ_ONLY]);
    bench.hear(statusReport('1S10', 0, { device: 'first' }));
    join(bench, 'first', [READ_ONLY]);
    join(bench, 'second', [CONNECTED_MODE]);
    expect(advisedDevices(bench, 1)).toEqual(['second']);
  });
});

describe('profiles', () => {
  test('one that replaces another is an Overwrite', () => {
    const bench = groundOnBench();
    const status = () => /JP_Status="(\w+)"/.exec(bench.lastSent().xml)[1];
    bench.hear(journeyRequest('1S10'));
    const { version } = bench.lastSent().journey;
    expect(status()).toBe('Valid');
    bench.ground.send([parameter('1S10', 1)]);
    expect([bench.lastSent().kind, status()]).toEqual(['journey-update', 'Overwrite']);
    bench.hear(journeyRequest('1S10', version));
    expect([bench.lastSent().kind, status()]).toEqual(['reply', 'Overwrite']);
  });

  test("a station's location code is sent as a TAF/TAP location, which its timing point refers to", () => {
    const segmentOf = (scenario) => {
      const bench = groundOnBench({ scenario });
      bench.hear(boardMessage('1S10', { kind: 'request', segments: ['SEG2'], characteristics: [] }));
      return bench.lastSent().xml;
    };
    const scenario = scenarioNamed('representative');
    expect(segmentOf(scenario)).not.toMatch(/TAF_TAP|SP_Areas/);
    Object.assign(scenario.route.stations[1], { name: 'Bramley', locationCode: 'GB00042' });
    const code =
      '<teltsi_CountryCodeISO>GB</teltsi_CountryCodeISO><teltsi_LocationPrimaryCode>42</teltsi_LocationPrimaryCode>';
    const xml = segmentOf(scenario);
    expect(xml).toContain(`<TimingPoint TP_ID="BRM" location="67000"><TAF_TAP_LocationReference>${code}</`);
    expect(/<SP_Areas>(.*)<\/SP_Areas>/.exec(xml)[1]).toBe(
      '<TAF_TAP_Location startEndQualifier="StartsEnds" startLocation="67000" endLocation="67000" ' +
        `TAF_TAP_location_abbreviation="BRM"><TAF_TAP_LocationIdent>${code}` +
        '<teltsi_PrimaryLocationName>Bramley</teltsi_PrimaryLocationName></TAF_TAP_LocationIdent></TAF_TAP_Location>',
    );
  });

  test('a segment against the km has its places and gradients turned round', () => {
    const scenario = scenarioNamed('representative');
    scenario.route.tracks[1].direction = 'both';
    scenario.route.speedLimits.push({ fromKm: 90, kmh: 80 });
    scenario.route.gradients = [{ fromKm: 70, permille: 5 }];
    const profiles = new Profiles(scenario);
    const segment = profiles.segmentOf(profiles.services.get('2U23'));
    expect(segment.id).toBe('SEG3');
    expect(segment.timingPoints.map(({ locationM }) => locationM)).toEqual([0, 34_000, 67_000, 100_000]);
    expect(segment.speeds.map(Object.values)).toEqual([
      [0, 80],
      [10_000, 160],
    ]);
    expect(segment.gradients.map(({ locationM, permille }) => [locationM, permille + 0])).toEqual([
      [0, -5],
      [30_000, 0],
    ]);
  });

  test('every service gets a train number of its own that fits', () => {
    const timetable = [
      { id: 'G12345', headcode: '1A01' },
      { id: 'Morning mail', headcode: '1A02' },
      { id: 'a/b#c', headcode: '2B00' },
      { id: 'Zürich express', headcode: '2B00' },
      { id: 'The other one', headcode: 'G12345' },
    ];
    const numbers = new TrainNumbers(timetable);
    const given = timetable.map((service) => numbers.numberOf(service));
    expect(given.join(' ')).toMatch(/^G12345 1A02( H[0-9A-F]{7}){3}$/);
    expect(given.map((number) => numbers.serviceOf(number))).toEqual(timetable);
    expect([numbers.serviceOf('1A01'), numbers.serviceOf('2B00')]).toEqual([timetable[0], undefined]);
  });
});

describe('reports', () => {
  test('the sample report becomes telemetry', () => {
    const bench = groundOnBench();
    bench.hear(['90940/4/B2G/9999/1S10_2026-12-21/cab1', readFileSync(casePath('sfera-status-report.xml'))]);
    const where = { train: '1S10', atS: EIGHT_S + 5, track: 'down', km: 18.25, speedKmh: 161.5 };
    expect(bench.delivered).toEqual([
      { kind: 'telemetry', ...where, measuredKv: 21.4, measuredA: 212.5, confirmedVersion: 0 },
    ]);
  });

  test('a train outside the timetable, or of another day, is passed on under a name of its own', () => {
    const bench = groundOnBench();
    bench.hear(statusReport('6Z99', 10_000, { segment: 'SEG2', measuredA: -80 }));
    bench.hear(statusReport('1S10', 5000, { day: { ...DAY, date: '2026-12-20' } }));
    expect(bench.delivered).toMatchObject([
      { train: '6Z99', track: 'up', km: 90, measuredA: -80 },
      { train: '9999/1S10_2026-12-20', km: 5 },
    ]);
  });

  test('a missing speed is taken from the distance run', () => {
    const bench = groundOnBench();
    bench.hear(statusReport('1S10', 1000));
    bench.hear(edited(statusReport('1S10', 1100, { atS: EIGHT_S + 4 }), ' speed="100"', ''));
    expect(bench.delivered[1].speedKmh).toBeCloseTo(90);
  });

  const good = () => statusReport('1S10', 20_010, { atS: EIGHT_S + 1 });
  const report = (locationM, options) => statusReport('1S10', locationM, { atS: EIGHT_S + 1, ...options });
  const ENTITY = '?><!DOCTYPE a [<!ENTITY b "c">]>';

  test.each([
    ['late', 'a minute old', report(20_000, { atS: EIGHT_S - 60 })],
    ['reordered', 'older than the last', report(19_990, { atS: EIGHT_S - 1 })],
    ['impossible', 'from the future', report(20_010, { atS: EIGHT_S + 60 })],
    ['impossible', 'off the end', report(100_500)],
    ['impossible', 'before the start', report(-1)],
    ['impossible', 'a leap ahead', report(40_000)],
    ['impossible', 'a leap back', report(19_000)],
    ['impossible', 'too fast', report(20_010, { speedKmh: 300 })],
    ['impossible', 'a negative speed', report(20_010, { speedKmh: -5 })],
    ['impossible', 'on no segment', report(20_010, { segment: 'SEG7' })],
    ['impossible', 'against its journey', report(79_990, { segment: 'SEG2' })],
    ['impossible', 'an absurd current', report(20_010, { measuredA: 5000 })],
    ['impossible', 'an absurd voltage', report(20_010, { measuredV: 65_000 })],
    ['impossible', 'the last version there is', report(20_010, { versionInUse: 2 ** 32 - 1 })],
    ['malformed', 'cut short', edited(good(), /<\/B2G_Event.*/, '')],
    ['malformed', 'empty', [good()[0], '']],
    ['malformed', 'not text', [good()[0], Buffer.from([0xc3, 0x28, 0, 1])]],
    ['malformed', 'not a number', edited(good(), '20010', 'NaN')],
    ['malformed', 'beyond any number', edited(good(), '20010', '1e999')],
    ['malformed', 'with no id', edited(good(), /message_ID="[^"]+"/, '')],
    ['malformed', 'on a day that never was', edited(good(), '2026-12-21T', '2026-02-30T')],
    ['malformed', 'deeply nested', [good()[0], '<a>'.repeat(5000) + '</a>'.repeat(5000)]],
    ['malformed', 'on a short topic', ['90940/4/B2G/9999/1S10', good()[1]]],
    ['oversized', 'padded', edited(good(), '?>', `?><!--${' '.repeat(70_000)}-->`)],
    ['entities', 'declaring one', edited(good(), '?>', ENTITY)],
    [
      'entities',
      'declaring one in UTF-16',
      [good()[0], Buffer.from(`\uFEFF${good()[1].replace('?>', ENTITY)}`, 'utf16le')],
    ],
    ['entities', 'using one', edited(good(), '"cab1"', '"&b;"')],
    ['wrong-train', 'naming another', edited(good(), '>1S10<', '>2D21<')],
    ['wrong-train', 'from a second device', report(20_010, { device: 'other' })],
    ['wrong-train', 'signing off from a second device', signOff('1S10', { device: 'other' })],
    ['not-allowed', 'setting a limit', [good()[0], readFileSync(casePath('sfera-current-limit.xml'))]],
    ['unsupported', 'of another kind', edited(good(), /B2G_StatusReport/g, 'NetworkSpecificEvent')],
  ])('%s: a message %s is dropped and counted, and changes nothing', (reason, _, message) => {
    const bench = groundOnBench();
    bench.hear(statusReport('1S10', 20_000));
    expect(bench.hear(message)).toBe(reason);
    expect(bench.ground.counts).toMatchObject({ received: 2, sent: 0, dropped: { [reason]: 1 } });
    expect(bench.hear(good())).toBeNull();
    expect(bench.delivered.map(({ km }) => km)).toEqual([20, 20.01]);
  });

  test('a duplicate is dropped', () => {
    const bench = groundOnBench();
    const message = good();
    expect([bench.hear(message), bench.hear(message), bench.delivered.length]).toEqual([null, 'duplicate', 1]);
  });

  test('a wrong first position is outweighed by ten seconds of reports that agree', () => {
    const bench = groundOnBench();
    bench.hear(statusReport('1S10', 90_000));
    const verdicts = Array.from({ length: 12 }, (_, index) =>
      bench.hear(report(1000 + 28 * index, { atS: ++bench.clock.nowS })),
    );
    expect(verdicts).toEqual([...Array(10).fill('impossible'), null, null]);
  });

  test('another device takes over a train that has fallen silent, and a report cannot undo a sign-off', () => {
    const bench = groundOnBench();
    bench.hear(statusReport('1S10', 1000));
    const later = { device: 'spare', atS: (bench.clock.nowS += 30) };
    expect(bench.hear(report(1500, later))).toBeNull();
    bench.hear(signOff('1S10', later));
    expect(bench.hear(report(1500, later))).toBe('reordered');
    expect([bench.delivered.at(-1).kind, bench.ground.trains()]).toEqual(['sign-off', []]);
  });

  test("strangers are limited in number, and cannot crowd out the timetable's trains", () => {
    const bench = groundOnBench();
    for (let index = 0; index < MAX_REPORTING_TRAINS; index++) bench.hear(statusReport(`X${index}`, 0));
    expect([bench.hear(statusReport('ONEMORE', 0)), bench.hear(good())]).toEqual(['oversized', null]);
  });
});

describe('advice', () => {
  test('a limit goes out in amperes, with its end, in metres along the journey', () => {
    const bench = groundOnBench();
    bench.hear(statusReport('2U23', 0, { segment: 'SEG2' }));
    bench.ground.send([parameter('2U23', 1)]);
    const { topic, journey } = bench.lastSent();
    expect(topic).toBe('90940/4/event/9999/2U23_2026-12-21/cab1');
    const times = { startMs: Date.parse('2026-12-21T08:00:00Z'), endMs: Date.parse('2026-12-21T08:09:00Z') };
    expect(journey.limits).toEqual([
      { startM: 69_000, endM: 78_000, maxCurrentA: 150, reason: 'Low line voltage', ...times },
    ]);

    bench.clock.nowS += 540;
    bench.hear(journeyRequest('2U23'));
    expect(bench.lastSent().journey.limits).toEqual([]);
  });

  test('a negative limit is never sent', () => {
    const bench = groundOnBench();
    bench.hear(statusReport('1S10', 0));
    expect(() => bench.ground.send([parameter('1S10', 1, { currentA: -1 })])).toThrow(/negative/);
    expect(bench.published).toEqual([]);
  });

  test('it is sent again until the cab confirms it, and after an outage', () => {
    const bench = groundOnBench();
    const second = (versionInUse) => bench.hear(statusReport('1S10', 0, { atS: ++bench.clock.nowS, versionInUse }));
    second();
    bench.ground.send([parameter('1S10', 7)]);
    const { version } = bench.lastSent().journey;
    for (let count = 0; count < 11; count++) second();
    expect(bench.published.length).toBe(3);
    for (let count = 0; count < 11; count++) second(version);
    bench.ground.send([parameter('1S10', 7)]);
    expect([bench.published.length, bench.delivered.at(-1).confirmedVersion]).toEqual([3, 7]);
    bench.ground.reconnected();
    expect([bench.published.length, bench.lastSent().journey.version]).toEqual([4, version]);
  });

  test("its version goes above one that the cab holds from elsewhere, and no other train's does", () => {
    const bench = groundOnBench();
    bench.hear(statusReport('1S10', 0, { versionInUse: 3e9 }));
    bench.ground.send([parameter('1S10', 1)]);
    expect(bench.lastSent().journey.version).toBe(3e9 + 1);
    bench.hear(journeyRequest('2D21'));
    expect(bench.lastSent().journey.version).toBeLessThan(3e9);
  });

  test('a second device cannot move its version, and the highest that a cab may bring does not lock it out', () => {
    const bench = groundOnBench();
    bench.hear(statusReport('1S10', 0));
    bench.hear(journeyRequest('1S10', 4e9, { device: 'other' }));
    expect(bench.lastSent().journey.version).toBeLessThan(4e9);
    bench.hear(journeyRequest('1S10', 4e9));
    expect(bench.hear(statusReport('1S10', 0, { versionInUse: bench.lastSent().journey.version }))).toBeNull();
  });

  test('after a restart it is sent again under a higher version, unless it has ended or was for another day', () => {
    const store = temporaryStore();
    const start = (context) => groundOnBench({ memory: new IssuedProfiles(store, DAY.date, context) });
    const before = start('same');
    before.hear(statusReport('1S10', 0));
    for (let version = 1; version <= 50; version++) before.ground.send([parameter('1S10', version)]);
    const held = before.lastSent().journey;
    expect([start('other').ground.restore(EIGHT_S), start('same').ground.restore(EIGHT_S + 540)]).toEqual([[], []]);

    const after = start('same');
    expect(after.ground.restore(EIGHT_S)).toEqual([parameter('1S10', 50)]);
    after.hear(statusReport('1S10', 0, { versionInUse: held.version }));
    expect(after.lastSent().journey).toEqual({ ...held, version: held.version + 1 });
    expect(after.delivered[0].confirmedVersion).toBe(50);
  });
});
