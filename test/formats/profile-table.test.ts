import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { importContent, notesOf, refusal } from '../support/importing.ts';
import { scenarioNamed } from '../support/scenarios.ts';

const scenario = scenarioNamed('representative');
const resultOf = async (text, options) => (await importContent(text, options, scenario)).result;
const pairs = (rows) => rows.map(Object.values);
const gradientsOf = async (text, options) => pairs((await resultOf(text, options)).scenario.route.gradients);
const asked = async (text, options) =>
  (await importContent(text, options, scenario)).questions.map(({ option }) => option);

test.each([
  'fromKm,permille\n0,0\n12.5,5\n40,-2.5',
  'Gradients, down line\n\nGradient (‰);Distance (km)\n0;0\n5;12,5\n−2,5;40',
  'Position [m]\tGrade %\n0\t0\n12500\t0.5\n40000\t-0.25',
  'km,gradient\n0,level\n12.5,1 in 200\n40,-1:400',
  'km,gradient (1 in)\n0,L\n12.5,200 R\n40,400F',
  'Chainage,Grade (mm/m)\nkm 0+000,0\n12.5+00,5\n40+000,-2.5',
  'km,m,‰\n0,0,0\n12,500,5\n40,0,-2.5',
  'km,Gradient,\n,1 in,R/F\n0,,L\n12.5,200,R\n40,400,F',
  'km,Grade %,Remarks\n0,0,level\n12.5,0.5,rising\n40,0.25,falling',
  'km,Direction,‰\n0,,0\n12.5,Up,5\n40,Down,2.5',
  'km,Slope,Gradient ‰,mph\n0,,0,60\n12.5,Up,5,60\n40,Down,2.5,60',
  'Place,km,Gradient,Note\n,[km],[o/oo],checked\n,0,0,\nAldwick,12.5,5,\nCarsdale,40,(2.5),\n,Total,2.5,',
  'km,gradient\n0,0\n12.5,Rise 1 in 200\n40,F 1:400',
  'From station,Length (m),Distance to next,Start km,‰\nA,12500,12.5,0,0\nB,27500,27.5,12.5,5\nC,60000,60,40,-2.5',
  'from km,to km,gradient per mille\n0,12.5,0\n12.5,40,5\n40,100,-2.5',
])('gradients in km: %j', async (text) => {
  expect(await gradientsOf(text)).toEqual([
    [0, 0],
    [12.5, 5],
    [40, -2.5],
  ]);
});

test('58.70 under "miles" is asked about, and never guessed', async () => {
  const text = 'miles,gradient ‰\n0,1\n58.70,2';
  expect(await asked(text)).toEqual(['distanceUnit']);
  expect((await gradientsOf(text, { distanceUnit: 'miles-chains' }))[1][0]).toBeCloseTo(58.875 * 1.609344, 5);
  expect((await gradientsOf(text, { distanceUnit: 'miles' }))[1][0]).toBeCloseTo(58.7 * 1.609344, 5);
});

test.each([
  'Mileage,‰\n0m 0ch,1\n8m 7ch,2\n58m 70ch,3',
  'Miles,Chains,‰\n0,0,1\n8,7,2\n58,70,3',
  'M,Ch,‰\n0,0,1\n8,7,2\n58,70,3',
  'Miles,Yds,‰\n0,,1\n8,154,2\n58,1540,3',
  'Mileage,‰\n0,1\n8m 154y,2\n58 mi 1540 yds,3',
  'Mileage (miles.yards),‰\n0,1\n8.0154,2\n58.154,3',
  'From,,To,,Gradient\nMiles,Chains,Miles,Chains,‰\n0,0,8,7,1\n8,7,58,70,2\n58,70,70,0,3',
  'Mileage (m.ch),‰\n0,1\n8.07,2\n58.7,3',
])('miles and chains that say so need no question: %j', async (text) => {
  expect(await gradientsOf(text)).toEqual([
    [0, 1],
    [13.01557, 2],
    [94.750128, 3],
  ]);
});

