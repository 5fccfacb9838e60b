import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge } from '../../shared/api/wire.ts';
import { REPLY_CHANNEL, REQUEST_CHANNEL } from './channels.ts';

/** Differs after a reload, so that a reply meant for the earlier page is never taken for one of this page's. */
const pageId = performance.timeOrigin;

const bridge: DesktopBridge = {
  send: (request) => ipcRenderer.send(REQUEST_CHANNEL, pageId, String(request)),
  onReply(listener) {
    ipcRenderer.on(REPLY_CHANNEL, (_event, forPage: number, reply: string) => {
      if (forPage === pageId) listener(reply);
    });
  },
};

contextBridge.exposeInMainWorld('headroom', bridge);
