import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { messageOf } from '../../shared/api/errors.ts';
import { InputError } from '../../shared/faults.ts';

/** This file is in `electron/host/`, or in a bundle in `dist/electron/`: the package is two folders up from both. */
const PACKAGE_FOLDER = path.resolve(import.meta.dirname, '../..');

export const EXAMPLES_FOLDER = path.join(PACKAGE_FOLDER, 'resources/examples');
export const ICON_FILE = path.join(PACKAGE_FOLDER, 'resources/desktop/icon.png');
export const PRELOAD_FILE = path.join(PACKAGE_FOLDER, 'dist/electron/preload.cjs');
export const RENDERER_FOLDER = path.join(PACKAGE_FOLDER, 'dist/renderer');
export const WORKER_FILE = path.join(import.meta.dirname, `worker${path.extname(import.meta.filename)}`);

/** The first that is set: the caller's choice, `HEADROOM_DB`, the administrator's folder, the user's profile. */
export function databaseFile(chosen?: string, environment: NodeJS.ProcessEnv = process.env): string {
  const file = chosen || environment.HEADROOM_DB;
  return path.resolve(file || path.join(administeredFolder(environment) ?? profileFolder(environment), 'headroom.db'));
}

function profileFolder(environment: NodeJS.ProcessEnv): string {
  // Not the roaming profile, which may be on a network share, where SQLite's write-ahead log cannot work.
  if (process.platform === 'win32') {
    return path.join(environment.LOCALAPPDATA || path.join(homedir(), 'AppData/Local'), 'Headroom');
  }
  if (process.platform === 'darwin') return path.join(homedir(), 'Library/Application Support/Headroom');
  return path.join(environment.XDG_DATA_HOME || path.join(homedir(), '.local/share'), 'headroom');
}

function administeredFolder({ ProgramData }: NodeJS.ProcessEnv): string | undefined {
  const file = ProgramData ? path.join(ProgramData, 'Headroom/workstation.json') : '/etc/headroom/workstation.json';
  if (!existsSync(file)) return undefined;
  let dataFolder: unknown;
  try {
    // Trimming also drops the byte-order mark that Notepad may write.
    ({ dataFolder } = JSON.parse(readFileSync(file, 'utf8').trim()) as { dataFolder?: unknown });
  } catch (error) {
    throw new InputError({ place: '', cause: `it cannot be read as JSON: ${messageOf(error)}` }, file);
  }
  if (typeof dataFolder === 'string' && path.isAbsolute(dataFolder)) return dataFolder;
  throw new InputError({ place: 'dataFolder', cause: 'expected the full path of a folder' }, file);
}
