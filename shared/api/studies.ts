import { z } from 'zod';
import { studySpecSchema, type Study, type StudySpec } from '../results/study.ts';
import { scenarioSchema, type Scenario } from '../scenario/schema.ts';
import { call, job } from './define.ts';
import { runArgs, type RunSummary } from './runs.ts';

export interface StoredStudy {
  run: RunSummary;
  scenario: Scenario;
  /** The results so far, in order of variant, while it runs and after it is cancelled. */
  study: Study;
}

export const studies = {
  /** The study that `headroom sweep` runs when it is given no axis. */
  suggest: call(z.strictObject({ scenario: scenarioSchema })).returns<StudySpec>(),
  /** Its progress carries the run's id from the start. Cancelling keeps the results so far. */
  run: job(z.strictObject({ scenario: scenarioSchema, spec: studySpecSchema })).returns<{ runId: string }>(),
  show: call(runArgs).returns<StoredStudy>(),
  /** The full comparison of one variant: computed and stored the first time, and found again afterwards. */
  openVariant: job(runArgs.extend({ index: z.int().nonnegative() })).returns<{ runId: string }>(),
};
