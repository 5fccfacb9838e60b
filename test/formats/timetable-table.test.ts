import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { parseClock } from '../../shared/clock.ts';
import { callsOf, importContent, notesOf, refusal } from '../support/importing.ts';
import { casePath, scenarioNamed } from '../support/scenarios.ts';

const CSV = readFileSync(casePath('timetable.csv'), 'utf8').replaceAll('\r', '');
const ROWS = CSV.trim()
  .split('\n')
  .map((line) => line.split(','));
const scenario = scenarioNamed('representative');
const timetableOf = async (content, options, into = scenario) =>
  (await importContent(content, options, into)).result.scenario.timetable;
const joined = (rows, separator = ',') => rows.map((cells) => cells.join(separator)).join('\n');
const withTimes = (write, text = CSV) => text.replace(/(\d\d):(\d\d):(\d\d)/g, write);
const dayFraction = (time) => parseClock(time) / 86_400;
const SEMICOLONS = joined(ROWS, ';');

const EXPECTED = [
  {
    id: '1S10',
    stock: 'high-speed',
    track: 'down',
    calls: [
      { at: 'ALD', depart: '08:00:00' },
      { at: 'BRM', pass: '08:13:30' },
      { at: 'CRS', arrive: '08:26:30', depart: '08:28:00' },
      { at: 'DNM', arrive: '08:43:00' },
    ],
  },
  {
    id: '2D21',
    stock: 'regional',
    track: 'down',
    calls: [
      { at: 'ALD', depart: '08:04:00' },
      { at: 'BRM', arrive: '08:19:00', depart: '08:20:00' },
      { at: 'CRS', arrive: '08:35:00', depart: '08:36:00' },
      { at: 'DNM', arrive: '08:52:00' },
    ],
  },
  {
    id: '2U23',
    stock: 'regional',
    track: 'up',
    calls: [
      { at: 'DNM', depart: '23:40:00' },
      { at: 'CRS', arrive: '23:55:00', depart: '23:56:00' },
      { at: 'BRM', arrive: '24:11:00', depart: '24:12:00' },
      { at: 'ALD', arrive: '24:27:00' },
    ],
  },
];

