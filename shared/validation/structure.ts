import { distance } from 'fastest-levenshtein';
import { z } from 'zod';

export type Path = (string | number)[];
type Schema = z.core.$ZodType;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The schema of the value itself, whether or not it may be left out. */
export function unwrap(schema: Schema | undefined): Schema | undefined {
  const wraps = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable;
  return wraps ? unwrap(schema.unwrap()) : schema;
}

export function childSchema(schema: Schema | undefined, key: string | number): Schema | undefined {
  if (!schema) return undefined;
  const parent = unwrap(schema);
  if (parent instanceof z.ZodObject) return Object.hasOwn(parent.shape, key) ? parent.shape[key] : undefined;
  if (parent instanceof z.ZodTuple) return parent.def.items[Number(key)];
  return parent instanceof z.ZodArray ? parent.element : undefined;
}

export function childValue(value: unknown, key: string | number): unknown {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce(childValue, value);
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, index) => key === path[index]);
}

/** Keeps a message to one readable line, however long the user's text is. */
export function shorten(text: string): string {
  const line = text.slice(0, 61).replace(/\p{Cc}/gu, ' ');
  return line.length > 60 ? `${line.slice(0, 57)}…` : line;
}

export function quote(text: string): string {
  return `"${shorten(text)}"`;
}

/** `timetable[2] (2D22).calls[1].at`: each list item is named by its id, where it has one. */
export function describePlace(root: unknown, path: Path): string {
  let place = '';
  let value = root;
  for (const key of path) {
    value = childValue(value, key);
    const id = childValue(value, 'id');
    if (typeof key === 'string') place += `${place && '.'}${shorten(key)}`;
    else place += typeof id === 'string' && id ? `[${key}] (${shorten(id)})` : `[${key}]`;
  }
  return place;
}

/** The nearest of the known words, and whether it is near enough to be what was meant. */
export function nearestWord(word: string, known: Iterable<string>): { word: string; likely: boolean } | undefined {
  const simplify = (text: string): string => text.slice(0, 80).toLowerCase().replace(/[-_ ]/g, '');
  const typed = simplify(word);
  let best: { word: string; edits: number } | undefined;
  for (const candidate of known) {
    const simple = simplify(candidate);
    // A key without its unit, such as "mass" for "massT", is as near as one slip of the finger.
    const truncated =
      Math.min(typed.length, simple.length) > 2 && (simple.startsWith(typed) || typed.startsWith(simple));
    const edits = Math.min(distance(typed, simple), truncated ? 1.5 : Infinity);
    if (!best || edits < best.edits) best = { word: candidate, edits };
  }
  return best && { word: best.word, likely: best.edits <= Math.max(Math.min(2, typed.length / 2), typed.length / 3) };
}

/** Why a name that refers to nothing is wrong, with the way to mend it. */
export function unknownName(kind: string, name: string, known: string[]): string {
  const nearest = nearestWord(name, known);
  const problem = `unknown ${kind} ${quote(name)}`;
  if (!nearest) return `${problem}; none is defined`;
  if (nearest.likely) return `${problem}; did you mean ${quote(nearest.word)}?`;
  return `${problem}; choose from ${known.slice(0, 8).map(shorten).join(', ')}${known.length > 8 ? ', …' : ''}`;
}
