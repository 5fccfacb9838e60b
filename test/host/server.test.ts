import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { RENDERER_FOLDER } from '../../electron/host/paths.ts';
import { serveConsole } from '../../electron/host/server.ts';
import { buildRendererIfStale } from '../../electron/tooling/build-renderer.ts';
import { startHost } from '../support/host.ts';
import { afterTest } from '../support/temporary.ts';

beforeAll(buildRendererIfStale);

async function startServer() {
  const { host } = startHost();
  const server = await serveConsole(host);
  afterTest(() => server.close());
  const { port, search, origin } = new URL(server.address);

  async function get(path, headers = {}) {
    const [response] = await once(request({ host: '127.0.0.1', port, path, headers }).end(), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  async function connect(path, headers) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers });
    await once(socket, 'open');
    return socket;
  }
  return { host, server, port, token: search, origin, get, connect };
}

test('each server is on loopback, with a token of its own', async () => {
  const [first, second] = [await startServer(), await startServer()];
  expect(first.server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect(first.token).not.toBe(second.token);
  await expect(serveConsole(first.host, { port: Number(first.port) })).rejects.toThrow(/another program is using it/);
});

test('the page needs the token, our Host and our Origin', async () => {
  const { get, token, port } = await startServer();
  const page = await get(`/${token}`);
  expect(page.body).toContain('<div id="app">');
  expect(page.headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
  expect((await get(`/${token}`, { host: `localhost:${port}` })).status).toBe(200);

  const refused = [
    await get('/'),
    await get('/?token=wrong'),
    await get(`/${token}`, { host: `elsewhere.invalid:${port}` }),
    await get(`/${token}`, { origin: 'http://elsewhere.invalid' }),
    await get(`/${token}`, { origin: 'null' }),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
});

test('only the built files are served', async () => {
  const { get, token } = await startServer();
  const script = readdirSync(`${RENDERER_FOLDER}/assets`).find((name) => name.endsWith('.js'));
  expect((await get(`/assets/${script}`)).headers['content-type']).toContain('text/javascript');
  for (const path of ['/../../vitest.config.js', '/assets/..%2f..%2f..%2fvitest.config.js', '/assets/none.js']) {
    expect((await get(path + token)).status).toBe(404);
  }
});

test('the socket is guarded in the same way, and outlives a request that is nonsense', async () => {
  const { connect, token, origin, port } = await startServer();
  await expect(connect('/api', { origin })).rejects.toThrow(/403/);
  await expect(connect(`/api${token}`, { origin: 'http://elsewhere.invalid' })).rejects.toThrow(/403/);
  await expect(connect(`/api${token}`, { host: `elsewhere.invalid:${port}` })).rejects.toThrow(/403/);

  const socket = await connect(`/api${token}`, { origin });
  const ask = async (area, method) => {
    socket.send(JSON.stringify({ type: 'start', id: 1, area, method, args: {} }));
    return JSON.parse((await once(socket, 'message'))[0]);
  };
  socket.send('{nonsense');
  expect((await ask('runs', 'constructor')).error.faults[0].cause).toBe('there is no such call');
  expect(await ask('runs', 'list')).toEqual({ type: 'result', id: 1, value: [] });
});

test('an offered file is a download, for the holder of the token', async () => {
  const { host, get, token } = await startServer();
  const { id } = await host.files.offer("Zürich's / day.html", (file) => writeFileSync(file, '<p>'));
  expect((await get(`/files/${id}`)).status).toBe(403);
  expect(await get(`/files/${id}${token}`)).toMatchObject({
    body: '<p>',
    headers: { 'content-disposition': "attachment; filename*=UTF-8''Z%C3%BCrich%27s%20-%20day.html" },
  });
  expect((await get(`/files/unknown${token}`)).status).toBe(404);
});
