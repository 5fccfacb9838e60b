import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { forEachLine } from '../../electron/formats/import/lines.ts';
import { importFile } from '../../electron/formats/import/import-file.ts';
import { bounded } from '../../electron/formats/import/source.ts';
import { callsOf, cifFile, cifScenario, cifSchedule, importContent, notesOf, refusal } from '../support/importing.ts';
import { requireReference, scenarioNamed } from '../support/scenarios.ts';

/** A Wednesday. */
const DATE = '2024-05-15';
const scenario = cifScenario();
const imported = async (content, options = {}, mappings = []) =>
  (await importContent(content, { date: DATE, ...options }, scenario, mappings.length > 0 ? mappings : undefined))
    .result;
const timetableOf = async (...schedules) => (await imported(cifFile(...schedules))).scenario.timetable;
const leaving = (time, details) => cifSchedule('A00001', [`ALD ${time}`, 'BRM 2300'], details);
const departures = async (...schedules) => (await timetableOf(...schedules)).map(({ calls }) => calls[0].depart);

describe("Network Rail's update of March 2017", () => {
  const importReference = async (context, name, date, more = {}) => {
    const [path, into] = [requireReference(context, 'data', 'cif', name), scenarioNamed('east-coast-day', context)];
    return { into, ...(await importFile({ path, file: name, scenario: into, options: { date, ...more } })).result };
  };
  const UPDATE = 'cif_all_update_daily-toc-update-wed.cif.gz';

  const AS_REQUIRED = ['G47193', 'G47202', 'H15791', 'H15793'];

  test('a selection from it gives the East Coast day, less the paths that run as required', async (context) => {
    const { into, scenario } = await importReference(context, 'ecml-south-2017-05-29.subset.cif', '2017-05-29');
    expect(scenario.timetable).toMatchObject(into.timetable.filter(({ id }) => !AS_REQUIRED.includes(id)));
    expect(scenario.timetable).toHaveLength(142);
  });

  test('of two alternatives for one freight train, one is taken, at its own speed', async (context) => {
    const { scenario } = await importReference(context, UPDATE, '2017-05-29', { asRequired: true });
    const taken = scenario.timetable.filter(({ id }) => AS_REQUIRED.includes(id));
    expect(taken.map(({ id }) => id).sort()).toEqual(AS_REQUIRED.slice(0, 3));
    expect(taken.find(({ id }) => id === 'H15791').maxSpeedKmh).toBe(96.561);
  });

  test.for([
    ['2017-05-28', 38],
    ['2017-05-29', 142],
    ['2017-05-30', 18],
  ])('on %s, %i services leave their origin', async ([date, count], context) => {
    const result = await importReference(context, UPDATE, date);
    const [, fromTheDayBefore = 0] = /(\d+) trains? left on/.exec(notesOf(result)) ?? [];
    expect(result.imported.timetable - fromTheDayBefore).toBe(count);
  });
});

describe('which schedule holds', () => {
  test('a cancellation beats an overlay, which beats a new schedule, which beats the permanent one, in any order', async () => {
    const [P, N, O] = [leaving('0800', { stp: 'P' }), leaving('0900', { stp: 'N' }), leaving('1000', { stp: 'O' })];
    expect(await departures(N, P)).toEqual(['09:00:00']);
    expect(await departures(P, O, N)).toEqual(['10:00:00']);
    expect(await departures(cifSchedule('A00001', [], { stp: 'C' }), O, P)).toEqual([]);
  });

  test('only on its dates and days', async () => {
    const overlays = [{ days: '1101111' }, { from: '240516' }, { from: '240102', to: '240514' }];
    expect(
      await departures(leaving('0800'), ...overlays.map((when) => leaving('1000', { stp: 'O', ...when }))),
    ).toEqual(['08:00:00']);
    expect(await departures(leaving('0800', { from: '240515', to: '240515', days: '0010000' }))).toEqual(['08:00:00']);
    expect(await departures(leaving('0800', { from: '991231', to: '999999' }))).toEqual(['08:00:00']);
  });

  test('a revision replaces it, even with one that no longer applies, and a deletion uncovers the one beneath', async () => {
    expect(await departures(leaving('0800'), leaving('0805', { transaction: 'R' }))).toEqual(['08:05:00']);
    expect(await departures(leaving('0800'), leaving('0805', { transaction: 'R', to: '240301' }))).toEqual([]);
    const deletion = cifSchedule('A00001', [], { transaction: 'D', stp: 'O' });
    expect(await departures(leaving('0800'), leaving('1000', { stp: 'O' }), deletion)).toEqual(['08:00:00']);
  });
});