describe('CSV', () => {
  const half = (mark) => (_time, h, m, s) => `${h}:${m}${s === '30' ? mark : ''}`;
  const compact = (_time, h, m, s) => `${h}${m}${s === '30' ? 'H' : ''}`;
  test.each([
    ['the clean file', CSV],
    ['a byte-order mark and Windows line ends', `\uFEFF${CSV.replaceAll('\n', '\r\n')}`],
    ["Excel's Unicode text", iconv.encode(joined(ROWS, '\t'), 'utf-16le', { addBOM: true })],
    ['semicolons, announced', `sep=;\n${SEMICOLONS}`],
    ['gzip', gzipSync(CSV)],
    [
      'quotes and spaces',
      joined(
        ROWS.map((cells) => cells.map((cell) => `"${cell}"`)),
        ', ',
      ),
    ],
    ['capitals', CSV.toUpperCase()],
    ['columns in reverse', joined(ROWS.map((cells) => cells.toReversed()))],
    ['other headings', CSV.replace(/.*/, 'Train ID,Rolling Stock,Track,Station,Arrival time,Dep.,Passing_Time')],
    [
      'title rows, blank rows and a footer',
      `Timetable, May\n"Issue 2, draft"\n\n${CSV.replaceAll('\n2', '\n,,,,,,\n\n2')}\nEnd of report\n`,
    ],
    ['a header on every page', CSV.replace('2U23', `${ROWS[0]}\n2U23`)],
    [
      'a train named only on its first row',
      joined(ROWS.map((cells, row) => (cells[0] === ROWS[row - 1]?.[0] ? ['', '', '', ...cells.slice(3)] : cells))),
    ],
    ['trains interleaved', joined([0, 1, 5, 2, 6, 9, 3, 7, 10, 4, 8, 11, 12].map((row) => ROWS[row]))],
    ['dashes for nothing', joined(ROWS.map((cells) => cells.map((cell) => cell || '–')))],
    ['no track column', joined(ROWS.map((cells) => cells.toSpliced(2, 1)))],
    ['station names', CSV.replaceAll('ALD', 'aldwick').replaceAll('BRM', 'Bramcote  Road')],
    ['8:04', withTimes((time) => time.replace(/^0/, '').replace(/:00$/, ''))],
    ['08:04½ in a Windows code page', iconv.encode(withTimes(half('½')), 'windows-1252')],
    ['08:04½ in a DOS code page', iconv.encode(withTimes(half('½')), 'cp850')],
    ['0804H', withTimes(compact)],
    ['804, with the zeros dropped', withTimes((...parts) => compact(...parts).replace(/^0+/, ''))],
    ['08.04', withTimes((_time, h, m, s) => `${h}.${m}${s === '30' ? '.30' : ''}`)],
    ['8:04:00 AM', withTimes((_time, h, m, s) => `${h % 12 || 12}:${m}:${s} ${h < 12 ? 'AM' : 'PM'}`)],
    [
      'fractions of a day with decimal commas',
      withTimes((time) => dayFraction(time).toFixed(8).replace('.', ','), SEMICOLONS),
    ],
    ['08+04 for empty trains', withTimes((_time, h, m, s) => `${h}+${m}${s === '30' ? '½' : ''}`)],
    ['units on a second row', CSV.replace('\n', '\n,,,,hh:mm:ss,hh:mm:ss,hh:mm:ss\n')],
    [
      'working and public times',
      joined(ROWS.map((cells, row) => [row ? '12:00' : 'Public dep', ...cells])).replace('depart', 'WTT dep'),
    ],
    [
      'passes under Dep/Pass',
      joined(ROWS.map((cells, row) => [...cells.slice(0, 5), row ? cells[5] + cells[6] : 'Dep/Pass'])),
    ],
    [
      'a row for each arrival and departure',
      `train,stock,track,location,event,time\n${joined(ROWS.slice(1).flatMap((cells) => ['arr', 'dep', 'pass'].flatMap((event, at) => (cells[4 + at] ? [[...cells.slice(0, 4), event, cells[4 + at]]] : []))))}`,
    ],
    ['times past 24:00', CSV.replaceAll(',00:', ',24:')],
    ['full dates', withTimes((time, h) => `2024-05-${h === '00' ? 16 : 15} ${time}`)],
    ["a database's empty date", withTimes((time) => `30/12/1899 ${time}`)],
  ])('%s', async (_name, content) => {
    expect(await timetableOf(content)).toEqual(EXPECTED);
  });

  test("the code page is told by the scenario's station names", async () => {
    const stations = scenario.route.stations.map((station) =>
      station.id === 'BRM' ? { ...station, name: 'Łódź Żabieniec' } : station,
    );
    const content = iconv.encode(CSV.replaceAll('BRM', 'Łódź Żabieniec'), 'windows-1250');
    expect(await timetableOf(content, {}, { ...scenario, route: { ...scenario.route, stations } })).toEqual(EXPECTED);
  });

  test('headcodes and dwells are taken, and a column that is not is named', async () => {
    const { result } = await importContent(
      'train,headcode,stock,location,depart,dwell (s),notes\n007,1E05,regional,ALD,8:00,,x\n,,,BRM,,45,\n,,,CRS,,,',
    );
    const calls = [{ at: 'ALD', depart: '08:00:00' }, { at: 'BRM', dwellS: 45 }, { at: 'CRS' }];
    expect(result.scenario.timetable).toEqual([
      { id: '007', headcode: '1E05', stock: 'regional', track: 'down', calls },
    ]);
    expect(result.warnings).toEqual([{ place: 'row 1', cause: 'not used: the column "notes"' }]);
  });

  test.each([
    ['08:19:00', '8.19', 'row 7, column arrive: "8.19" is ambiguous'],
    ['08:19:00', '8', 'row 7, column arrive: "8" is ambiguous'],
    ['08:19:00', '08:79', 'row 7, column arrive: "08:79" is not a time'],
    ['08:35:00', '08:15:00', `row 8, column arrive: "08:15:00" is before the train's previous time, 08:20:00`],
    ['08:35:00', '20:45:00', `row 8, column depart: "08:36:00"`],
    ['BRM', 'Bramcote Rd', 'row 3, column location: unknown station "Bramcote Rd"; did you mean "Bramcote Road"?'],
    [/high-speed/g, 'steam', 'row 2, column stock: unknown stock "steam"'],
    ['regional,down,CRS', 'high-speed,down,CRS', 'row 8, column stock: train "2D21" has the stock "regional" above'],
    [/,up,/g, ',down,', 'row 10, column track: train "2U23": runs from DNM'],
    ['ALD,,08:04:00', 'ALD,08:04:00,', 'row 6, column depart: train "2D21": the first call needs depart'],
    [/$/, '9Z99,regional,down,ALD,,09:00,', 'row 14: train "9Z99": needs at least two rows'],
    [/1S10/g, '1.00E+05', 'row 2, column train: a spreadsheet has made the number'],
    ['08:19:00,', '0,346528,0,', 'row 7: has more cells than the header'],
    ['2D21', '"2D21', 'row 6: a quotation mark is never closed'],
    ['pass', 'departure', 'row 1, column depart: a second column has the same meaning'],
    ['08:19:00', '#N/A', 'row 7, column arrive: the cell holds the error "#N/A"'],
    ['08:13:30', 'Aug-14', 'row 3, column pass: "Aug-14" is a date, which a spreadsheet makes of a passing time'],
    ['08:43:00', '32:43:00', 'row 5, column arrive: "32:43:00" is 24 h 15 min after the previous time of train "1S10"'],
    ['location', 'where', 'no header row was found'],
    [/\n.*/gs, '', 'there are no trains under this header'],
  ])('%s written as %s is refused by its row', async (from, to, expected) => {
    expect(await refusal(() => importContent(CSV.replace(from, to)))).toMatch(expected);
  });

  test('a name that two stations share is ambiguous', async () => {
    const stations = scenario.route.stations.map((station) => ({ ...station, name: 'Newport' }));
    const into = { ...scenario, route: { ...scenario.route, stations } };
    expect(await refusal(() => importContent(CSV.replace('BRM', 'Newport'), {}, into))).toMatch(
      'row 3, column location: "Newport" could be ALD or BRM',
    );
  });
});

