/** Did my change help? What differs between two comparisons, in their inputs and in their results. */
import type { Scenario } from '../scenario/schema.ts';
import type { Comparison, ComparisonOptions } from './comparison.ts';

export interface Compared {
  scenario: Scenario;
  options: ComparisonOptions;
  comparison: Comparison;
}

/** Null where the key or the item is absent. */
export interface InputChange {
  place: string;
  before: string | null;
  after: string | null;
}

/** The keys by which the rows of a list are matched, so that one added row does not make all the later ones differ. */
const ROW_KEYS = ['id', 'at', 'fromKm', 'kmh'];
const LONGEST_TEXT = 120;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function textOf(value: unknown): string | null {
  if (value === undefined) return null;
  if (!isObject(value)) return String(value);
  const parts = Array.isArray(value)
    ? value.map(textOf)
    : Object.entries(value).flatMap(([key, own]) => (isObject(own) || key === 'id' ? [] : `${key} ${String(own)}`));
  const text = parts.join(', ') || (Array.isArray(value) ? 'none' : 'present');
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

function membersOf(before: object, after: object): Map<string, unknown>[] {
  if (!Array.isArray(before) || !Array.isArray(after))
    return [before, after].map((own) => new Map(Object.entries(own)));
  const lists = [before, after] as Record<string, unknown>[][];
  const key = ROW_KEYS.find((name) =>
    lists.every(
      (rows) => rows.every((row) => name in row) && new Set(rows.map((row) => row[name])).size === rows.length,
    ),
  );
  const label = (row: Record<string, unknown>, index: number): string =>
    key === undefined
      ? `row ${index + 1}`
      : key === 'id' || key === 'at'
        ? String(row[key])
        : `${key} ${String(row[key])}`;
  return lists.map((rows) => new Map(rows.map((row, index) => [label(row, index), row])));
}

function differences(before: unknown, after: unknown, path: string[]): InputChange[] {
  const hasMembers = (value: unknown): value is object =>
    isObject(value) && (!Array.isArray(value) || value.every(isObject));
  if (!hasMembers(before) || !hasMembers(after)) {
    if (JSON.stringify(before) === JSON.stringify(after)) return [];
    return [{ place: path.join(' › '), before: textOf(before), after: textOf(after) }];
  }
  const [was, is] = membersOf(before, after);
  return [...new Set([...was.keys(), ...is.keys()])].flatMap((key) =>
    differences(was.get(key), is.get(key), [...path, key]),
  );
}

export function inputChanges(before: Compared, after: Compared): InputChange[] {
  const inputs = ({ scenario, options, comparison: { feeding, seed } }: Compared): object => ({
    ...scenario,
    control: { ...scenario.control, feeding, band: options.band ?? scenario.control.band },
    seed,
    budgetMs: options.budgetMs,
  });
  return differences(inputs(before), inputs(after), []);
}
