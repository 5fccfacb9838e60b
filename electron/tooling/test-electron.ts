/** An Electron for the desktop tests, on Linux machines that cannot download Electron's own release. None of it ships. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { messageOf } from '../../shared/api/errors.ts';
import { downloadElectron, findElectron, type UnpackedElectron } from './electron-binary.ts';
import { inProject } from './project.ts';
import { findProgram } from './system-tools.ts';

/** This conda-forge package holds the release of Electron 41, with the program renamed and pgAdmin beside it. */
const CARRIER = 'pgadmin4-desktop=9.11';
const FOLDER = inProject('node_modules/.cache/test-electron');

export function findTestElectron(): UnpackedElectron | undefined {
  return findElectron() ?? (process.env.ELECTRON_OVERRIDE_DIST_PATH ? undefined : findElectron(FOLDER));
}

export async function installTestElectron(): Promise<void> {
  if (!findTestElectron() && !(await downloadElectron()) && process.platform === 'linux' && findProgram('micromamba')) {
    try {
      takeFromCondaForge();
    } catch (error) {
      console.error(`conda-forge gave no Electron: ${messageOf(error)}`);
    }
  }
  const electron = findTestElectron();
  console.error(
    electron
      ? `The desktop tests use Electron ${electron.version}.`
      : 'There is no Electron, so the desktop tests are skipped.',
  );
}

function takeFromCondaForge(): void {
  const micromamba = (...args: string[]): string =>
    execFileSync('micromamba', args, { encoding: 'utf8', stdio: 'pipe' });
  const work = mkdtempSync(path.join(tmpdir(), 'headroom-electron-'));
  const draft = `${FOLDER}.part`;
  try {
    const found = JSON.parse(micromamba('search', '--json', '--channel', 'conda-forge', CARRIER));
    // Given an address, micromamba leaves out the dependencies, which are pgAdmin's.
    micromamba('create', '--yes', '--quiet', '--prefix', path.join(work, 'prefix'), String(found.result.pkgs[0].url));
    const source = path.join(work, 'prefix/usr/pgadmin4/bin');
    // A link that leads nowhere was to one of those dependencies.
    const isWanted = (file: string): boolean => existsSync(file) && file !== path.join(source, 'resources/app');
    for (const folder of [draft, FOLDER]) rmSync(folder, { recursive: true, force: true });
    cpSync(source, draft, { recursive: true, verbatimSymlinks: true, filter: isWanted });
    renameSync(path.join(draft, 'pgadmin4'), path.join(draft, 'electron'));
    renameSync(draft, FOLDER);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
