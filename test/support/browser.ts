import { mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { Connection } from '../../electron/host/connection.ts';
import { serveConsole } from '../../electron/host/server.ts';
import { buildRendererIfStale } from '../../electron/tooling/build-renderer.ts';
import { findBrowser } from '../../electron/tooling/system-tools.ts';
import { startHost } from './host.ts';
import { afterTest } from './temporary.ts';

export const SCREENS = { small: { width: 1366, height: 768 }, large: { width: 1920, height: 1080 } };

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export async function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath) {
    throw new Error('No Chromium was found. "npm test" installs one; or name yours in HEADROOM_BROWSER.');
  }
  return chromium.launch({ executablePath, args: BROWSER_FLAGS });
}

/**
 * The built console in Chromium, on the real host and database. `api` and `host` reach that host from the test.
 * `problems` collects the page's uncaught errors and error messages, and any request that it makes of another server.
 * Given a `desktop`, the page believes that it is in Electron.
 */
export async function openConsole({
  route = '/',
  db = undefined,
  screen = SCREENS.small,
  theme = undefined,
  desktop = undefined,
} = {}) {
  buildRendererIfStale();
  let backend = startHost({ db, desktop });
  let server = await serveConsole(backend.host);
  const address = new URL(server.address);
  const sameAddress = { port: Number(address.port), token: address.searchParams.get('token') };
  if (theme) await backend.api.system.changeSettings({ theme });

  const browser = await launchBrowser();
  const close = async () => {
    await browser.close();
    await server.close();
    await backend.close();
  };
  afterTest(close);

  const page = await browser.newPage({ viewport: screen });
  page.setDefaultTimeout(60_000);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
  page.on('console', (message) => {
    const isReconnecting = message.text().startsWith('WebSocket connection');
    if (message.type() === 'error' && !isReconnecting) problems.push(message.text());
  });
  page.on('request', (request) => {
    if (/^http/.test(request.url()) && new URL(request.url()).origin !== address.origin) problems.push(request.url());
  });
  if (desktop) await bridgeLikeThePreload(page, backend.host);
  const goTo = (to) => page.goto(`${address}#${to}`);
  await goTo(route);

  /** Cuts the page off, does `meanwhile`, and lets it connect again. */
  async function dropSocket(meanwhile = async () => {}) {
    await server.close();
    await meanwhile();
    server = await serveConsole(backend.host, sameAddress);
  }

  return {
    page,
    problems,
    db: backend.db,
    get host() {
      return backend.host;
    },
    get api() {
      return backend.api;
    },
    goTo,
    dropSocket,
    /** A new host on the same database and address. */
    restartHost: () =>
      dropSocket(async () => {
        await backend.close();
        backend = startHost({ db: backend.db });
      }),
    close,
  };
}

async function bridgeLikeThePreload(page, host) {
  const connection = new Connection(host, (reply) => page.evaluate((text) => window.hear(text), reply).catch(() => {}));
  host.onClose(() => connection.close());
  await page.exposeFunction('send', (request) => connection.receive(request));
  await page.addInitScript(
    'window.headroom = { send: (text) => send(text), onReply: (hear) => (window.hear = hear) };',
  );
}

/** Saves `<stem>-<width>-<theme>.png` at both sizes in both themes, and returns the files. */
export async function screenshots({ page, api }, stem) {
  mkdirSync(path.dirname(stem), { recursive: true });
  const files = [];
  for (const theme of ['light', 'dark']) {
    await api.system.changeSettings({ theme });
    for (const screen of [SCREENS.large, SCREENS.small]) {
      await page.setViewportSize(screen);
      // The charts redraw a moment after their box changes.
      await page.waitForTimeout(600);
      files.push(`${stem}-${screen.width}-${theme}.png`);
      await page.screenshot({ path: files.at(-1) });
    }
  }
  return files;
}

/** What axe finds wrong with the page as it stands, one line for each element; by some rules only, if they are named. */
export async function accessibilityFaults(page, runOnly = undefined) {
  if (!(await page.evaluate(() => 'axe' in window))) {
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  }
  const options = { resultTypes: ['violations'], ...(runOnly && { runOnly }) };
  const violations = await page.evaluate(async (given) => (await window.axe.run(given)).violations, options);
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target}: ${node.failureSummary}`));
}
