import { z } from 'zod';
import type { ScenarioToRepair } from '../api/scenarios.ts';
import type { Fault } from '../faults.ts';
import { SCENARIO_FORMAT, scenarioSchema } from '../scenario/schema.ts';
import { faultAt } from '../validation/shape.ts';
import { isRecord, nearestWord, quote, unwrap, type Path } from '../validation/structure.ts';

type Schema = z.core.$ZodType;

/**
 * A faulty scenario with every list and group of keys that the editor's forms expect. Wrong values stay, to be mended
 * there. A misspelt key is renamed, and what no form could show is dropped; each is listed as a change.
 */
export function toEditable(input: Record<string, unknown>): ScenarioToRepair {
  const changes: Fault[] = [];
  const note = (path: Path, cause: string): undefined => void changes.push(faultAt(input, path, cause));

  function shapeKeys(
    shape: Record<string, Schema>,
    given: Record<string, unknown>,
    path: Path,
  ): Record<string, unknown> {
    const keys = Object.keys(shape);
    const values = new Map(Object.entries(given));
    for (const key of Object.keys(given).filter((each) => !keys.includes(each))) {
      const nearest = nearestWord(key, keys);
      const isMeant = nearest?.likely && !values.has(nearest.word);
      if (isMeant) values.set(nearest.word, given[key]);
      note([...path, key], isMeant ? `unknown key, taken as ${quote(nearest.word)}` : 'unknown key, left out');
    }
    const entries = keys.map((key) => [key, shapeValue(shape[key], values.get(key), [...path, key])]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  function shapeValue(schema: Schema, value: unknown, path: Path): unknown {
    const inner = unwrap(schema);
    const isMissing = value === undefined || value === null;
    if (isMissing && inner !== schema) return z.parse(schema, undefined);
    if (inner instanceof z.ZodArray) {
      if (!isMissing && !Array.isArray(value)) note(path, 'is not a list, so it is taken as a list of one');
      const items = isMissing ? [] : [value].flat();
      return items
        .map((item, index) => shapeValue(inner.element, item, [...path, index]))
        .filter((item) => item !== undefined);
    }
    if (inner instanceof z.ZodObject) {
      if (!isMissing && !isRecord(value)) note(path, 'should be keys with values, and is left out');
      return shapeKeys(inner.shape, isRecord(value) ? value : {}, path);
    }
    if (isMissing) return undefined;
    if (typeof value === 'object') return note(path, 'should be one value, and is left out');
    // JSON has no infinity, and a form shows text.
    return Number.isFinite(value) && inner instanceof z.ZodNumber ? value : String(value);
  }

  if (input.format !== SCENARIO_FORMAT) note(['format'], `set to ${SCENARIO_FORMAT}`);
  return { scenario: { ...shapeKeys(scenarioSchema.shape, input, []), format: SCENARIO_FORMAT }, changes };
}
