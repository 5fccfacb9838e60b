import { z } from 'zod';
import {
  dayOptionsSchema,
  MAX_SPEED,
  operatorCommandSchema,
  previewedChangeSchema,
  timeSchema,
  whatIfSchema,
} from '../operation/commands.ts';
import type { AdvicePreview, Day, DayPath, DayTrend, SessionStatus, SessionUpdate } from '../operation/day.ts';
import type { Frame } from '../operation/frame.ts';
import { scenarioSchema } from '../scenario/schema.ts';
import { call, job, subscription } from './define.ts';
import { fileIdSchema, type FileHandle } from './files.ts';
import { runArgs } from './runs.ts';

export const DAY_FILE_EXTENSION = 'headroom-day';

const startSchema = z.strictObject({
  scenario: scenarioSchema,
  options: dayOptionsSchema.prefault({}),
  /** The day runs on to here at full speed, and is logged all the same. `dip` is shortly before the first dip. */
  openAt: z.union([z.enum(['start', 'dip']), timeSchema]).default('start'),
  speed: z.number().min(1).max(MAX_SPEED).default(1),
  paused: z.boolean().default(false),
});
export type StartRequest = z.output<typeof startSchema>;

export const days = {
  /** Starts a simulated day in the control room. Refused while another is running. */
  start: call(startSchema).returns<SessionStatus>(),
  /** The control room's day, or null if there is none. The first event gives the present state. */
  session: subscription(z.void()).yields<SessionUpdate | null>(),
  /** A live day cannot be paused, sped up or disturbed. */
  command: call(operatorCommandSchema).returns(),
  /** Changes nothing. */
  preview: call(previewedChangeSchema).returns<AdvicePreview>(),

  /** This and the next three read the log, also of a day that is still running. */
  show: call(runArgs).returns<Day>(),
  /** A time outside the log gives the nearest second in it. Null if the log is empty. */
  frame: call(runArgs.extend({ timeS: z.number() })).returns<Frame | null>(),
  trend: call(
    runArgs.extend({
      fromS: z.number().optional(),
      toS: z.number().optional(),
      maxPoints: z.int().min(1).max(200_000).default(2000),
    }),
  ).returns<DayTrend>(),
  paths: call(runArgs).returns<DayPath[]>(),

  /** Runs the day again as a new run, as far as it went, with the same lateness and disturbances. Simulated days only. */
  whatIf: job(runArgs.extend({ change: whatIfSchema })).returns<{ runId: string }>(),
  export: call(runArgs).returns<FileHandle>(),
  /** The day keeps its id. One that is here already is left as it is. */
  import: job(z.strictObject({ fileId: fileIdSchema })).returns<{ runId: string; alreadyPresent: boolean }>(),
};
