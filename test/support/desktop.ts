/** The packaged desktop application, under a real Electron. */
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';
import { chromium } from 'playwright-core';
import { findTestElectron } from '../../electron/tooling/test-electron.ts';
import { startCli } from './cli.ts';
import { missingProgram, newAccount, startDisplay } from './display.ts';
import { ROOT } from './scenarios.ts';
import { afterTest, temporaryFolder } from './temporary.ts';

export const ON_LINUX = process.platform === 'linux';
const PROGRAM = ON_LINUX ? 'headroom' : 'Headroom.exe';
const LAUNCHER = ON_LINUX ? 'bin/headroom' : 'bin/headroom.cmd';

/** Why the desktop tests cannot run here, if they cannot. */
export function desktopObstacle() {
  if (!ON_LINUX && process.platform !== 'win32') return 'there is no package for this system';
  if (!process.env.HEADROOM_INSTALLED && !findTestElectron()) {
    return 'there is no Electron: "npm run check" gets one, or ELECTRON_OVERRIDE_DIST_PATH names one';
  }
  const missing = ON_LINUX && missingProgram('Xvfb', 'openbox', 'xdotool');
  return missing ? `${missing} is not installed` : undefined;
}

async function buildPackage(output) {
  const args = [
    'electron/tooling/run.js',
    'dist',
    ON_LINUX ? '--linux' : '--win',
    'dir',
    `-c.directories.output=${output}`,
  ];
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: findTestElectron().folder };
  await promisify(execFile)(process.execPath, args, { cwd: ROOT, env });
  return path.join(output, `${ON_LINUX ? 'linux' : 'win'}${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`);
}

/** What `npm run dist` builds, or what `HEADROOM_INSTALLED` names. `inspectable` differs from it by one fuse. */
export async function packageDesktop() {
  const output = temporaryFolder();
  chmodSync(output, 0o755);
  const installed = process.env.HEADROOM_INSTALLED;
  const folder = installed ? path.dirname(installed) : await buildPackage(output);
  const inspectable = path.join(output, 'inspectable', PROGRAM);
  cpSync(folder, path.dirname(inspectable), { recursive: true, verbatimSymlinks: true });
  await flipFuses(inspectable, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });
  const launcher = path.join(folder, LAUNCHER);
  return {
    folder,
    program: path.join(folder, PROGRAM),
    inspectable,
    commandLine: ON_LINUX ? [launcher] : ['cmd', '/d', '/c', 'call', launcher],
  };
}

/** An account to run the application in. On Linux it has a screen of its own, with `press` and `focusIsOn`. */
export async function logOn() {
  const account = newAccount();
  return Object.assign(account, ON_LINUX ? await startDisplay(account) : {});
}

/** Starts the program, and does not wait for a window. */
export function startProgram(program, account, args = []) {
  const flags = [`--user-data-dir=${path.join(account.home, 'profile')}`, '--disable-gpu'];
  return startCli([...flags, ...args], { ...account, command: [program] });
}

/** Runs `work(electron, window, argument)` in the main process. The inspector is left again, or it would delay the exit. */
async function evaluateIn(address, work, argument) {
  const socket = new WebSocket(address);
  await once(socket, 'open');
  const electron = "process.getBuiltinModule('module').createRequire(process.execPath)('electron')";
  const call = `(${work})(${electron}, ${electron}.BrowserWindow.getAllWindows().at(-1), ${JSON.stringify(argument)})`;
  const expression = `globalThis.awaitedByTest = Promise.resolve(${call})`;
  const params = { expression, awaitPromise: true, returnByValue: true };
  socket.send(JSON.stringify({ id: 1, method: 'Runtime.evaluate', params }));
  const [{ data }] = await once(socket, 'message');
  socket.close();
  const { error, result } = JSON.parse(data);
  if (error || result.exceptionDetails) throw new Error(data);
  return result.result.value;
}

/**
 * Starts the program and attaches to its `page`. `ask('area.method', args)` calls the API as that page. With the
 * inspectable program and `--inspect=0`, `inMain(work, argument)` reaches the main process.
 */
export async function openDesktop(program, account, args = []) {
  const started = startProgram(program, account, ['--remote-debugging-port=0', ...args]);
  const [, address] = await started.printed(/DevTools listening on (ws:\S+)\s/);
  const browser = await chromium.connectOverCDP(address);
  afterTest(() => browser.close());
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  page.setDefaultTimeout(90_000);
  // Playwright would pretend that the system is in the light theme.
  await page.emulateMedia({ colorScheme: null });
  await page.getByRole('navigation').first().waitFor();
  if (ON_LINUX) await account.focusIsOn(/Headroom$/);

  let lastId = 1e6;
  function ask(name, args) {
    const [area, method] = name.split('.');
    const request = { type: 'start', id: ++lastId, area, method, args };
    return page.evaluate(
      (sent) =>
        new Promise((resolve, reject) => {
          window.headroom.onReply((text) => {
            const { id, type, value, error } = JSON.parse(text);
            if (id === sent.id) (type === 'error' ? reject : resolve)(error ? new Error(error.message) : value);
          });
          window.headroom.send(JSON.stringify(sent));
        }),
      request,
    );
  }
  let inspector;
  async function inMain(work, argument) {
    inspector ??= (await started.printed(/Debugger listening on (ws:\S+)\s/))[1];
    return evaluateIn(inspector, work, argument);
  }
  return { ...started, page, ask, inMain };
}

/** What a newcomer does first. It takes the page, the host, a worker and the database. */
export async function compareTheExample(page) {
  page.setDefaultTimeout(90_000);
  await page
    .getByText(/Uncontrolled, the line is below 17.5\skV for 55\ss/)
    .first()
    .waitFor();
}