describe('a column for each train', () => {
  const TRAINS = {
    '1S10': [
      ['ALD', 'depart 08:00:00'],
      ['BRM', 'pass 08:14:30'],
      ['CRS', 'arrive 08:27:00'],
    ],
    '2D21': [
      ['ALD', 'depart 08:05:00'],
      ['BRM', 'arrive 08:20:00 depart 08:21:00'],
      ['CRS', 'arrive 08:36:00'],
    ],
  };
  test.each([
    'Miles;Station;;1S10;2D21\n0;Aldwick;d;08.00;08.05\n20;Bramcote Road;a;..;08.20\n;;plat;1;2\n;;d;08/14½;08.21\n41;Carsdale;a;08.27;08.36',
    'Train,1S10,2D21\nTiming load,800,387\nAldwick dep,0800,0805\nBramcote Road arr,|,0820\nBramcote Road dep,08/14H,0821\nCarsdale arr,0827,0836',
    ',1S10,2D21,Remarks\nALD,8:00,8:05,checked\nBRM,,8:20\nBRM,8/14½,8:21\nCRS,8:27,8:36',
    'Headcode,,1S10\nALD,dep,0800\nBRM,pass,0814H\nCRS,dep,0827\n\nPage 2\nHeadcode,,2D21\nALD,dep,0805\nBRM,arr,0820\n,dep,0821\nCRS,arr,0836',
  ])('%j', async (text) => {
    expect(callsOf(await timetableOf(text, { stock: 'regional' }))).toEqual(TRAINS);
  });

  test('a headcode may be used twice, and a fault names its cell', async () => {
    const text = 'Train,,2D21,2D21\nALD,dep,0805,0905\nBRM,arr,0820,0920';
    expect(await timetableOf(text, { stock: 'regional' })).toMatchObject([
      { id: '2D21' },
      { id: '2D21-2', headcode: '2D21' },
    ]);
    expect(await refusal(() => importContent(text.replace('0920', '0975')))).toMatch(
      'row 3, column D (2D21-2): "0975" is not a time',
    );
  });
});

describe('what the scenario does not know', () => {
  const TEXT = 'train,stock,location,arr,dep\n1A,Class 800,London,,7:00\n,,Aldwick Parkway,7:58,8:00\n,,BRM,8:20,';

  test('is offered once each, and then read as it is mapped', async () => {
    const { names, faults } = await importContent(TEXT, {}, scenario, []);
    expect(names.filter(({ to }) => to === null).map(({ name }) => name)).toEqual([
      'Class 800',
      'London',
      'Aldwick Parkway',
    ]);
    expect(faults).toHaveLength(3);
    const mappings = [
      { kind: 'station', name: 'london', to: '' },
      { kind: 'station', name: 'Aldwick Parkway', to: 'ALD' },
      { kind: 'stock', name: 'Class 800', to: 'from-another-scenario' },
    ];
    const { result } = await importContent(TEXT, { stock: 'high-speed' }, scenario, mappings);
    expect(result.scenario.timetable).toMatchObject([
      { stock: 'high-speed', calls: [{ at: 'ALD', depart: '08:00:00' }, { at: 'BRM' }] },
    ]);
    expect(notesOf(result)).toMatch('The stock "Class 800" is taken as high-speed');
  });

  test('the stock is asked for where the table has none', async () => {
    const { questions } = await importContent('train,location,dep\n1A,ALD,8:00\n1A,BRM,');
    expect(questions).toMatchObject([{ option: 'stock', choices: ['high-speed', 'regional'] }]);
  });
});

