import { statSync } from 'node:fs';
import path from 'node:path';
import { app, dialog, session, type BrowserWindow } from 'electron';
import { messageOf } from '../../shared/api/errors.ts';
import { Host } from '../host/host.ts';
import { readPageFile } from '../host/pages.ts';
import { databaseFile } from '../host/paths.ts';
import { connectWindow } from './ipc.ts';
import { guardLiveDay } from './live-day.ts';
import { installMenu } from './menu.ts';
import { NativeDesktop } from './native-desktop.ts';
import { confineSession, secureApplication } from './security.ts';
import { openWindow } from './window.ts';

export function startApplication(argv: string[]): void {
  if (!app.requestSingleInstanceLock()) return app.quit();
  secureApplication();
  app
    .whenReady()
    .then(() => openConsole(argv))
    .catch((error: unknown) => {
      dialog.showErrorBox('Headroom cannot start', messageOf(error));
      app.exit(1);
    });
}

function openConsole(argv: string[]): void {
  const desktop = new NativeDesktop(() => window);
  const host = new Host(databaseFile(), desktop);
  host.surviveStrayErrors();
  confineSession(session.defaultSession, async (urlPath) => {
    const file = await readPageFile(urlPath);
    return file && new Response(file.body, { headers: file.headers });
  });
  const window: BrowserWindow = openWindow(host, { fullScreen: argv.includes('--full-screen') });
  connectWindow(host, window.webContents);
  installMenu(host, desktop, window);
  guardLiveDay(host, window);

  function openNamedFile(args: string[], folder: string): void {
    const names = args.slice(1).filter((arg) => !arg.startsWith('-'));
    const files = names.map((name) => path.resolve(folder, name));
    const file = files.findLast((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
    if (file) desktop.command({ type: 'open', file: host.files.adopt(file) });
  }
  openNamedFile(argv, process.cwd());

  app.on('second-instance', (_event, args, folder) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    openNamedFile(args, folder);
  });
  window.on('closed', () => app.quit());
  app.on('will-quit', (event) => {
    // The last seconds of a day are written, and its run is ended, before the process goes.
    event.preventDefault();
    void host.close().finally(() => app.exit(0));
  });
}
