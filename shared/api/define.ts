import type { z } from 'zod';

/**
 * The three kinds of method. A call answers once. A job is a call that takes long: it reports progress and can be
 * cancelled. A subscription sends events until it is ended. Arguments, results and events all travel as JSON.
 */
export type MethodKind = 'call' | 'job' | 'subscription';

export interface Method<Kind extends MethodKind = MethodKind, Args extends z.ZodType = z.ZodType, Value = unknown> {
  kind: Kind;
  /** The host checks every request against this before a service sees it. */
  args: Args;
  /** Never set: it only carries the type of the result, or of an event. */
  value?: [Value];
}

export type ValueOf<Definition extends Method> = NonNullable<Definition['value']>[0];

export interface Progress {
  /** From 0 to 1; null while the size of the work is unknown. */
  fraction: number | null;
  label: string;
  /** The run that the job is writing, once there is one. */
  runId?: string;
}

export function call<Args extends z.ZodType>(
  args: Args,
): { returns<Result = undefined>(): Method<'call', Args, Result> } {
  return { returns: () => ({ kind: 'call', args }) };
}

export function job<Args extends z.ZodType>(
  args: Args,
): { returns<Result = undefined>(): Method<'job', Args, Result> } {
  return { returns: () => ({ kind: 'job', args }) };
}

/** It is made again after a reconnection, so its first event should give the present state. */
export function subscription<Args extends z.ZodType>(
  args: Args,
): { yields<Event>(): Method<'subscription', Args, Event> } {
  return { yields: () => ({ kind: 'subscription', args }) };
}
