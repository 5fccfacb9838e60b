import type { z } from 'zod';
import type { Method, Progress, ValueOf } from '../../shared/api/define.ts';
import type { Api, Area } from '../../shared/api/index.ts';

export interface JobContext {
  /** Aborted, with a `CancelledError`, when the user cancels or the host closes. A window that goes away does not. */
  signal: AbortSignal;
  /** Call it as often as is handy: it is thinned out before it is sent. */
  progress: (progress: Progress) => void;
}

type Result<Value> = [Value] extends [undefined] ? unknown : Value | Promise<Value>;

type Handler<Definition> = Definition extends Method
  ? Definition['kind'] extends 'subscription'
    ? (args: z.output<Definition['args']>, emit: (event: ValueOf<Definition>) => void) => () => void
    : (args: z.output<Definition['args']>, context: JobContext) => Result<ValueOf<Definition>>
  : never;

/** The implementation of one area of the API. Its arguments have been checked. A subscription returns its end. */
export type Service<Name extends Area> = { [Key in keyof Api[Name]]: Handler<Api[Name][Key]> };
export type Services = { [Name in Area]: Service<Name> };
