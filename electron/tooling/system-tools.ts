/** Finds, and where it may installs, the programs that the tests drive. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { runTool } from './project.ts';

const INSTALLED_BROWSERS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
  'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
];

/** Debian's Chromium without its interface, which starts in a third of the time. Not every system has it. */
const HEADLESS_SHELL = 'chromium-headless-shell';

/** Debian's package for each program that some tests can do without. */
const OPTIONAL_TOOLS = {
  mosquitto: 'mosquitto',
  openssl: 'openssl',
  xmllint: 'libxml2-utils',
  makensis: 'nsis',
  ...(process.platform === 'linux' && {
    Xvfb: 'xvfb',
    openbox: 'openbox',
    xdotool: 'xdotool',
    'dbus-daemon': 'dbus',
    'gnome-keyring-daemon': 'gnome-keyring',
    'secret-tool': 'libsecret-tools',
  }),
};

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin'];
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return folders.map((folder) => path.join(folder, file)).find(existsSync);
}

export function findBrowser(): string | undefined {
  return (
    process.env.HEADROOM_BROWSER ||
    [HEADLESS_SHELL, 'chromium', 'google-chrome', 'chromium-browser'].map(findProgram).find(Boolean) ||
    [...INSTALLED_BROWSERS, chromium.executablePath()].find(existsSync)
  );
}

/** A browser always. The other tools only when asked, since Mosquitto's package also starts a service. */
export function installTestTools({ withOptional }: { withOptional: boolean }): void {
  const missingTools = (): [string, string][] => Object.entries(OPTIONAL_TOOLS).filter(([name]) => !findProgram(name));
  const packages = [
    ...(findBrowser() ? [] : ['chromium']),
    ...(withOptional ? missingTools().map(([, name]) => name) : []),
  ];
  if (packages.length > 0) installWithApt(packages);
  if (packages.includes('chromium')) installWithApt([HEADLESS_SHELL]);
  if (!findBrowser()) runTool('playwright-core/cli.js', ['install', '--no-shell', 'chromium']);
  for (const [name] of missingTools()) {
    const consequence =
      name === 'mosquitto' ? 'the link is tested on the embedded broker' : 'tests that need it are skipped';
    console.error(`${name} is not installed, so ${consequence}.`);
  }
}

function installWithApt(packages: string[]): void {
  if (!findProgram('apt-get')) return;
  console.error(`Installing ${packages.join(', ')} for the tests.`);
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  const apt = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=120'];
  run([...apt, 'update']);
  run([...apt, 'install', '--yes', '--no-install-recommends', ...packages]);
}

function run([program, ...args]: string[]): void {
  spawnSync(program, args, { stdio: ['ignore', 'ignore', 'inherit'] });
}
