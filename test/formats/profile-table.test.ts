import { expect, test } from 'vitest';
import { importContent, refusal } from '../support/importing.ts';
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
])('%j is refused by its row', async (text, expected) => {
  expect(await refusal(() => resultOf(text))).toMatch(expected);
});
