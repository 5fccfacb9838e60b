import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findElectron } from '../../electron/tooling/electron-binary.ts';
import { LAUNCHER, startCli } from '../support/cli.ts';
import { afterTest, temporaryFolder } from '../support/temporary.ts';

async function addressOf(server) {
  const [address] = await server.printed(/http:\S+/);
  expect((await fetch(address)).status).toBe(200);
  return address;
}

const isServed = (address) => fetch(address).then(Boolean, () => false);

test.runIf(process.platform === 'linux')(
  'with no display, npm start says so and serves, until npm is stopped',
  async () => {
    const server = startCli([], { command: ['npm', 'start'], env: { DISPLAY: '', WAYLAND_DISPLAY: '' } });
    await server.printed(/^There is no display, so the console is served to a browser instead.$/m);
    const address = await addressOf(server);
    server.child.kill('SIGTERM');
    await expect.poll(() => isServed(address)).toBe(false);
  },
);

test('where Electron cannot be downloaded, npm start says so and serves', async (context) => {
  if (findElectron('node_modules/electron/dist')) context.skip('Electron has been downloaded already');
  const mirror = createServer((_request, response) => response.writeHead(404).end()).listen(0, '127.0.0.1');
  afterTest(() => void mirror.close());
  await once(mirror, 'listening');
  const env = {
    DISPLAY: ':none',
    ELECTRON_OVERRIDE_DIST_PATH: '',
    ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
    electron_config_cache: temporaryFolder(),
    // With no path, no real browser is opened.
    PATH: '',
  };
  const server = startCli(['start'], { command: [process.execPath, 'electron/tooling/run.js'], env });
  await server.printed(
    /^The Electron binary could not be downloaded, so the console is served to a browser instead.$/m,
  );
  await addressOf(server);
});

test('under an older Node, the command moves to its own, passes on its exit code, and dies with its launcher', async (context) => {
  const older = process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, 'node'))
    .find((node) => existsSync(node) && parseInt(execFileSync(node, ['-p', 'process.versions.node'])) < 24);
  if (!older) context.skip('there is no Node older than 24 on the path');
  const command = [older, LAUNCHER];
  expect(await startCli(['runs', 'show', 'none'], { command }).finished).toMatchObject({ code: 2 });

  const server = startCli(['serve'], { command });
  const address = await addressOf(server);
  server.child.kill('SIGKILL');
  await expect.poll(() => isServed(address)).toBe(false);
});
