import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { WebSocketServer, type WebSocket } from 'ws';
import { MAX_REQUEST_BYTES } from '../../shared/api/wire.ts';
import { InputError } from '../../shared/faults.ts';
import { codeOf } from '../store/trouble.ts';
import { Connection } from './connection.ts';
import type { Host } from './host.ts';
import { readPageFile, SECURITY_HEADERS } from './pages.ts';

const LOOPBACK = '127.0.0.1';
/** A page that has stopped reading is cut off before its backlog fills the memory. It reconnects when it wakes. */
const MAX_BACKLOG_BYTES = 256 * 2 ** 20;

export interface ConsoleServer {
  /** With the token. */
  address: string;
  close(): Promise<void>;
}

/**
 * Serves the console to a browser on this machine. The token keeps out other users of the machine; the Host check,
 * a site that points its own name at loopback; the Origin check, any other page that the browser has open.
 */
export async function serveConsole(
  host: Host,
  { port = 0, token = randomBytes(24).toString('base64url') } = {},
): Promise<ConsoleServer> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });

  const server = createServer((request, response) => {
    const url = admit(request, token);
    if (!url) return refuse(response, 403, 'Open the whole address that "headroom serve" printed, with its token.');
    if (request.method !== 'GET') return refuse(response, 405, 'Only GET is served.');
    respond(host, url.pathname, response).catch(() => {
      if (response.headersSent) response.destroy();
      else refuse(response, 404, 'Not found.');
    });
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (admit(request, token)?.pathname === '/api') {
      sockets.handleUpgrade(request, socket, head, (client) => attach(host, client));
    } else {
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    }
  });

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const cause = { EADDRINUSE: 'another program is using it', EACCES: 'this user may not open it' }[codeOf(error)];
    throw cause ? new InputError({ place: `port ${port}`, cause }) : error;
  });

  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const clients = [...sockets.clients];
      for (const client of clients) client.terminate();
      server.closeAllConnections();
      await Promise.all([closed, ...clients.map((client) => once(client, 'close'))]);
    },
  };
}

/** The request's address, if it may be answered. */
function admit({ headers, socket, url: target }: IncomingMessage, token: string): URL | undefined {
  const origin = URL.parse(`http://${headers.host}`)?.origin;
  const ownOrigins = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).origin);
  if (!origin || !ownOrigins.includes(origin)) return undefined;
  if (headers.origin !== undefined && headers.origin !== origin) return undefined;
  const url = URL.parse(target ?? '', origin);
  if (!url) return undefined;
  // The scripts, styles and fonts are the same for everybody, and a page asks for them without its token.
  const isAsset = url.pathname.startsWith('/assets/');
  const [given, expected] = [url.searchParams.get('token') ?? '', token].map((text) => Buffer.from(text));
  return isAsset || (given.length === expected.length && timingSafeEqual(given, expected)) ? url : undefined;
}

async function respond(host: Host, urlPath: string, response: ServerResponse): Promise<void> {
  const fileId = /^\/files\/(.+)$/.exec(urlPath)?.[1];
  if (fileId) {
    const file = host.files.get(fileId);
    const name = encodeURIComponent(file.name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    response.writeHead(200, {
      ...SECURITY_HEADERS,
      'Content-Type': 'application/octet-stream',
      'Content-Length': file.sizeBytes,
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
    });
    return pipeline(createReadStream(file.path), response);
  }
  const page = await readPageFile(urlPath);
  if (page) response.writeHead(200, page.headers).end(page.body);
  else refuse(response, 404, 'Not found.');
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

function attach(host: Host, client: WebSocket): void {
  const connection = new Connection(host, (reply) => {
    if (client.bufferedAmount > MAX_BACKLOG_BYTES) client.terminate();
    else client.send(reply);
  });
  client.on('message', (data) => connection.receive(String(data)));
  client.on('error', (error) => host.log.error("A page's socket failed", error));
  client.on('close', () => connection.close());
}
