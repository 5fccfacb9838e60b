import { app, BrowserWindow, screen, type Rectangle } from 'electron';
import { z } from 'zod';
import { PALETTES } from '../../shared/charts/palette.ts';
import type { Host } from '../host/host.ts';
import { ICON_FILE, PRELOAD_FILE } from '../host/paths.ts';
import { readSetting, writeSetting } from '../store/settings.ts';
import { CONSOLE_ADDRESS, SAFE_PREFERENCES } from './security.ts';

const PLACE_KEY = 'window';
/** How much of the window must be on some display for the user to take hold of it. */
const GRIP_PX = 100;
const RELOAD_AFTER_CRASH_MS = 1000;

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximised: z.boolean(),
  fullScreen: z.boolean(),
});

/** The console's window, where it was left. */
export function openWindow(host: Host, { fullScreen }: { fullScreen: boolean }): BrowserWindow {
  const saved = readSetting(host.store, PLACE_KEY, placeSchema);
  const place = saved && isWithinReach(saved.bounds) ? saved : undefined;
  const window = new BrowserWindow({
    ...(place?.bounds ?? { width: 1366, height: 768 }),
    minWidth: 1024,
    minHeight: 640,
    show: false,
    // The packaged program has its own.
    ...(!app.isPackaged && { icon: ICON_FILE }),
    backgroundColor: PALETTES.dark.ground,
    webPreferences: {
      ...SAFE_PREFERENCES,
      preload: PRELOAD_FILE,
      devTools: !app.isPackaged,
      // An alarm must sound even when the window is covered.
      backgroundThrottling: false,
    },
  });

  window.once('ready-to-show', () => {
    if (place?.maximised ?? true) window.maximize();
    window.show();
    if (fullScreen || place?.fullScreen) window.setFullScreen(true);
  });
  window.on('enter-full-screen', () => window.setMenuBarVisibility(false));
  window.on('leave-full-screen', () => window.setMenuBarVisibility(true));
  window.on('close', () => {
    const now = {
      bounds: window.getNormalBounds(),
      maximised: window.isMaximized(),
      fullScreen: window.isFullScreen(),
    };
    host.store.attempt(() => writeSetting(host.store, PLACE_KEY, now));
  });
  // The day goes on in the host, and the new page picks it up.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    host.log.error(`The window's process ended (${reason})`);
    setTimeout(() => window.isDestroyed() || window.webContents.reload(), RELOAD_AFTER_CRASH_MS);
  });

  window.loadURL(CONSOLE_ADDRESS).catch((error: unknown) => host.log.error('The console did not load', error));
  return window;
}

/** False when the display that it was on has been unplugged. */
function isWithinReach({ x, y, width, height }: Rectangle): boolean {
  return screen.getAllDisplays().some(({ workArea: area }) => {
    const acrossPx = Math.min(x + width, area.x + area.width) - Math.max(x, area.x);
    const downPx = Math.min(y + height, area.y + area.height) - Math.max(y, area.y);
    return Math.min(acrossPx, downPx) >= GRIP_PX;
  });
}