describe('services', () => {
  test('keep half minutes and a blank headcode, and count days from the origin', async () => {
    const stops = ['FARAWAY 2350', 'ALD /0004H', 'BRM 0020 0021H', 'SIDING /0030', 'CRS 0040 0041', 'BEYOND 0100'];
    expect(await timetableOf(cifSchedule('A00001', stops, { headcode: '', from: '240515' }))).toEqual([
      {
        id: 'A00001',
        headcode: '',
        stock: 'regional',
        track: 'down',
        calls: [
          { at: 'ALD', pass: '24:04:30' },
          { at: 'BRM', arrive: '24:20:00', depart: '24:21:30' },
          { at: 'CRS', arrive: '24:40:00' },
        ],
      },
    ]);
  });

  test('a reversal starts another, with the power in force there', async () => {
    const [out, back] = await timetableOf(
      cifSchedule('A00001', ['ALD 0800', 'BRM /0815', '>E', 'CRS 0830 0840', 'BRM#2 0900']),
    );
    expect(out).toMatchObject({ id: 'A00001', stock: 'regional', track: 'down' });
    expect(out.calls.at(-1)).toEqual({ at: 'CRS', arrive: '08:30:00' });
    expect(back).toMatchObject({
      id: 'A00001-2',
      stock: 'high-speed',
      track: 'up',
      calls: [
        { at: 'CRS', depart: '08:40:00' },
        { at: 'BRM', arrive: '09:00:00' },
      ],
    });
  });

  test('two visits running to one station are one stop', async () => {
    const [{ calls }] = await timetableOf(
      cifSchedule('A00001', ['ALD 0800', 'BRM 0815 0816', 'SIDING 0818 0822', 'BRM#2 0824 0825', 'CRS 0840']),
    );
    expect(calls[1]).toEqual({ at: 'BRM', arrive: '08:15:00', depart: '08:25:00' });
  });

  test('take the first timing load that matches, and what is left out is counted', async () => {
    const stops = ['ALD 0800', 'BRM 0815'];
    const result = await imported(
      cifFile(
        cifSchedule('A00001', stops, { load: '390' }),
        cifSchedule('A00002', ['FARAWAY 0700', '>E', 'ALD 0805 0806', '>D', 'BRM 0820'], { power: 'D' }),
        cifSchedule('A00003', stops, { power: 'DMU' }),
        cifSchedule('A00004', stops, { power: 'DMU' }),
        cifSchedule('A00005', ['ALD 0800', 'FARAWAY 0900']),
      ),
    );
    expect(result.scenario.timetable.map(({ id, stock }) => [id, stock])).toEqual([
      ['A00001', 'high-speed'],
      ['A00002', 'high-speed'],
    ]);
    expect(result.skipped).toEqual([
      { reason: 'no timing load matches power type DMU', count: 2 },
      { reason: "visits fewer than two of the scenario's stations", count: 1 },
    ]);
  });
});

