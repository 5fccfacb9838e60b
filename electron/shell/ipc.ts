import { ipcMain, type WebContents } from 'electron';
import { MAX_REQUEST_BYTES } from '../../shared/api/wire.ts';
import { Connection } from '../host/connection.ts';
import type { Host } from '../host/host.ts';
import { REPLY_CHANNEL, REQUEST_CHANNEL } from './channels.ts';
import { isConsoleAddress } from './security.ts';

/** Carries the API between the host and the console's own page. This is the only IPC there is. */
export function connectWindow(host: Host, contents: WebContents): void {
  let page: { id: number; connection: Connection } | undefined;
  const disconnect = (): void => {
    page?.connection.close();
    page = undefined;
  };

  ipcMain.on(REQUEST_CHANNEL, ({ sender, senderFrame }, pageId: unknown, request: unknown) => {
    const isOurs = sender === contents && senderFrame?.parent === null && isConsoleAddress(senderFrame.url);
    const isWellFormed = typeof pageId === 'number' && typeof request === 'string';
    if (!isOurs || !isWellFormed || request.length > MAX_REQUEST_BYTES) {
      return host.log.error('An IPC message was refused');
    }
    if (page?.id !== pageId) {
      disconnect();
      const connection = new Connection(host, (reply) => {
        if (!contents.isDestroyed()) contents.send(REPLY_CHANNEL, pageId, reply);
      });
      page = { id: pageId, connection };
    }
    page.connection.receive(request);
  });
  contents.on('render-process-gone', disconnect);
  contents.on('destroyed', disconnect);
}
