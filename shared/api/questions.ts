import { z } from 'zod';
import { outageOptionsSchema, sizingOptionsSchema, type QuestionKind, type Questions } from '../results/questions.ts';
import { scenarioSchema, type Scenario } from '../scenario/schema.ts';
import { call, job } from './define.ts';
import { runArgs, type RunSummary } from './runs.ts';

export interface StoredAnswer<Kind extends QuestionKind> {
  run: RunSummary;
  scenario: Scenario;
  options: Questions[Kind]['options'];
  /** Null unless the run finished. */
  answer: Questions[Kind]['answer'] | null;
}

/** The progress of a question carries the run's id from the start. */
export const questions = {
  outages: job(z.strictObject({ scenario: scenarioSchema, options: outageOptionsSchema.default({}) })).returns<{
    runId: string;
  }>(),
  sizing: job(z.strictObject({ scenario: scenarioSchema, options: sizingOptionsSchema.default({}) })).returns<{
    runId: string;
  }>(),
  showOutages: call(runArgs).returns<StoredAnswer<'outages'>>(),
  showSizing: call(runArgs).returns<StoredAnswer<'sizing'>>(),
  /** The full comparison on one feeding of the outages: computed and stored the first time, and found afterwards. */
  openOutage: job(runArgs.extend({ feeding: z.string().min(1) })).returns<{ runId: string }>(),
};
