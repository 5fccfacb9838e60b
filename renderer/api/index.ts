import { readonly, shallowRef } from 'vue';
import { ClientSession } from '../../shared/api/client.ts';
import type { DesktopBridge } from '../../shared/api/wire.ts';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 3000;

/** While it is `lost`, figures on the screen are stale: `sinceMs` is when, by the wall clock. */
export interface Connection {
  state: 'connecting' | 'open' | 'lost';
  sinceMs: number;
}

const bridge = (window as { headroom?: DesktopBridge }).headroom;
const current = shallowRef<Connection>({ state: 'connecting', sinceMs: Date.now() });
let socket: WebSocket | undefined;
const session = new ClientSession((request) => (bridge ?? socket)?.send(request));

export const api = session.api;
export const connection = readonly(current);
export const isDesktop = bridge !== undefined;

/** An address on the server that gave us this page, with the token that it asks for. */
export function hostAddress(path: string): URL {
  const address = new URL(path, location.origin);
  address.searchParams.set('token', new URLSearchParams(location.search).get('token') ?? '');
  return address;
}

function onOpen(): void {
  current.value = { state: 'open', sinceMs: Date.now() };
  session.opened();
}

function connectSocket(retryMs: number): void {
  socket = new WebSocket(hostAddress('/api').href.replace(/^http/, 'ws'));
  socket.onopen = onOpen;
  socket.onmessage = ({ data }: MessageEvent<string>) => session.receive(data);
  socket.onclose = () => {
    const waitMs = current.value.state === 'open' ? FIRST_RETRY_MS : retryMs;
    if (current.value.state !== 'lost') current.value = { state: 'lost', sinceMs: Date.now() };
    session.lost();
    setTimeout(() => connectSocket(Math.min(2 * waitMs, LONGEST_RETRY_MS)), waitMs);
  };
}

if (bridge) {
  bridge.onReply((reply) => session.receive(reply));
  onOpen();
} else {
  connectSocket(FIRST_RETRY_MS);
}
