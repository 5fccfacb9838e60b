/**
 * Puts `"gypfile": false` back in the lock file's entry for better-sqlite3. npm drops the field whenever it writes that
 * file, and without it npm 10 starts node-gyp, which needs Python, although the package ships its binaries.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const LOCK_FILE = new URL('../../package-lock.json', import.meta.url);

// `npm ci` never writes the lock file. Mending it there would hide, from the tests, one that was committed broken.
if (process.env.npm_command !== 'ci' && existsSync(LOCK_FILE)) {
  const lock = JSON.parse(readFileSync(LOCK_FILE, 'utf8'));
  const entry = lock.packages['node_modules/better-sqlite3'];
  if (entry && entry.gypfile !== false) {
    entry.gypfile = false;
    writeFileSync(LOCK_FILE, `${JSON.stringify(lock, null, 2)}\n`);
  }
}