test('speeds and gradients without a unit are asked about together', async () => {
  const text = 'km,speed,gradient\n0,100,0.5\n10,,-1\n20,125,';
  expect(await asked(text)).toEqual(['speedUnit', 'gradientUnit']);
  const { route } = (await resultOf(text, { speedUnit: 'mph', gradientUnit: 'percent' })).scenario;
  expect(pairs(route.speedLimits)).toEqual([
    [0, 160.9344],
    [20, 201.168],
  ]);
  expect(pairs(route.gradients)).toEqual([
    [0, 5],
    [10, -10],
  ]);
});

test("a table in the line's own mileage is moved to the route, and clipped to it", async () => {
  const text = 'Mileage,Speed km/h\n20m 0ch,80\n25m 0ch,100\n30m 40ch,200\n120m 0ch,120';
  expect(await asked(text)).toEqual(['origin']);
  const {
    scenario: { route },
    skipped,
  } = await resultOf(text, { origin: '27.40' });
  expect(pairs(route.speedLimits)).toEqual([
    [0, 100],
    [4.828032, 200],
  ]);
  expect(route.gradients).toEqual(scenario.route.gradients);
  expect(skipped).toEqual([{ reason: 'a speed outside the route', count: 2 }]);
});

test('a table of part of the route leaves the rest alone, and says so', async () => {
  const {
    scenario: { route },
    warnings,
  } = await resultOf('from km,to km,limit km/h\n30,35,80');
  expect(pairs(route.speedLimits)).toEqual([
    [0, 160],
    [30, 80],
    [35, 160],
  ]);
  expect(warnings[0].cause).toMatch('covers km 30 to 35');
});

test.each([
  ['m.ch,‰\n0,1\n58.85,2', 'row 3, column m.ch: "58.85" is not miles and chains'],
  ['km,‰\n0,1\n9,2\n8,3', 'row 4, column km: distances must rise'],
  ['km,‰\n0,steep', 'row 2, column ‰: "steep" is not a gradient'],
  ['km,‰\n0,250', 'steeper than the limit'],
  ['km,‰\n0,1\n12,5,2', 'row 3: has more cells than the header'],
  ['metres;‰\n0;1\n12,500;2', 'the comma in "12,500" is ambiguous'],
  ['from km,to km,mph\n0,10,60\n12,20,80', 'row 3, column from km: "12" is not where row 2 ends'],
  ['km,mph\n,60', 'the distance is missing'],
  ['km,‰,mph\n0,1,60\n9,#DIV/0!,60', 'row 3, column ‰: the cell holds the error "#DIV/0!"'],
  ['km,‰,mph\n0,1,60\n9,n/a,60', 'row 3, column ‰: "n/a" is not a gradient'],
  ['km,‰,Rise/Fall\n0,1,R\n9,2,', 'row 3, column ‰: it is not said whether this rises or falls'],
  ['km,‰,Rise/Fall\n0,-1,Rise', '"-1" contradicts "Rise"'],
  ['Miles,Yards,mph\n0,1800,60', 'a mile has 1,760 yards'],
])('%j is refused by its row', async (text, expected) => {
  expect(await refusal(() => resultOf(text))).toMatch(expected);
});

test.each([
  ['km,Up (km/h),Down (km/h)\n0,80,160\n12,90,120', 'not used: the column "Up (km/h)"'],
  ['km,Speed km/h,\n,Up,Down\n0,80,160\n12,90,120', 'not used: the column "Speed km/h Up"'],
  ['Direction,km,km/h\nUp,0,80\nDown,0,160\nDown,12,120\nUp,20,90', 'a row for the up direction: rows 2 and 5'],
])('of speeds by direction the down ones are taken, and the others named: %j', async (text, named) => {
  const result = await resultOf(text);
  expect(pairs(result.scenario.route.speedLimits)).toEqual([
    [0, 160],
    [12, 120],
  ]);
  expect(notesOf(result)).toContain(named);
});