describe("the railway's habits", () => {
  const direct = cifSchedule('A00001', ['ALD 0800', 'BRM /0814', 'CRS /0827', 'DNM 0844']);
  const stationsOf = async (stops, details) =>
    Object.fromEntries(
      (await timetableOf(direct, cifSchedule('A00002', stops, details)))
        .slice(1)
        .map(({ id, calls }) => [id, calls.map(({ at }) => at).join()]),
    );

  test.each([
    [
      'leaves and comes back',
      ['ALD 0900', 'BRM /0914', 'LOOP /0925', 'FAR 0950 0952', 'DNM 1030'],
      { A00002: 'ALD,BRM' },
    ],
    [
      'goes round between two stations',
      ['ALD 0900', 'BRM /0914', 'FAR 0950 0952', 'CRS /1030', 'DNM 1045'],
      { A00002: 'ALD,BRM', 'A00002-2': 'CRS,DNM' },
    ],
    ['passes points that are not listed', ['ALD 0900', 'JN1 /0905', 'JN2 /0910', 'CRS 0927'], { A00002: 'ALD,CRS' }],
    ['waits in a loop', ['ALD 0900', 'LOOP 0910 1010', 'BRM 1020'], { A00002: 'ALD,BRM' }],
    [
      'changes to diesel between stations',
      ['ALD 0900', 'BRM /0914', '>D', 'YARD 0920 0930', 'CRS 0945'],
      { A00002: 'ALD,BRM' },
    ],
    [
      'is a diesel in the middle',
      ['ALD 0900', '>D', 'BRM 0915 0916', '>E', 'CRS 0930 0931', 'DNM 0950'],
      { A00002: 'ALD,BRM', 'A00002-2': 'CRS,DNM' },
    ],
  ])('a train that %s', async (_name, stops, expected) => {
    expect(await stationsOf(stops)).toEqual(expected);
  });

  test("a nightly train is there twice, and yesterday's counts from its first station after midnight", async () => {
    const timetable = await timetableOf(cifSchedule('A00001', ['ALD 2340', 'BRM 2359 0001', 'CRS 0020']));
    expect(callsOf(timetable)).toEqual({
      'A00001-prev': [
        ['BRM', 'depart 00:01:00'],
        ['CRS', 'arrive 00:20:00'],
      ],
      A00001: [
        ['ALD', 'depart 23:40:00'],
        ['BRM', 'arrive 23:59:00 depart 24:01:00'],
        ['CRS', 'arrive 24:20:00'],
      ],
    });
  });

  test("yesterday's cancellation holds after midnight", async () => {
    const cancelled = cifSchedule('A00001', [], { stp: 'C', from: '240514', to: '240514' });
    expect(await departures(cifSchedule('A00001', ['FAR 2340', 'ALD 0005 0006', 'BRM 0020']), cancelled)).toEqual([
      '24:06:00',
    ]);
  });

  test('paths that run as required are taken on request, but not beside a train with their times', async () => {
    const path = (uid, stops, runs) => cifSchedule(uid, stops, { runs });
    const file = cifFile(
      path('A00000', ['ALD 0800', 'BRM /0814', 'YARD 0830'], 'Y'),
      direct,
      path('A00003', ['ALD 0900', 'BRM 0915'], 'DQ'),
    );
    expect((await imported(file)).skipped).toEqual([{ reason: 'runs only as required (Q or Y)', count: 2 }]);
    expect((await imported(file, { asRequired: true })).scenario.timetable.map(({ id }) => id)).toEqual([
      'A00001',
      'A00003',
    ]);
  });

  test('a time typed backwards leaves the train out by name, unless it is beyond the corridor', async () => {
    const result = await imported(
      cifFile(
        cifSchedule('A00001', ['ALD 0800', 'BRM 0759']),
        cifSchedule('A00002', ['ALD 0900', 'BRM 0915 0916', 'FAR 0830']),
      ),
    );
    expect(result.scenario.timetable.map(({ id }) => id)).toEqual(['A00002']);
    expect(notesOf(result)).toMatch('line 4: schedule "A00001" at "BRM": 0759 is earlier than the time before it');
  });

  test('a station is mapped to its TIPLOC, and an electric train with no timing load to a stock', async () => {
    const file = cifFile(cifSchedule('A00001', ['ALDWICK 0800', 'BRM 0815'], { power: 'ED', load: '88' }));
    const asked = await importContent(file, { date: DATE }, scenario);
    expect(asked.stops).toEqual(['ALDWICK']);
    expect(asked.names).toContainEqual({ kind: 'stop', name: 'Aldwick', to: '', recognised: false });
    const mappings = [
      { kind: 'stop', name: 'Aldwick', to: 'ALDWICK' },
      { kind: 'stock', name: 'ED 88', to: 'high-speed' },
    ];
    expect((await imported(file, {}, mappings)).scenario.timetable).toMatchObject([
      { stock: 'high-speed', calls: [{ at: 'ALD' }, { at: 'BRM' }] },
    ]);
  });

  test('the trains are driven to their times, unless the scenario says otherwise', async () => {
    const drivingIn = async (into) =>
      (await importContent(cifFile(direct), { date: DATE }, into)).result.scenario.control.driving;
    expect(await drivingIn(scenario)).toBe('timetable');
    expect(await drivingIn({ ...scenario, control: { ...scenario.control, driving: 'fastest' } })).toBe('fastest');
  });
});

