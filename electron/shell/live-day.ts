import { dialog, powerSaveBlocker, type BrowserWindow } from 'electron';
import type { Host } from '../host/host.ts';

const STOP_AND_QUIT = 1;

/** While a day is live, the display stays awake, and closing the window or quitting asks first. */
export function guardLiveDay(host: Host, window: BrowserWindow): void {
  let blockerId: number | undefined;
  host.dayIsLive.subscribe((isLive) => {
    if (isLive) {
      blockerId ??= powerSaveBlocker.start('prevent-display-sleep');
    } else if (blockerId !== undefined) {
      powerSaveBlocker.stop(blockerId);
      blockerId = undefined;
    }
  });

  let isAsking = false;
  window.on('close', async (event) => {
    if (!host.dayIsLive.value) return;
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      title: 'Headroom',
      message: 'A day is running.',
      detail: 'If you quit, no more advice is sent. The log so far is kept.',
      buttons: ['Keep running', 'Stop the day and quit'],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
    });
    isAsking = false;
    if (response === STOP_AND_QUIT) window.destroy();
  });
}
