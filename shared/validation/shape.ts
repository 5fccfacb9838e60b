import { z } from 'zod';
import type { Fault } from '../faults.ts';
import { childSchema, describePlace, isRecord, nearestWord, quote, unwrap, valueAt, type Path } from './structure.ts';

type Schema = z.core.$ZodType;
type Issue = z.core.$ZodIssue;

/** More faults than anyone mends in one pass; a file with more is usually the wrong file. */
const MAX_FAULTS = 200;

export interface Checked<Value> {
  /** Present only when there is no fault. */
  value?: Value;
  faults: Fault[];
}

export function faultAt(root: unknown, path: Path, cause: string): Fault {
  return { place: describePlace(root, path), cause, path };
}

export function limitFaults(faults: Fault[]): Fault[] {
  if (faults.length <= MAX_FAULTS + 1) return faults;
  return [...faults.slice(0, MAX_FAULTS), { place: '', cause: `there are more faults after these ${MAX_FAULTS}` }];
}

/** Checks a value against a schema, and words every fault for the person who wrote the value. */
export function checkShape<Value>(schema: z.ZodType<Value>, input: unknown): Checked<Value> {
  const result = schema.safeParse(input);
  if (result.success) return { value: result.data, faults: [] };

  const faults: Fault[] = [];
  const misspelt = new Set<string>();
  for (const issue of result.error.issues.slice(0, 3 * MAX_FAULTS)) {
    const path = issue.path as Path;
    if (issue.code !== 'unrecognized_keys') {
      faults.push(faultAt(input, path, describeIssue(issue, valueAt(input, path))));
      continue;
    }
    const parent = unwrap(path.reduce<Schema | undefined>(childSchema, schema));
    const known = parent instanceof z.ZodObject ? Object.keys(parent.shape) : [];
    for (const key of issue.keys.slice(0, 3 * MAX_FAULTS)) {
      const nearest = nearestWord(key, known);
      const meant = [...path, nearest?.word ?? ''];
      if (nearest?.likely && valueAt(input, meant) === undefined) misspelt.add(JSON.stringify(meant));
      faults.push(faultAt(input, [...path, key], describeUnknownKey(key, known)));
    }
  }
  // A misspelt key is one fault: the key it stands for is not also missing.
  return { faults: limitFaults(faults.filter(({ path }) => !misspelt.has(JSON.stringify(path)))) };
}

function describeUnknownKey(key: string, known: string[]): string {
  const problem = `unknown key ${quote(key)}`;
  if (/^\d+$/.test(key)) return `${problem}; write a number with a decimal point and no commas, such as 12.5`;
  const nearest = nearestWord(key, known);
  if (!nearest) return problem;
  if (nearest.likely) return `${problem}; did you mean "${nearest.word}"?`;
  return `${problem}; the nearest is "${nearest.word}", and the keys here are ${known.join(', ')}`;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'keys with values',
};

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value)) return 'keys with values';
  if (value === null) return 'nothing';
  return typeof value === 'string' ? quote(value) : String(value);
}

function describeIssue(issue: Issue, value: unknown): string {
  if (value === undefined) return 'is required, but missing';
  const found = `found ${describeValue(value)}`;
  switch (issue.code) {
    case 'invalid_type': {
      const wantsNumber = issue.expected === 'number' && typeof value === 'string';
      const hint = wantsNumber && /^\s*-?\d/.test(value) ? '; use a decimal point, and no quotes, commas or unit' : '';
      return `expected ${TYPE_NAMES[issue.expected] ?? issue.expected}, ${found}${hint}`;
    }
    case 'invalid_value':
      return `expected ${issue.values.map(describeValue).join(' or ')}, ${found}`;
    case 'too_small':
      if (typeof value === 'string') return 'must not be blank';
      if (Array.isArray(value)) return `needs at least ${issue.minimum} ${issue.minimum === 1 ? 'entry' : 'entries'}`;
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}, ${found}`;
    case 'too_big':
      if (typeof value === 'string') return `has ${value.length} characters; the limit is ${issue.maximum}`;
      if (Array.isArray(value)) return `has ${value.length} entries; the limit is ${issue.maximum}`;
      return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}, ${found}`;
    default:
      return `${issue.message}, ${found}`;
  }
}

/**
 * The input forced into the schema's shape, so that checks between keys can still run on the sound parts of a faulty
 * value. What is wrong becomes NaN or '', and a list that is wrong holds one such item.
 */
export function salvage<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  return salvagePart(schema, input) as Value;
}

function salvagePart(schema: Schema, input: unknown): unknown {
  const whole = z.safeParse(schema, input);
  if (whole.success) return whole.data;
  const inner = unwrap(schema);
  if (inner instanceof z.ZodArray) {
    // A list that is too long or too short is dropped, which also bounds the work of the later checks.
    const usable = Array.isArray(input) && whole.error.issues.every(({ path }) => path.length > 0);
    return (usable ? input : [undefined]).map((item) => salvagePart(inner.element, item));
  }
  if (!(inner instanceof z.ZodObject)) return inner instanceof z.ZodNumber ? NaN : '';

  const keys = Object.keys(inner.shape);
  const given = new Map(Object.entries(isRecord(input) ? input : {}));
  for (const [key, value] of [...given].slice(0, MAX_FAULTS)) {
    const nearest = nearestWord(key, keys);
    if (nearest?.likely && !given.has(nearest.word)) given.set(nearest.word, value);
  }
  return Object.fromEntries(keys.map((key) => [key, salvagePart(inner.shape[key], given.get(key))]));
}
