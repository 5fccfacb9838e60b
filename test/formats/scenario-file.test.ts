import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import {
  formatScenario,
  parseScenario,
  readScenarioFile,
  writeScenarioFile,
} from '../../electron/formats/scenario-file.ts';
import { scenarioJsonSchema } from '../../shared/scenario/json-schema.ts';
import { refusal } from '../support/importing.ts';
import { examplePath, requireReference, ROOT } from '../support/scenarios.ts';
import { temporaryFile, temporaryFolder } from '../support/temporary.ts';

const TEXT = readFileSync(examplePath('representative'), 'utf8');
const CLEAN = parseScenario(TEXT).scenario;
const edited = (...pairs) => pairs.reduce((text, [from, to]) => text.replace(from, to), TEXT);
const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;
const refused = (content) => refusal(() => parseScenario(content, 'a.yaml'));

describe('faults', () => {
  test('are all reported at once, in the order of the file, each with its line and list item', async () => {
    const text = edited(
      ['massT: 480', 'mass: 480'],
      ["'08:04:00'", "'08:64'"],
      ['id: 2D22', 'id: 1S10'],
      ['at: CRS', 'at: CRX'],
      ['feeding: outage', 'feeding: none'],
    );
    expect((await refused(text)).split('\n')).toEqual([
      `a.yaml:${lineOf(text, 'mass:')}: rollingStock[0] (high-speed).mass: unknown key "mass"; did you mean "massT"?`,
      `a.yaml:${lineOf(text, 'CRX')}: timetable[0] (1S10).calls[2].at: unknown station "CRX"; did you mean "CRS"?`,
      `a.yaml:${lineOf(text, '08:64')}: timetable[1] (2D21).calls[0].depart: expected a time as HH:MM or HH:MM:SS, found "08:64"`,
      `a.yaml:${lineOf(TEXT, 'id: 2D22')}: timetable[2] (1S10).id: duplicate id "1S10", already used by timetable[0]`,
      `a.yaml:${lineOf(text, 'feeding: none')}: control.feeding: unknown feeding "none"; choose from normal, outage`,
    ]);
  });

  test.each([
    ['neutralSections:', 'neutralSection:', 'did you mean "neutralSections"'],
    ["depart: '08:00:00'", "departs: '08:00:00'", 'did you mean "depart"'],
    ['km: 33', 'km: 33,5', 'decimal point'],
    ['km: 33', "km: '33'", 'expected a number, found "33"'],
    ['km: 33', 'km: .nan', 'expected a number, found NaN'],
    ['  massT: 480\n', '', 'massT: is required'],
    ['  massT: 480\n', '  massT: 480\n  massT: 481\n', 'the key "massT" is given twice'],
    ['efficiency: 0.87', 'efficiency: 87', 'must be at most 1, found 87'],
    ['role: contact', 'role: wire', 'expected "contact" or "rail"'],
    ['stock: regional', 'stock: Regional', 'unknown stock "Regional"; did you mean "regional"?'],
    [
      '  track: up\n',
      '  track: down\n',
      'timetable[3] (2U23).track: runs from DNM (km 100) to ALD (km 0), against track "down"',
    ],
    ['  track: up\n', '  track: loop\n', 'unknown track "loop"'],
    ['at: CRS', 'at: ALD', 'ALD (km 0) is out of order after BRM (km 33)'],
    ['at: CRS', 'at: BRM', 'at the same km as the call before it'],
    ["ALD, depart: '08:00:00'", 'ALD', 'the first call needs depart'],
    ['BRM, dwellS: 60', "BRM, dwellS: 60, pass: '08:15'", 'is not a stop, so it cannot have dwellS'],
    ['BRM, dwellS: 60', "BRM, arrive: '08:15', depart: '08:14'", 'before it arrives'],
    ['TSC-88, km: 88', 'TSC-88, km: 188', 'km 188 is outside the route'],
    ['id: TSC-88', 'id: FS-ALD', 'already used by supply.feeders[0]'],
    ['fromKm: 20', 'fromKm: 2', 'rows must rise in fromKm, but 2 follows 8'],
    ['fromKm: 0, kmh', 'fromKm: 5, kmh', 'no speed limit before km 5'],
    ['cutOffKv: 12.5', 'cutOffKv: 19', 'must be below derateBelowKv'],
    ['xM: -0.995', 'xM: -2.505', '(down-rail-b).xM: is in the same place as "down-rail-a"'],
    [/ {4}- \{id: up-rail.*\n/g, '', 'track "up" has no rail conductor'],
    ['    bondEveryKm: 1\n', '', 'bondEveryKm: is required for a line given by its conductors'],
    ['  line:\n', '  line:\n    loopOhmPerKm: {resistance: 0.2, reactance: 0.4}\n', 'not both'],
    [
      '  feedings:',
      '  autotransformers: [{id: AT, km: 5, resistanceOhm: 0, reactanceOhm: 1}]\n  feedings:',
      'whose role is feeder',
    ],
    ['[FS-DNM]', '[FS-DMN]', 'did you mean "FS-DNM"'],
    ['[NS-MID]', '[TSC-49]', 'unknown neutral section "TSC-49"'],
    ['  staticCap', '  band: {fromKm: 76, toKm: 52}\n  staticCap', 'must be beyond fromKm'],
    ['scenario/1', 'scenario/2', 'newer than this version'],
    ['headroom-scenario/1', 'other', 'expected "headroom-scenario/1"'],
    ['    bridged: [NS-MID]\n', '', 'feeding "outage" leaves km 50 to 100 dead'],
    ['NS-MID, km: 50', 'NS-MID, km: 33', 'inside neutral section NS-MID'],
    ['permille: 8', 'permille: 80', /train 1S10 stalls at km \d/],
  ])('%s written as %j is one fault', async (from, to, expected) => {
    const message = await refused(edited([from, to]));
    expect(message).toMatch(expected);
    if (!message.includes('stalls')) expect(message).toMatch(/^a\.yaml:\d+: [^\n]+$/);
  });

  test.each([
    ['', 'the file is empty'],
    ['# nothing\n', 'the file is empty'],
    ['train,location\n1S10,ALD\n', 'this is not a scenario'],
    [edited(['  lengthKm', '\tlengthKm']), 'a.yaml:4: YAML is indented with spaces'],
    [edited(['kmh: 160}', 'kmh: 160']), /a\.yaml:1[45]: column \d+: not valid YAML/],
    [Buffer.concat([Buffer.from('name: Łódź\n# '), Buffer.of(0xe9, 10)]), 'a.yaml:2: the file is UTF-8, but'],
    [`${TEXT}---\n${TEXT}`, 'a second document'],
    [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]), 'not a text file'],
    ['['.repeat(100_000), 'deeper than the limit of 32'],
    ['route: &a {x: *a}', 'deeper than the limit of 32'],
    ['route: *missing', 'has no anchor'],
    [
      ['a0: &a0 [x]', ...[...Array(9).keys()].map((n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`)].join(
        '\n',
      ),
      'limit of 250000',
    ],
    [`[${'1,'.repeat(1_400_000)}]`, 'limit of 4000000'],
    [Buffer.alloc(17 * 2 ** 20, ' '), 'limit of 16 MB'],
  ])('a file that cannot be read says why (%#)', async (content, expected) => {
    expect(await refused(content)).toMatch(expected);
  });

  test('a missing file and a folder are named', async () => {
    expect(await refusal(() => readScenarioFile('no-such.yaml'))).toBe(
      'no-such.yaml: cannot be read: there is no such file or folder',
    );
    expect(await refusal(() => readScenarioFile(temporaryFolder()))).toMatch('it is a folder');
  });

  test('times that run backwards, and trains that meet, are only warnings', () => {
    const causes = (...pair) => parseScenario(edited(pair)).warnings.map(({ cause }) => cause);
    expect(causes('BRM, dwellS: 60', "BRM, pass: '07:00'")).toEqual([
      expect.stringContaining('is earlier than 08:00:00'),
    ]);
    expect(causes("'08:00:00'", "'08:04:10'")).toEqual([expect.stringContaining('pass through each other')]);
  });
});

describe('reading', () => {
  const accented = edited(['Aldwick', 'Zürich Höngg']);
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${accented}`)],
    ['Windows line ends', accented.replaceAll('\n', '\r\n')],
    ['old Macintosh line ends', accented.replaceAll('\n', '\r')],
    ['UTF-16', iconv.encode(accented, 'utf-16le', { addBOM: true })],
    ['big-endian UTF-16 without a mark', iconv.encode(accented, 'utf-16be')],
    ['Windows-1252', iconv.encode(accented, 'windows-1252')],
    ['no-break spaces', accented.replace(/(?<=^ *|:) /gm, '\u00a0')],
    ['decomposed accents', accented.normalize('NFD')],
    ['unquoted times under YAML 1.1', `%YAML 1.1\n---\n${accented.replaceAll("'", '')}`],
    ['JSON with tabs', JSON.stringify(parse(accented), null, '\t')],
  ])('%s changes nothing', (_name, content) => {
    const [first, ...others] = CLEAN.route.stations;
    const stations = [{ ...first, name: 'Zürich Höngg' }, ...others];
    expect(parseScenario(content).scenario).toEqual({ ...CLEAN, route: { ...CLEAN.route, stations } });
  });

  test('Russian in a Windows code page is recognised', () => {
    const content = iconv.encode(edited(['Representative corridor', 'Москва Тверь']), 'windows-1251');
    expect(parseScenario(content).scenario.name).toBe('Москва Тверь');
  });

  test('an assumed code page is never silent', () => {
    const [warning] = parseScenario(iconv.encode(accented, 'windows-1252')).warnings;
    expect(warning).toMatchObject({
      line: lineOf(accented, 'Zürich'),
      cause: expect.stringMatching(/windows-1252.*"Zürich"/),
    });
  });

  test.each(['1E21', '1E05', '007', '0x1F', '1.10', 'true', '0o17'])(
    'the unquoted name %s stays as written',
    (name) => {
      const { timetable } = parseScenario(edited(['id: 1S10', `id: ${name}\n  headcode: ${name}`])).scenario;
      expect(timetable[0]).toMatchObject({ id: name, headcode: name });
    },
  );

  test('anchors and merge keys share values, and a blank key is left out', () => {
    const text = edited(
      ['- id: regional', '- &unit\n  id: regional'],
      ['timetable:', '- {<<: *unit, id: double, massT: 400}\ntimetable:'],
      ['id: 1S10', 'id: 1S10\n  headcode:'],
    );
    const { rollingStock, timetable } = parseScenario(text).scenario;
    expect(rollingStock[2]).toEqual({ ...rollingStock[1], id: 'double', massT: 400 });
    expect(timetable).toEqual(CLEAN.timetable);
  });

  test('one track run both ways at 16.7 Hz, as a loop fed from the far end, is allowed with and without trains', () => {
    const supply = {
      ...CLEAN.supply,
      frequencyHz: 16.7,
      line: { loopOhmPerKm: { resistance: 0.1, reactance: 0.15 } },
      feedings: [{ id: 'outage', outOfService: ['FS-ALD'], bridged: ['NS-MID'] }],
    };
    const route = { ...CLEAN.route, tracks: [{ id: 'single', direction: 'both' }] };
    for (const timetable of [[], CLEAN.timetable.map((service) => ({ ...service, track: 'single' }))]) {
      const scenario = { ...CLEAN, route, supply, timetable };
      expect(parseScenario(JSON.stringify(scenario)).scenario).toEqual(scenario);
    }
  });
});

describe('writing', () => {
  test.each(readdirSync(path.dirname(examplePath('x'))).map((name) => path.parse(name).name))(
    '%s reads back as it was',
    (name) => {
      const { scenario } = readScenarioFile(examplePath(name));
      for (const file of [temporaryFile('a.yaml'), temporaryFile('a.json')]) {
        writeScenarioFile(file, scenario);
        expect(readScenarioFile(file).scenario).toEqual(scenario);
        expect(readFileSync(file, 'utf8').startsWith('{')).toBe(file.endsWith('.json'));
      }
    },
  );

  test('the East Coast day reads back as it was', (context) => {
    const { scenario } = readScenarioFile(requireReference(context, 'scenarios', 'east-coast-day.yaml'));
    expect(scenario.timetable.map(({ headcode }) => headcode)).toEqual(expect.arrayContaining(['1E21', '']));
    expect(parseScenario(formatScenario(scenario)).scenario).toEqual(scenario);
  });

  test('other readers of YAML 1.1 and 1.2 get text for every name and time', () => {
    const names = [
      '1E21',
      '007',
      'NO',
      'on',
      'y',
      '~',
      'null',
      '1_000',
      '2017-05-29',
      '.inf',
      '12:30',
      'a, b',
      '#1',
      '- x',
      '<<',
      "it's",
      '0b11',
      'a\nb',
      ' x ',
    ];
    const stations = [...CLEAN.route.stations, ...names.map((name) => ({ id: name, name, km: 1 }))];
    const scenario = { ...CLEAN, route: { ...CLEAN.route, stations } };
    for (const version of ['1.1', '1.2']) expect(parse(formatScenario(scenario), { version })).toEqual(scenario);
  });

  test('a folder that is not there is named', async () => {
    const file = path.join(temporaryFolder(), 'no', 'a.yaml');
    expect(await refusal(() => writeScenarioFile(file, CLEAN))).toBe(
      `${file}: cannot be written: there is no such file or folder`,
    );
  });
});

test('the published JSON Schema is that of the reader', () => {
  const published = readFileSync(path.join(ROOT, 'resources/scenario.schema.json'), 'utf8');
  expect(JSON.parse(published)).toEqual(JSON.parse(scenarioJsonSchema()));
});

test("the manual's example is a sound scenario", () => {
  const [, example] = /```yaml\n(.*?)```/s.exec(readFileSync(path.join(ROOT, 'docs/scenario-file.md'), 'utf8'));
  expect(parseScenario(example)).toMatchObject({ scenario: { name: 'Branch line' }, warnings: [] });
});