test.each([
  [['2A01', '100'], ['2A01', '1E02'], 'is restored'],
  [['2000000', '3000000.0'], ['2E06', '3E06'], 'is restored'],
  [['1000', '2000'], ['1000', '2000'], '"1000" may be the headcode 1E03'],
  [['1000', '1001'], ['1000', '1001'], /^(?!.*headcode)/s],
])('the trains %j are %j', async (given, ids, said) => {
  const text = `train,location,arr,dep\n${given.map((id) => `${id},ALD,,8:00\n${id},BRM,8:20,`).join('\n')}`;
  const { result } = await importContent(text, { stock: 'regional' });
  expect(result.scenario.timetable.map(({ id }) => id)).toEqual(ids);
  expect(notesOf(result)).toMatch(said);
});

test('a train may change track, and one that crawls is named', async () => {
  const tracks = [...scenario.route.tracks, { id: 'slow', direction: 'increasing' }];
  const text = 'train,track,location,arr,dep\n1A,down,ALD,,8:00\n,slow,BRM,8:20,8:21\n,slow,CRS,18:40,';
  const { result } = await importContent(
    text,
    { stock: 'regional' },
    { ...scenario, route: { ...scenario.route, tracks } },
  );
  expect(result.scenario.timetable[0].calls.map(({ track }) => track)).toEqual([undefined, 'slow', undefined]);
  expect(notesOf(result)).toMatch('train "1A": takes 10 h 19 min over the 33 km from BRM to CRS');
});

describe('xlsx', () => {
  const sheetOf = (timeCell) => [
    ['Timetable'],
    [],
    ...ROWS.map((cells) => cells.map((cell) => (cell.includes(':') ? timeCell(cell) : cell || null))),
  ];
  const asText = sheetOf((time) => time);
  const workbook = (sheets) =>
    writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
  const altered = (bytes, part, change) => {
    const parts = unzipSync(bytes);
    return zipSync({ ...parts, [part]: strToU8(change(strFromU8(parts[part]))) });
  };

  test.each([
    ['text', (time) => time],
    ['time cells', (time) => ({ value: dayFraction(time), type: Number, format: 'hh:mm:ss' })],
    [
      'elapsed-time cells',
      (time) => ({ value: dayFraction(time.replace(/^00/, '24')), type: Number, format: '[h]:mm:ss' }),
    ],
    ['unformatted fractions of a day', (time) => dayFraction(time)],
    [
      'dates with times',
      (time) => ({
        value: new Date(`2024-05-${time < '01' ? 16 : 15}T${time}Z`),
        type: Date,
        format: 'dd/mm/yyyy hh:mm',
      }),
    ],
  ])('with times as %s', async (_name, timeCell) => {
    expect(await timetableOf(await workbook({ Notes: [['Read me']], Trains: sheetOf(timeCell) }))).toEqual(EXPECTED);
  });

  test('in the 1904 date system', async () => {
    const bytes = await workbook({
      Trains: sheetOf((time) => ({ value: dayFraction(time), type: Number, format: 'hh:mm:ss' })),
    });
    const old = altered(bytes, 'xl/workbook.xml', (xml) =>
      xml.replace(
        /(<workbookPr[^>]*>)?<bookViews|(<workbookPr[^>]*>)?<sheets/,
        (found) => `<workbookPr date1904="1"/>${found.slice(found.lastIndexOf('<'))}`,
      ),
    );
    expect(strFromU8(unzipSync(old)['xl/workbook.xml'])).toMatch('date1904');
    expect(await timetableOf(old)).toEqual(EXPECTED);
  });

  test('asks which of two timetables is meant, and names sheet and row in a fault', async () => {
    const bytes = await workbook({ Monday: asText, Sunday: sheetOf((time) => time.replace('08:19:00', 'soon')) });
    expect((await importContent(bytes)).questions).toMatchObject([{ option: 'sheet', choices: ['Monday', 'Sunday'] }]);
    expect(await timetableOf(bytes, { sheet: 'monday' })).toEqual(EXPECTED);
    expect(await refusal(() => importContent(bytes, { sheet: 'Sunday' }))).toMatch(
      'sheet Sunday, row 9, column arrive: "soon" is not a time',
    );
  });

  test('a stray value far out, and the old format, are refused by name', async () => {
    const stray = '<row r="400000"><c r="XFD400000"><v>1</v></c></row></sheetData>';
    const bytes = altered(await workbook({ Trains: asText }), 'xl/worksheets/sheet1.xml', (xml) =>
      xml.replace('</sheetData>', stray),
    );
    expect(await refusal(() => importContent(bytes))).toMatch('more cells than the limit');
    expect(await refusal(() => importContent(Buffer.from('d0cf11e0a1b11ae1', 'hex')))).toMatch('old .xls workbook');
  });
});