describe('files', () => {
  const text = cifFile(cifSchedule('A00001', ['ALD 0800', 'BRM /0815H', 'CRS 0830']));
  const bytes = Buffer.from(text);

  test.each([
    ['gzipped', gzipSync(bytes)],
    ['zipped among others', zipSync({ 'RJTTF1.MSN': Buffer.from('stations'), 'RJTTF1.MCA': bytes })],
    ['zipped without compression', zipSync({ day: bytes }, { level: 0 })],
    ['with trimmed lines and no last line end', text.replace(/ +$/gm, '').trim()],
    ['with Windows line ends and a byte-order mark', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['as UTF-16', iconv.encode(text, 'utf-16le', { addBOM: true })],
    ['under a comment', `/!! Start of file\n${text}`],
  ])('%s is the same', async (_name, content) => {
    const plain = await imported(text);
    expect(plain.imported).toEqual({ timetable: 1 });
    expect(await imported(content)).toEqual(plain);
  });

  test.each([
    [gzipSync(bytes).subarray(0, 90), 'damaged or incomplete'],
    [zipSync({ 'a.cif': bytes }).subarray(0, 90), 'damaged or incomplete'],
    [
      Buffer.from(
        Buffer.from(zipSync({ 'a.cif': bytes }, { level: 0 }))
          .toString('latin1')
          .replace('0830', '0831'),
        'latin1',
      ),
      'damaged',
    ],
    [zipSync({ 'a.cif': bytes, 'b.cif': bytes }), 'several files (a.cif, b.cif)'],
    [
      text.replace('0815H', '0875H'),
      'input:4: schedule "A00001" at "BRM": expected a time as HHMM or HHMMH, found "0875H"',
    ],
    [text.replace('241231', '241331'), 'input:2: schedule "A00001": expected an end date'],
    [text.slice(0, text.indexOf('LT')), 'input:2: schedule "A00001": it has no terminating LT record'],
    [text.replace('LIBRM', 'QQBRM'), 'input:4: "QQBRM'],
    [text.replaceAll('\n', '').repeat(20), 'longer than the limit of 4096'],
  ])('damage is named (%#)', async (content, expected) => {
    expect(await refusal(() => imported(content))).toMatch(expected);
  });

  test('the date is asked for, and an empty result says why', async () => {
    expect(await importContent(text)).toMatchObject({ kind: 'cif', questions: [{ option: 'date' }], result: null });
    const why = async (date, into) => (await importContent(text, { date }, into)).result.warnings[0].cause;
    expect(await why('2031-01-01', scenario)).toMatch('no schedule in the file applies on 2031-01-01');
    expect(await why(DATE, { ...scenario, timingLoads: undefined })).toMatch('has no timingLoads');
  });

  test('lines are the same wherever the pieces of the stream end', async () => {
    const lines = [];
    await forEachLine(
      [...Buffer.from('ab\r\nc\rd\n\ne')].map((byte) => Buffer.of(byte)),
      'f',
      (line, number) => lines.push([number, line]),
    );
    expect(lines).toEqual([
      [1, 'ab'],
      [2, 'c'],
      [3, 'd'],
      [4, ''],
      [5, 'e'],
    ]);
  });

  test('unpacking stops at the limit', async () => {
    async function* endless() {
      for (;;) yield Buffer.alloc(2 ** 19);
    }
    expect(await refusal(() => Array.fromAsync(bounded(endless(), 2 ** 21, 'f')))).toMatch('limit of 2 MB');
  });
});
