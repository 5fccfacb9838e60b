import { z } from 'zod';
import { COMPLIANCES, type Compliance } from '../results/criteria.ts';
import type { Scenario } from '../scenario/schema.ts';
import { call, subscription } from './define.ts';
import type { FileHandle } from './files.ts';

export const RUN_KINDS = ['comparison', 'study', 'day', 'outages', 'sizing'] as const;
export const RUN_STATES = ['running', 'finished', 'cancelled', 'failed', 'interrupted'] as const;
/** By the minimum voltage alone: `compliant` needed no advice; `restored` had no infeasible second, with advice; `breached` had some. */
export const RUN_OUTCOMES = ['compliant', 'restored', 'breached'] as const;

export type DayKind = 'live' | 'simulation' | 'what-if';
export type RunKind = (typeof RUN_KINDS)[number];
export type RunState = (typeof RUN_STATES)[number];
export type RunOutcome = (typeof RUN_OUTCOMES)[number];

export interface RunSummary {
  id: string;
  kind: RunKind;
  /** Of a day. */
  dayKind?: DayKind;
  /** The scenario's name. */
  scenario: string;
  state: RunState;
  /** The user's own; empty until given. */
  name: string;
  notes: string;
  /** ISO 8601, in UTC. */
  startedAt: string;
  endedAt: string | null;
  outcome: RunOutcome | null;
  /** By all the criteria. This is the verdict that people are shown. */
  compliance: Compliance | null;
  /** The result in a sentence, or why the run failed. */
  headline: string;
}

const runIdSchema = z.string().min(1).max(64);
export const runArgs = z.strictObject({ runId: runIdSchema });

export const runFilterSchema = z.strictObject({
  /** Found in the id, name, notes, scenario or headline, in any letter case. */
  text: z.string().max(200).optional(),
  kind: z.enum(RUN_KINDS).optional(),
  state: z.enum(RUN_STATES).optional(),
  outcome: z.enum(RUN_OUTCOMES).optional(),
  compliance: z.enum(COMPLIANCES).optional(),
  /** Part of the scenario's name. */
  scenario: z.string().max(200).optional(),
  /** The first and last local date on which a run began, as YYYY-MM-DD. */
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  limit: z.int().min(1).optional(),
});
export type RunFilter = z.output<typeof runFilterSchema>;

export const runs = {
  /** Newest first. */
  list: call(runFilterSchema).returns<RunSummary[]>(),
  show: call(runArgs).returns<{ run: RunSummary; scenario: Scenario }>(),
  rename: call(runArgs.extend({ name: z.string().max(200) })).returns<RunSummary>(),
  annotate: call(runArgs.extend({ notes: z.string().max(20_000) })).returns<RunSummary>(),
  /** A run that is still running is refused. */
  delete: call(runArgs).returns(),
  /** Stops any run but a day, from any window: one that was reloaded no longer holds the job. */
  cancel: call(runArgs).returns(),
  /** A copy of the whole database, ready to be saved. */
  backup: call(z.void()).returns<FileHandle>(),
  /** Fires at once, and then within a second of any change to the list, also one made from the command line. */
  changed: subscription(z.void()).yields<null>(),
};
