import { z } from 'zod';
import { SCENARIO_FORMAT, scenarioSchema } from './schema.ts';

/** The text of the published JSON Schema. It gives the shape of a file, but not the checks between its keys. */
export function scenarioJsonSchema(): string {
  const { $schema, ...shape } = z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' });
  return `${JSON.stringify({ $schema, title: `Headroom scenario (${SCENARIO_FORMAT})`, ...shape }, null, 2)}\n`;
}