test.each([
  [
    'Line 4\nkm,mph,\n0,60,x\n5,,\n9,70,',
    [
      '"km" is the distance, in km; "mph" is the speed limit, in mph',
      'title: row 1',
      'no gradient: row 4',
      'the column "column C"',
    ],
  ],
  ['km,%\n0,8\n9,-5', ['80 ‰, or 1 in 13; check its unit']],
  ['km,%\n0,0.005\n9,-0.0025', ['the steepest gradient is only 0.05 ‰']],
  ['km,%\n0,0.5%\n9,-0.0025', ['row 3, column %: "-0.0025" is a bare number among percentages']],
  ['m,mph\n0,60\n12,70\n30,80', ['all the rows lie within 0.03 km']],
])('it says what it understood, and what is against common sense: %j', async (text, phrases) => {
  const notes = notesOf(await resultOf(text));
  for (const phrase of phrases) expect(notes).toContain(phrase);
});

test('a column that is not known is offered, and can be mapped', async () => {
  const text = 'km;Sklon [‰];Up speed (mph);Speed (mph)\n0;4;50;60';
  const refused = await importContent('Poloha;Sklon\n0;4', {}, scenario, []);
  expect(refused.faults[0].cause).toMatch('Not known in row 1: "Poloha" and "Sklon"');
  expect(refused.names.map(({ name }) => name)).toEqual(['Poloha', 'Sklon']);
  const mappings = [
    { kind: 'column', name: 'Sklon [‰]', to: 'gradient' },
    { kind: 'column', name: 'Up speed (mph)', to: 'speed' },
  ];
  const { route } = (await importContent(text, {}, scenario, mappings)).result.scenario;
  expect([pairs(route.gradients), pairs(route.speedLimits)]).toEqual([[[0, 4]], [[0, 80.4672]]]);
});

test.each([
  ['0.0%', 0.005],
  ['0.00%;[Red]-0.00%', 0.005],
  ['0.0"%"', 0.5],
  ['0.0\\‰', 5],
  ['"1 in "0', 200],
])('a cell is read as the format %s shows it', async (format, value) => {
  const cells = [
    { value: 12_250, format: '0\\+000' },
    { value, format },
  ].map((cell) => ({ ...cell, type: Number }));
  expect(await gradientsOf(await writeExcelFile([['Chainage', 'Gradient'], [0, 0], cells]).toBuffer())).toEqual([
    [0, 0],
    [12.25, 5],
  ]);
});

test('a formula with no stored value is not a blank', async () => {
  const workbook = await writeExcelFile([
    ['km', '‰', 'mph'],
    [0, 1, 60],
    [9, { type: 'Formula', value: 'B2*2' }, 60],
  ]).toBuffer();
  expect(await refusal(() => resultOf(workbook))).toMatch('row 3, column ‰: the formula has no stored value');
});

test("stations in the line's own mileage are placed by one that the route has, and given ids", async () => {
  const result = await resultOf('Station,Miles,Chains\nNew Halt,39,40\nAldwick,27,0\nFaraway,120,0');
  expect(result.scenario.route.stations).toEqual(
    scenario.route.stations.toSpliced(1, 0, { id: 'NEW', name: 'New Halt', km: 20.117 }),
  );
  expect(result.skipped).toEqual([{ reason: 'a station outside the route', count: 1 }]);
});

test('a station that moves is named, and one that is given twice is refused', async () => {
  expect(notesOf(await resultOf('Code,km\nBRM,34'))).toMatch('row 2: BRM moves from km 33 to km 34');
  expect(await refusal(() => resultOf('Name,km\nHalt,4\nHALT,5'))).toMatch('"HALT" is the station of row 2 again');
});
