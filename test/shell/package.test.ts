import { execFile } from 'node:child_process';
import { cpSync, globSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { extractAll } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { build } from '../../electron/tooling/build.ts';
import { findProgram } from '../../electron/tooling/system-tools.ts';
import { launchBrowser } from '../support/browser.ts';
import { cliJson, startCli } from '../support/cli.ts';
import { compareTheExample } from '../support/desktop.ts';
import { ROOT } from '../support/scenarios.ts';
import { afterTest, temporaryFolder } from '../support/temporary.ts';

const run = promisify(execFile);

/** What Electron's binary holds for its fuses: a marker, a version, a count, and then each fuse. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x0810110001';
const STAND_IN_SCRIPT = `
  OutFile "electron/electron.exe"
  SetCompress off
  VIProductVersion 0.0.0.1
  VIAddVersionKey FileVersion 0.0.0.1
  Section
    File wire
  SectionEnd
`;

beforeAll(() => build());

/** The real packaging, around a small Windows program that stands in for Electron's. */
async function packageAroundStandIn() {
  const folder = temporaryFolder();
  mkdirSync(path.join(folder, 'electron/resources'), { recursive: true });
  writeFileSync(path.join(folder, 'wire'), FUSE_WIRE);
  writeFileSync(path.join(folder, 'electron.nsi'), STAND_IN_SCRIPT);
  await run('makensis', ['electron.nsi'], { cwd: folder });
  const settings = [`-c.electronDist=${folder}/electron`, `-c.directories.output=${folder}/release`];
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: undefined };
  await run(process.execPath, ['electron/tooling/run.js', 'dist', '--dir', ...settings], { cwd: ROOT, env });
  return path.join(folder, 'release/win-unpacked');
}

async function compareThroughServe(options) {
  const server = startCli(['serve'], options);
  const [address] = await server.printed(/http:\S+/);
  const browser = await launchBrowser();
  afterTest(() => browser.close());
  const page = await browser.newPage();
  await page.goto(address);
  await compareTheExample(page);
  server.child.kill('SIGTERM');
  // Windows has no signals, and kills it.
  expect((await server.finished).code).toBe(process.platform === 'win32' ? null : 0);
  expect(await cliJson(['runs', 'list'], { ...options, db: server.db })).toMatchObject([{ state: 'finished' }]);
}

test('the Windows package holds only what it needs, and runs a comparison from its own app.asar', async (context) => {
  if (!findProgram('makensis')) context.skip('makensis is not installed');
  const installed = await packageAroundStandIn();

  const program = path.join(installed, 'Headroom.exe');
  const wire = await getCurrentFuseWire(program);
  const enabled = Object.keys(wire).filter((fuse) => wire[fuse] === '1'.charCodeAt(0));
  expect(enabled.map((fuse) => FuseV1Options[fuse])).toEqual([
    'EnableCookieEncryption',
    'EnableEmbeddedAsarIntegrityValidation',
    'OnlyLoadAppFromAsar',
  ]);
  expect(readFileSync(program).includes('The Headroom developers', 0, 'utf16le')).toBe(true);
  expect(readFileSync(path.join(installed, 'bin/headroom.cmd'), 'utf8')).toContain('--command-line -- %*');

  const app = temporaryFolder();
  extractAll(path.join(installed, 'resources/app.asar'), app);
  const files = globSync('**/*.*', { cwd: app });
  expect(files.reduce((bytes, file) => bytes + statSync(path.join(app, file)).size, 0)).toBeLessThan(20e6);
  expect(globSync('node_modules/*', { cwd: app })).toEqual([path.normalize('node_modules/better-sqlite3')]);
  expect(files.filter((file) => /\.(ts|vue|map|c|cpp|node)$/.test(file)).map((file) => path.basename(file))).toEqual([
    'win32-x64.node',
  ]);
  expect(files).toContain(path.normalize(JSON.parse(readFileSync(path.join(app, 'package.json'), 'utf8')).main));

  // SQLite's binary for this system is all that is added.
  const prebuilds = 'node_modules/better-sqlite3/prebuilds';
  cpSync(path.join(ROOT, prebuilds), path.join(app, prebuilds), { recursive: true });
  writeFileSync(
    path.join(app, 'run.mjs'),
    "(await import('./dist/electron/cli.mjs')).runCommandLine(process.argv.slice(2));",
  );
  await compareThroughServe({ cwd: app, command: [process.execPath, 'run.mjs'] });
});

test("the installer's own check for a running copy compiles, with warnings as errors", async (context) => {
  if (!findProgram('makensis')) context.skip('makensis is not installed');
  const folder = temporaryFolder();
  const { nsis } = parse(readFileSync(path.join(ROOT, 'electron-builder.yml'), 'utf8'));
  // In electron-builder's order: our file, and then its own, which calls ours in the installer and the uninstaller.
  const templates = path.join(ROOT, 'node_modules/app-builder-lib/templates/nsis/include');
  const script = `
    !define APP_EXECUTABLE_FILENAME Headroom.exe
    !define INSTALL_REGISTRY_KEY Software\\Headroom
    !include "${path.join(ROOT, nsis.include)}"
    !addincludedir "${templates}"
    !include allowOnlyOneInstallerInstance.nsh
    OutFile check.exe
    Unicode true
    SetCompress off
    Section
      !insertmacro CHECK_APP_RUNNING
    SectionEnd
  `;
  writeFileSync(path.join(folder, 'setup.nsi'), script);
  await run('makensis', ['-WX', 'setup.nsi'], { cwd: folder });
  expect(readFileSync(path.join(folder, 'check.exe')).includes('Headroom is running', 0, 'utf16le')).toBe(true);
});

test('the npm package works outside the checkout, with nothing but SQLite beside it', async () => {
  const folder = temporaryFolder();
  // This is how the launcher's own install tells `prepare` not to build: `dist/` is fresh already.
  const env = { ...process.env, HEADROOM_SETTING_UP: '1' };
  const { stdout } = await run('npm', ['pack', '--silent', '--pack-destination', folder], {
    cwd: ROOT,
    env,
    shell: process.platform === 'win32',
  });
  await run('tar', ['xzf', stdout.trim()], { cwd: folder });
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(
    path.join(ROOT, 'node_modules/better-sqlite3'),
    path.join(folder, 'node_modules/better-sqlite3'),
    'junction',
  );

  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package/package.json'), 'utf8'));
  const options = { cwd: folder, command: [process.execPath, path.join('package', bin.headroom)] };
  const { policies } = await cliJson(['compare', 'representative', '--policies', 'uncontrolled'], options);
  expect(policies).toMatchObject([{ infeasibleS: 55 }]);
  // Help loads every command, and so every bundled library.
  const help = await startCli(['--help'], options).finished;
  expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining('fleet'), stderr: '' });
});
