import { z } from 'zod';
import { checkShape, type Checked } from '../../../shared/validation/shape.ts';

export const PATH_SCHEMA_URL = 'https://railtoolkit.org/schema/running-path.json';
export const TRAIN_SCHEMA_URL = 'https://railtoolkit.org/schema/rolling-stock.json';

/** The keys that open every railtoolkit file. */
export function headerSchema<Url extends string>(
  url: Url,
): z.ZodObject<{ schema: z.ZodLiteral<Url>; schema_version: z.ZodLiteral<'2022.05'> }> {
  return z.object({ schema: z.literal(url), schema_version: z.literal('2022.05') });
}

/** A file of another kind or version is refused for that alone, and not for each key that differs. */
export function checkFile<Value>(url: string, schema: z.ZodType<Value>, input: unknown): Checked<Value> {
  const { faults } = checkShape(headerSchema(url), input);
  return faults.length > 0 ? { faults } : checkShape(schema, input);
}
