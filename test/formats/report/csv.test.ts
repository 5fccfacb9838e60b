import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toCsv, toCsvFile } from '../../../electron/formats/report/csv.ts';
import { csvOnly, field, pageOnly } from '../../../shared/tables/table.ts';

const tableOf = (values) => ({
  columns: [field('value', 'Value'), pageOnly('Remark', () => 'for people'), csvOnly('end', () => 'x')],
  rows: values.map((value) => ({ value })),
});
const readBack = (values) => parse(toCsv(tableOf(values)), { columns: true }).map(({ value }) => value);

test('figures stay figures, and a missing one is blank', () => {
  expect(toCsv(tableOf([-1.234567, null, NaN, true]))).toBe('value,end\r\n-1.2346,x\r\n,x\r\n,x\r\ntrue,x\r\n');
});

test('text comes back as it was written', () => {
  const texts = ['Dún Laoghaire', 'a, "b"', 'two\nlines', 'a;b', 'two-pass'];
  expect(readBack(texts)).toEqual(texts);
  expect([...toCsvFile(tableOf([])).slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
});

test('text is never a formula, whichever mark a spreadsheet splits at', () => {
  expect(readBack(['=1+1', '+44', '-x', '@SUM(A1)', ' =1', 'a;=1'])).toEqual([
    "'=1+1",
    "'+44",
    "'-x",
    "'@SUM(A1)",
    "' =1",
    "a;'=1",
  ]);
  const awkward = fc.string({ unit: fc.constantFrom(...'=+-@ a",;\t\r\n') });
  fc.assert(
    fc.property(awkward, (text) =>
      readBack([text])[0]
        .split(/[;\t\r\n]/)
        .every((part) => !/^\s*[=+\-@]/.test(part)),
    ),
    { seed: 1, numRuns: 500 },
  );
});
