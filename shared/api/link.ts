import { z } from 'zod';
import { CREDENTIAL_FILES, linkSettingsSchema, type LinkSetup } from '../link/settings.ts';
import { type LinkHealth, MESSAGE_SELECTIONS, type MessagePage } from '../link/traffic.ts';
import { dayOptionKeys, timeSchema } from '../operation/commands.ts';
import type { SessionStatus } from '../operation/day.ts';
import { scenarioSchema } from '../scenario/schema.ts';
import { call, subscription } from './define.ts';
import { fileIdSchema } from './files.ts';
import { runArgs } from './runs.ts';

/** A password or file that is left out stays as it is, and null forgets it. */
const changeSchema = z.strictObject({
  settings: linkSettingsSchema,
  password: z.string().max(10_000).nullish(),
  files: z.partialRecord(z.enum(CREDENTIAL_FILES), fileIdSchema.nullable()).default({}),
});
export type LinkChange = z.output<typeof changeSchema>;

export const link = {
  setup: call(z.void()).returns<LinkSetup>(),
  /** It counts from the next time that the control room goes live. */
  save: call(changeSchema).returns<LinkSetup>(),
  /** Connects as the saved settings say, subscribes, and leaves. Nothing is published. */
  test: call(z.void()).returns<{ address: string }>(),
  /** Starts a live day, which then runs as `days.session`. */
  goLive: call(
    z.strictObject({
      scenario: scenarioSchema,
      options: dayOptionKeys.pick({ policy: true, feeding: true, shadow: true }).prefault({}),
      /** For an exercise: the timetable is moved so that this time is now. */
      exerciseFromS: timeSchema.optional(),
    }),
  ).returns<SessionStatus>(),
  /** Once a second while a day is live, and otherwise null. */
  health: subscription(z.void()).yields<LinkHealth | null>(),
  messages: call(
    runArgs.extend({
      selection: z.enum(MESSAGE_SELECTIONS).default('all'),
      train: z.string().trim().max(200).default(''),
      before: z.int().min(1).optional(),
      limit: z.int().min(1).max(500).default(100),
    }),
  ).returns<MessagePage>(),
};
