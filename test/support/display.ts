/** A screen, a keyboard and a keyring of the test's own, on Linux. */
import { execFile } from 'node:child_process';
import { chownSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { findProgram } from '../../electron/tooling/system-tools.ts';
import { startCli } from './cli.ts';
import { afterTest, temporaryFolder } from './temporary.ts';

const run = promisify(execFile);
const NOBODY = 65534;

/** Chromium's sandbox refuses root. */
export const DESKTOP_USER = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

export const missingProgram = (...names) => names.find((name) => !findProgram(name));

/** An empty home folder, and the options for `startCli` that run a program in it as an ordinary user. */
export function newAccount() {
  const home = temporaryFolder();
  if (DESKTOP_USER.uid) chownSync(home, NOBODY, NOBODY);
  const env = {
    ...Object.fromEntries(Object.keys(process.env).flatMap((key) => (/^(XDG|WAYLAND)_/.test(key) ? [[key]] : []))),
    ...{ HOME: home, TMPDIR: home, XDG_RUNTIME_DIR: home, LANG: 'C.UTF-8', DBUS_SESSION_BUS_ADDRESS: 'disabled:' },
    GSETTINGS_BACKEND: 'memory',
    ...{ DISPLAY: undefined, NODE_COMPILE_CACHE: undefined, NODE_OPTIONS: undefined, ELECTRON_RUN_AS_NODE: undefined },
  };
  return { home, cwd: home, db: `${home}/headroom.db`, env, user: DESKTOP_USER };
}

/** Asked to stop, and not killed, so that it removes its sockets. */
function startService(command, options) {
  const service = startCli([], { ...options, command });
  afterTest(async () => {
    service.child.kill('SIGTERM');
    await service.finished;
  });
  return service;
}

/** Gives the account a 1366 × 768 screen with a window manager, and returns the way to use it as a person would. */
export async function startDisplay(account) {
  const server = startService([
    'Xvfb',
    '-displayfd',
    '1',
    '-screen',
    '0',
    '1366x768x24',
    '-noreset',
    '-nolisten',
    'tcp',
  ]);
  account.env.DISPLAY = `:${(await server.printed(/^(\d+)$/m))[1]}`;
  await startService(['openbox', '--sm-disable', '--startup', 'echo managing'], account).printed(/managing/);

  const env = { ...process.env, DISPLAY: account.env.DISPLAY };
  const xdotool = async (...args) => (await run('xdotool', args.map(String), { env })).stdout.trim();
  /** It is empty while the keyboard passes from one window to another. */
  const focusedTitle = () => xdotool('getwindowfocus', 'getwindowname').catch(() => '');
  return {
    xdotool,
    focusedTitle,
    press: (...keys) => xdotool('key', ...keys),
    /** Waits until the window with this title has the keyboard. */
    focusIsOn: (title) => expect.poll(focusedTitle).toMatch(title),
  };
}

/** Gives the account an unlocked keyring, as a desktop session has. */
export async function startKeyring(account) {
  const listening = `--address=unix:path=${account.home}/bus`;
  const bus = startService(['dbus-daemon', '--session', '--nofork', '--print-address', listening], account);
  [account.env.DBUS_SESSION_BUS_ADDRESS] = await bus.printed(/unix:\S+/);
  const keyring = startService(['gnome-keyring-daemon', '--foreground', '--unlock', '--components=secrets'], account);
  keyring.child.stdin.end('the login password');
  // Asking for the keyring itself would have the bus start a second one, which is locked.
  const question = ['--print-reply', '--dest=org.freedesktop.DBus', '/', 'org.freedesktop.DBus.ListNames'];
  const names = async () => (await startCli(question, { ...account, command: ['dbus-send'] }).finished).stdout;
  await expect.poll(names).toContain('"org.freedesktop.secrets"');
}
