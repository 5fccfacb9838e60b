import { z } from 'zod';
import type { Comparison, ComparisonOptions } from '../results/comparison.ts';
import { POLICY_IDS } from '../results/plan.ts';
import { scenarioSchema, type Scenario } from '../scenario/schema.ts';
import { call, job } from './define.ts';
import { runArgs, type RunSummary } from './runs.ts';

const optionsSchema = z.strictObject({
  policies: z.array(z.enum(POLICY_IDS)).min(1).optional(),
  feeding: z.string().min(1).optional(),
  band: z.strictObject({ fromKm: z.number().nonnegative(), toKm: z.number().nonnegative() }).optional(),
  seed: z.int().nonnegative().optional(),
  budgetMs: z.number().positive().optional(),
}) satisfies z.ZodType<ComparisonOptions>;

export interface StoredComparison {
  run: RunSummary;
  scenario: Scenario;
  options: ComparisonOptions;
  /** Null unless the run finished. */
  comparison: Comparison | null;
}

export const comparisons = {
  run: job(z.strictObject({ scenario: scenarioSchema, options: optionsSchema.default({}) })).returns<{
    runId: string;
  }>(),
  /** From the database: nothing is computed again. */
  show: call(runArgs).returns<StoredComparison>(),
};
