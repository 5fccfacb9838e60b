import type { Command } from 'commander';
import { CancelledError } from '../../shared/api/errors.ts';
import { openStore } from '../host/open-store.ts';
import { databaseFile } from '../host/paths.ts';
import type { Store } from '../store/store.ts';
import { warn } from './output.ts';

export function databaseOf(command: Command): string {
  return databaseFile(command.optsWithGlobals<{ db?: string }>().db);
}

/** Opens the database for the length of the work. Check the input first, so that bad input stores nothing. */
export async function withStore<Result>(
  command: Command,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  const store = openStore(databaseOf(command), { raise: ({ message }) => warn(message), clear: () => {} });
  try {
    return await work(store);
  } catch (error) {
    const cause = store.diagnose(error);
    throw cause ? new Error(`The database ${store.db.name} cannot be used: ${cause}.`, { cause: error }) : error;
  } finally {
    store.close();
  }
}

/** Aborted by Ctrl+C or a request to terminate. Work that takes it must await now and then, or it will never hear. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => controller.abort(new CancelledError('Cancelled.')));
  return controller.signal;
}
