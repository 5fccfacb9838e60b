import type { z } from 'zod';
import { InputError, type Fault } from '../../shared/faults.ts';
import type { Checked } from '../../shared/validation/shape.ts';
import { requireSize } from './files.ts';
import { FILE_LIMITS } from './limits.ts';
import { decodeText } from './text.ts';
import { YamlSource } from './yaml-source.ts';

type Check<Value> = (input: unknown) => Checked<Value> & { warnings?: Fault[] };

/**
 * Reads YAML or JSON in any common encoding. The schema says which values are text, and `check` judges them. Throws one
 * InputError that holds every fault, each with its line.
 */
export function parseDocument<Value>(
  content: Uint8Array | string,
  schema: z.ZodType,
  file: string | undefined,
  check: Check<Value>,
): { value: Value; warnings: Fault[] } {
  requireSize(content.length, FILE_LIMITS.documentBytes, file);
  const decoded = decodeText(typeof content === 'string' ? Buffer.from(content) : content, file);
  const source = new YamlSource(decoded.text, schema, file);
  const { value, faults, warnings = [] } = check(source.value);
  const allFaults = [...source.faults, ...faults];
  if (value === undefined || allFaults.length > 0) throw new InputError(source.locate(allFaults), file);
  return { value, warnings: [...decoded.warnings, ...source.locate(warnings)] };
}
