import { statSync } from 'node:fs';
import path from 'node:path';
import { app, dialog, powerSaveBlocker, session, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { messageOf } from '../../shared/api/errors.ts';
import { fileError, refuseFile } from '../formats/files.ts';
import { Host } from '../host/host.ts';
import { readPageFile } from '../host/pages.ts';
import { databaseFile } from '../host/paths.ts';
import { connectWindow } from './ipc.ts';
import { installMenu } from './menu.ts';
import { NativeDesktop } from './native-desktop.ts';
import { guardQuitting } from './quitting.ts';
import { confineSession, secureApplication } from './security.ts';
import { chooseGtkTheme, followTheme } from './theme.ts';
import { openWindow } from './window.ts';

/** What a start asks for. A second instance sends it whole, because Chromium rewrites the arguments that it passes on. */
const startSchema = z.object({ file: z.string().optional(), fullScreen: z.boolean() });
type Start = z.output<typeof startSchema>;

function readArguments(argv: string[]): Start {
  // In a checkout, the program is followed by the application's folder.
  const names = argv.filter((arg) => !arg.startsWith('-')).slice(process.defaultApp ? 2 : 1);
  const name = names.at(-1);
  return { ...(name && { file: path.resolve(name) }), fullScreen: argv.includes('--full-screen') };
}

export function startApplication(argv: string[]): void {
  const start = readArguments(argv);
  if (!app.requestSingleInstanceLock(start)) return app.quit();
  secureApplication();
  openConsole(start).catch(async (error: unknown) => {
    // On Linux, no box can be shown any earlier.
    await app.whenReady();
    console.error(messageOf(error));
    dialog.showErrorBox('Headroom cannot start', messageOf(error));
    app.exit(1);
  });
}

async function openConsole(start: Start): Promise<void> {
  const desktop = new NativeDesktop(() => window);
  const host = new Host(databaseFile(), desktop);
  chooseGtkTheme(host);
  await app.whenReady();
  followTheme(host);
  host.surviveStrayErrors();
  confineSession(session.defaultSession, async (urlPath) => {
    const file = await readPageFile(urlPath);
    return file && new Response(file.body, { headers: file.headers });
  });
  const window: BrowserWindow = openWindow(host, start);
  connectWindow(host, window.webContents);
  installMenu(host, desktop, window);
  guardQuitting(host, window);
  keepDisplayAwake(host);

  function openNamedFile(file: string): void {
    try {
      if (statSync(file).isDirectory()) refuseFile(file, 'cannot be read: it is a folder, not a file');
      desktop.command({ type: 'open', file: host.files.adopt(file) });
      host.notices.clear('named-file');
    } catch (error) {
      host.notices.raise({ id: 'named-file', severity: 'warning', message: messageOf(fileError(error, file, 'read')) });
    }
  }
  if (start.file) openNamedFile(start.file);

  app.on('second-instance', (_event, _argv, _folder, sent) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    const { file, fullScreen } = startSchema.safeParse(sent).data ?? {};
    if (fullScreen) window.setFullScreen(true);
    if (file) openNamedFile(file);
  });
}

function keepDisplayAwake({ dayIsLive }: Host): void {
  let blockerId: number | undefined;
  dayIsLive.subscribe((isLive) => {
    if (isLive) {
      blockerId ??= powerSaveBlocker.start('prevent-display-sleep');
    } else if (blockerId !== undefined) {
      powerSaveBlocker.stop(blockerId);
      blockerId = undefined;
    }
  });
}
