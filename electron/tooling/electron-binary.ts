import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { inProject } from './project.ts';

/** How long GitHub has to answer at all. Behind a firewall that drops packets, the download would hang for minutes. */
const FIRST_ANSWER_MS = 15_000;
const PROGRAMS: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'electron.exe',
  darwin: 'Electron.app/Contents/MacOS/Electron',
};

export interface UnpackedElectron {
  folder: string;
  program: string;
  version: string;
}

/** Importing `electron` would say the same, but starts a download when the binary is missing. */
export function findElectron(
  folder = process.env.ELECTRON_OVERRIDE_DIST_PATH || inProject('node_modules/electron/dist'),
): UnpackedElectron | undefined {
  const [program, versionFile] = [PROGRAMS[process.platform] ?? 'electron', 'version'].map((name) =>
    path.resolve(folder, name),
  );
  if (!existsSync(program) || !existsSync(versionFile)) return undefined;
  return { folder: path.resolve(folder), program, version: readFileSync(versionFile, 'utf8').trim().replace(/^v/, '') };
}

export async function downloadElectron(): Promise<UnpackedElectron | undefined> {
  console.error('Downloading Electron. This happens once.');
  const installer = spawn(process.execPath, [inProject('node_modules/electron/install.js')], { stdio: 'ignore' });
  const source = process.env.ELECTRON_MIRROR ?? 'https://github.com/electron/electron/releases/';
  const ended = new AbortController();
  const signal = AbortSignal.any([ended.signal, AbortSignal.timeout(FIRST_ANSWER_MS)]);
  fetch(source, { method: 'HEAD', signal }).catch((error: Error) => error.name === 'TimeoutError' && installer.kill());
  await once(installer, 'exit');
  ended.abort();
  return findElectron();
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
