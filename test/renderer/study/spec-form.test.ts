import { expect, test } from 'vitest';
import { formOf, readForm } from '../../../renderer/views/study/spec-form.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

const scenario = scenarioNamed('representative');

function read(texts) {
  const form = formOf({}, scenario);
  for (const [axis, text] of Object.entries(texts)) form.axes[axis] = { varied: true, text };
  return readForm(form);
}

test("lists and ranges become values in the study's units, without repeats or rounding noise", () => {
  expect(
    read({ headwayS: '2.5, 4 to 6, 5,', marginKv: '0.1 to 0.3 by 0.1', heavyShare: '0 to 60 by 35' }),
  ).toMatchObject({
    spec: { headwayS: [150, 240, 300, 360], marginKv: [0.1, 0.2, 0.3], heavyShare: [0, 0.35], feeding: ['outage'] },
    variants: 24,
  });
});

test('a stored study runs again as it was', () => {
  const spec = {
    headwayS: [100, 125, 601],
    offsetS: [-100, -50, 0, 50, 100],
    seed: [1, 2, 3, 4],
    feeding: ['normal'],
    policies: ['targeted'],
  };
  expect(readForm(formOf(spec, scenario)).spec).toEqual(spec);
});

test.each([
  ['headwayS', '10 to 2', /upwards/],
  ['headwayS', '2 to 10 by 0', /upwards/],
  ['headwayS', '2-10', /“2-10” is neither/],
  ['headwayS', ' ', /at least one/],
  ['headwayS', '0, 1', /least allowed is 0.02 min/],
  ['headwayS', '1 to 1000 by 0.000001', /5,000/],
  ['trains', '2.5', /whole/],
  ['heavyShare', '150', /most allowed is 100 %/],
])('%s of "%s" is refused at its field', (axis, text, message) => {
  const { spec, errors } = read({ [axis]: text });
  expect(spec).toBeNull();
  expect(errors[axis]).toMatch(message);
});

test('too many variants in all are refused, naming the limit', () => {
  expect(read({ headwayS: '1 to 100', seed: '1 to 100' }).errors.form).toMatch(/5,000/);
});
