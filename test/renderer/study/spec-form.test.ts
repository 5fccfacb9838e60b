import { expect, test } from 'vitest';
import { formOf, readForm } from '../../../renderer/views/study/spec-form.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const scenario = scenarioNamed('representative');

function read(ranges) {
  const form = formOf({}, scenario);
  for (const [axis, [from, to, step]] of Object.entries(ranges)) form.ranges[axis] = { varied: true, from, to, step };
  return readForm(form);
}

test('ranges become values, with both ends and without rounding noise', () => {
  expect(read({ marginKv: [0.1, 0.3, 0.1], heavyShare: [0, 60, 25] })).toMatchObject({
    spec: { marginKv: [0.1, 0.2, 0.3], heavyShare: [0, 0.25, 0.5], feeding: ['outage'] },
    variants: 9,
  });
});

test('a study with uneven values runs again as it was', () => {
  const spec = { headwayS: [90, 120, 600], feeding: ['normal'], policies: ['targeted'] };
  expect(readForm(formOf(spec, scenario)).spec).toEqual(spec);
});

test.each([
  ['headwayS', [600, 120, 60], /must not be less/],
  ['headwayS', [120, 600, 0], /more than 0/],
  ['headwayS', [120, undefined, 60], /all three/],
  ['headwayS', [0, 60, 60], /at least 1/],
  ['headwayS', [1, 80_000, 1e-6], /5,000 values/],
  ['trains', [2, 4, 0.5], /whole/],
  ['heavyShare', [0, 150, 50], /100 %/],
])('%s of %j is refused at its field', (axis, range, message) => {
  const { spec, errors } = read({ [axis]: range });
  expect(spec).toBeNull();
  expect(errors[axis]).toMatch(message);
});

test('too many variants in all are refused, naming the limit', () => {
  expect(read({ headwayS: [1, 100, 1], seed: [1, 100, 1] }).errors.variants).toMatch(/5,000/);
});
