import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Store } from '../../electron/store/store.ts';

/** Runs when the present test ends, latest first. Outside a test (a hook, a script), the caller closes things itself. */
export function afterTest(cleanUp) {
  try {
    onTestFinished(cleanUp);
    return true;
  } catch {
    return false;
  }
}

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'headroom-test-')));
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  if (!afterTest(remove)) process.once('exit', remove);
  return folder;
}

export const temporaryFile = (name) => path.join(temporaryFolder(), name);

export function temporaryStore(file = temporaryFile('headroom.db')) {
  const store = new Store(file);
  afterTest(() => store.close());
  return store;
}
