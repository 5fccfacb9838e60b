import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Arch, build as buildWithElectron, Platform, type Configuration } from 'electron-builder';
import sqliteManifest from 'better-sqlite3/package.json' with { type: 'json' };
import electronManifest from 'electron/package.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { build } from './build.ts';
import { inProject } from './project.ts';

/** All that goes into `app.asar`. It is copied to a folder of its own first, so that nothing else can get in. */
const PAYLOAD = ['dist/electron', 'dist/renderer', 'resources/examples', 'resources/desktop/icon.png', 'LICENSE'];
const SQLITE_PAYLOAD = ['LICENSE', 'lib', 'prebuilds/win32-x64.node'];

const DESKTOP_CONFIGURATION: Configuration = {
  // Upgrades find the installed copy by this. It must never change.
  appId: 'org.headroom.console',
  copyright: `Copyright © ${manifest.author}`,
  electronVersion: electronManifest.version,
  electronLanguages: ['en-GB', 'en-US'],
  publish: null,
  // SQLite's binary is Node-API, so the one that it ships with works under Electron.
  npmRebuild: false,
  asarUnpack: ['**/*.node'],
  extraFiles: [{ from: inProject('resources/desktop/headroom.cmd'), to: 'bin/headroom.cmd' }],
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    grantFileProtocolExtraPrivileges: false,
    enableCookieEncryption: true,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
  },
  win: { icon: inProject('resources/desktop/icon.ico'), artifactName: 'Headroom-${version}-portable.${ext}' },
  nsis: {
    artifactName: 'Headroom-${version}-setup.${ext}',
    oneClick: false,
    perMachine: true,
    allowToChangeInstallationDirectory: true,
    runAfterFinish: false,
    deleteAppDataOnUninstall: false,
    differentialPackage: false,
  },
};

/** `npm run dist`: the installer and the portable zip, in `release/`. With `--dir`, only the unpacked folder. */
export async function dist(args: string[]): Promise<void> {
  await build();
  await packageDesktop(args.includes('--dir') ? ['dir'] : ['nsis', 'zip'], inProject('release'));
}

/** Packages what is in `dist/`. `electronDist` is a folder to take Electron from, in place of downloading it. */
export async function packageDesktop(targets: string[], output: string, electronDist?: string): Promise<void> {
  const stage = mkdtempSync(path.join(tmpdir(), 'headroom-stage-'));
  try {
    stagePayload(stage);
    await buildWithElectron({
      projectDir: stage,
      targets: Platform.WINDOWS.createTarget(targets, Arch.x64),
      config: { ...structuredClone(DESKTOP_CONFIGURATION), directories: { output }, electronDist },
      publish: 'never',
    });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

function stagePayload(stage: string): void {
  const sqlite = 'node_modules/better-sqlite3';
  for (const part of [...PAYLOAD, ...SQLITE_PAYLOAD.map((file) => `${sqlite}/${file}`)]) {
    mkdirSync(path.dirname(path.join(stage, part)), { recursive: true });
    cpSync(inProject(part), path.join(stage, part), { recursive: true });
  }
  const write = (file: string, content: object): void => writeFileSync(path.join(stage, file), JSON.stringify(content));
  const { name, productName, version, description, author, license, type, main, dependencies } = manifest;
  write('package.json', { name, productName, version, description, author, license, type, main, dependencies });
  // Its one dependency is a set of C++ headers, needed only to compile it.
  write(`${sqlite}/package.json`, { ...sqliteManifest, dependencies: {} });
}
