import { InputError, type Fault } from '../faults.ts';

/** The user asked for the work to stop. It is not shown as a failure. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor(message = 'The work was cancelled.') {
    super(message);
  }
}

/** The host could not be reached, so whether the call took effect is unknown. */
export class DisconnectedError extends Error {
  override readonly name = 'DisconnectedError';

  constructor() {
    super('The connection to Headroom was lost.');
  }
}

/** An error on its way between threads, or from the host to a window. */
export type WireError =
  { kind: 'input'; faults: Fault[]; file?: string } | { kind: 'cancelled' } | { kind: 'failure'; message: string };

export function toWireError(error: unknown): WireError {
  if (error instanceof InputError) return { kind: 'input', faults: error.faults, file: error.file };
  if (error instanceof CancelledError || (error instanceof Error && error.name === 'AbortError')) {
    return { kind: 'cancelled' };
  }
  return { kind: 'failure', message: messageOf(error) };
}

export function fromWireError(error: WireError): Error {
  if (error.kind === 'input') return new InputError(error.faults, error.file);
  return error.kind === 'cancelled' ? new CancelledError() : new Error(error.message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
