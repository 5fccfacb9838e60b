import { app, BrowserWindow, nativeTheme, screen, type Rectangle, type Size } from 'electron';
import { z } from 'zod';
import { PALETTES } from '../../shared/charts/palette.ts';
import { clamp } from '../../shared/numbers.ts';
import type { Host } from '../host/host.ts';
import { ICON_FILE, PRELOAD_FILE } from '../host/paths.ts';
import { readSetting, writeSetting } from '../store/settings.ts';
import { CONSOLE_ADDRESS, SAFE_PREFERENCES } from './security.ts';

const PLACE_KEY = 'window';
const FIRST_SIZE = { width: 1366, height: 768 };
const LEAST_SIZE = { width: 1024, height: 640 };
/** Room for a title bar and a menu, which some systems add to the size that is asked for. */
const FRAME_PX = 64;
const RELOAD_AFTER_CRASH_MS = 1000;

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximised: z.boolean(),
  fullScreen: z.boolean(),
});

/** The console's window, where it was left. */
export function openWindow(host: Host, { fullScreen }: { fullScreen: boolean }): BrowserWindow {
  const place = readSetting(host.store, PLACE_KEY, placeSchema);
  const { workArea } = place ? screen.getDisplayMatching(place.bounds) : screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    ...fitInto(workArea, place?.bounds ?? FIRST_SIZE),
    minWidth: Math.min(LEAST_SIZE.width, workArea.width),
    minHeight: Math.min(LEAST_SIZE.height, workArea.height - FRAME_PX),
    show: false,
    // The packaged Windows program has its own.
    ...(!(app.isPackaged && process.platform === 'win32') && { icon: ICON_FILE }),
    backgroundColor: PALETTES[nativeTheme.shouldUseDarkColors ? 'dark' : 'light'].ground,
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
  function keepPlace(): void {
    const now = {
      bounds: window.getNormalBounds(),
      maximised: window.isMaximized(),
      fullScreen: window.isFullScreen(),
    };
    host.store.attempt(() => writeSetting(host.store, PLACE_KEY, now));
  }
  window.on('close', keepPlace).on('session-end', keepPlace);
  // The day goes on in the host, and the new page picks it up.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    host.log.error(`The window's process ended (${reason})`);
    setTimeout(() => window.isDestroyed() || window.webContents.reload(), RELOAD_AFTER_CRASH_MS);
  });

  window.loadURL(CONSOLE_ADDRESS).catch((error: unknown) => host.log.error('The console did not load', error));
  return window;
}

/** The display may have been unplugged, or scaled, since the window was last on it. */
function fitInto(area: Rectangle, wanted: Size & Partial<Rectangle>): Rectangle {
  const width = Math.min(wanted.width, area.width);
  const height = Math.min(wanted.height, area.height - FRAME_PX);
  const [spareX, spareY] = [area.width - width, area.height - height];
  const x = clamp(wanted.x ?? area.x + Math.round(spareX / 2), area.x, area.x + spareX);
  const y = clamp(wanted.y ?? area.y + Math.round(spareY / 2), area.y, area.y + spareY);
  return { x, y, width, height };
}
