import { readFileSync, writeFileSync } from 'node:fs';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { buildRendererIfStale } from '../../electron/tooling/build-renderer.ts';
import { ClientSession } from '../../shared/api/client.ts';
import { examplePath } from '../support/scenarios.ts';
import { afterTest, temporaryFile, temporaryStore } from '../support/temporary.ts';
import { createElectron } from './electron-stand-in.ts';

const PAGE = 'headroom://console/';
const realArgv = process.argv;

beforeAll(buildRendererIfStale);
afterEach(() => {
  process.argv = realArgv;
  vi.unstubAllEnvs();
});

const preventable = (rest = {}) => ({ preventDefault: vi.fn(), ...rest });

/** Loads a fresh copy of one of the shell's files, with the stand-in in Electron's place. */
function loadWith(electron, name) {
  vi.resetModules();
  vi.doMock('electron', () => electron);
  return import(`../../electron/shell/${name}.ts`);
}

async function runMain({ db = temporaryFile('headroom.db'), args = [], electron = createElectron() } = {}) {
  vi.stubEnv('HEADROOM_DB', db);
  process.argv = ['Headroom.exe', ...args];
  await loadWith(electron, 'main');
  return electron;
}

/** The real main process and the real preload, joined by the stand-in's IPC. */
async function startShell(options) {
  const electron = await runMain(options);
  await expect.poll(() => electron.Menu.setApplicationMenu).toHaveBeenCalled();
  const window = electron.BrowserWindow.mock.results[0].value;
  async function quit() {
    electron.app.emit('will-quit', preventable());
    await expect.poll(() => electron.app.exit).toHaveBeenCalledWith(0);
  }
  afterTest(async () => {
    electron.app.emit('will-quit', preventable());
    await vi.waitUntil(() => electron.app.exit.mock.calls.length > 0, 30_000);
  });

  const sender = { sender: window.webContents, senderFrame: { parent: null, url: `${PAGE}#/compare` } };
  electron.ipcRenderer.send.mockImplementation((channel, ...args) => electron.ipcMain.emit(channel, sender, ...args));
  window.webContents.send.mockImplementation((channel, ...args) => electron.ipcRenderer.emit(channel, {}, ...args));
  await import('../../electron/shell/preload.ts');
  const [[name, bridge]] = electron.contextBridge.exposeInMainWorld.mock.calls;
  const session = new ClientSession(bridge.send);
  bridge.onReply((reply) => session.receive(reply));
  session.opened();

  const menu = electron.Menu.buildFromTemplate.mock.calls[0][0].flatMap(({ submenu = [] }) => submenu);
  return { ...electron, window, quit, sender, menu, api: session.api, exposed: { [name]: Object.keys(bridge) } };
}

describe('security', () => {
  test('the window is sandboxed and isolated, and its page gets two functions', async () => {
    const { app, window, exposed, api, menu } = await startShell();
    expect(app.enableSandbox).toHaveBeenCalledBefore(app.whenReady);
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      devTools: false,
    });
    expect(menu.map(({ role }) => role)).not.toContain('toggleDevTools');
    expect(window.loadURL).toHaveBeenCalledWith(PAGE);
    expect(exposed).toEqual({ headroom: ['send', 'onReply'] });
    expect(await api.system.info()).toMatchObject({ desktop: true });
  });

  test('the protocol serves the console, under its policy, and nothing else', async () => {
    const { app, protocol, session } = await startShell();
    expect(protocol.registerSchemesAsPrivileged).toHaveBeenCalledBefore(app.whenReady);
    const [[, serve]] = session.defaultSession.protocol.handle.mock.calls;
    const page = await serve({ url: PAGE });
    expect(page.headers.get('Content-Security-Policy')).toContain("default-src 'none'; script-src 'self';");
    expect(await page.text()).toContain('<div id="app">');
    for (const url of [`${PAGE}..%2f..%2fvitest.config.js`, `${PAGE}../../vitest.config.js`, 'headroom://other/']) {
      expect((await serve({ url })).status).toBe(404);
    }
  });

  test('no navigation, window, webview, permission or outside request is allowed', async () => {
    const { window, session } = await startShell();
    const isPrevented = (name, url) => {
      const event = preventable({ url });
      window.webContents.emit(name, event);
      return event.preventDefault.mock.calls.length > 0;
    };
    const targets = ['https://elsewhere.invalid/', 'file:///dropped.html', `${PAGE}assets/mark.svg`, `${PAGE}#/room`];
    expect(targets.map((url) => isPrevented('will-navigate', url))).toEqual([true, true, true, false]);
    expect(isPrevented('will-attach-webview')).toBe(true);
    expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]({ url: PAGE })).toEqual({ action: 'deny' });

    const { setPermissionRequestHandler, setPermissionCheckHandler, webRequest } = session.defaultSession;
    const answers = [setPermissionCheckHandler.mock.calls[0][0](null, 'media')];
    setPermissionRequestHandler.mock.calls[0][0](null, 'media', (granted) => answers.push(granted));
    for (const url of targets)
      webRequest.onBeforeRequest.mock.calls[0][0]({ url }, ({ cancel }) => answers.push(!cancel));
    expect(answers).toEqual([false, false, false, false, true, true]);
  });

  test("only the console's own top frame is answered", async () => {
    const { ipcMain, sender, window } = await startShell();
    const request = JSON.stringify({ type: 'start', id: 1, area: 'system', method: 'settings' });
    const frame = sender.senderFrame;
    for (const senderFrame of [null, { ...frame, parent: frame }, { ...frame, url: 'headroom://console.invalid/' }]) {
      ipcMain.emit('headroom:request', { ...sender, senderFrame }, 1, request);
    }
    ipcMain.emit('headroom:request', { ...sender, sender: {} }, 1, request);
    ipcMain.emit('headroom:request', sender, 1, JSON.parse(request));
    expect(window.webContents.send).not.toHaveBeenCalled();

    ipcMain.emit('headroom:request', sender, 1, request);
    expect(window.webContents.send).toHaveBeenCalledOnce();
  });
});

test("a reloaded page is sent nothing of the earlier page's", async () => {
  const { api, ipcMain, sender } = await startShell();
  const themes = [];
  api.system.settings(({ theme }) => themes.push(theme));
  const change = { type: 'start', id: 1, area: 'system', method: 'changeSettings', args: { theme: 'light' } };
  ipcMain.emit('headroom:request', sender, 2, JSON.stringify(change));
  expect(await new Promise((resolve) => api.system.settings(resolve))).toMatchObject({ theme: 'light' });
  expect(themes).toEqual(['dark']);
});

test('files come and go by native dialogs, and a report prints to PDF in a window of its own', async () => {
  const { api, dialog, BrowserWindow } = await startShell();
  const choice = { label: 'Reports', extensions: ['html'] };
  expect(await api.files.choose(choice)).toBeNull();

  const [source, copy, pdf] = ['report.html', 'copy.html', 'report.pdf'].map(temporaryFile);
  writeFileSync(source, '<h1>Report</h1>');
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [source] });
  const handle = await api.files.choose(choice);
  expect(handle).toEqual({ id: expect.any(String), name: 'report.html', sizeBytes: 15 });

  expect(await api.files.save({ fileId: handle.id })).toBe(false);
  for (const filePath of [copy, pdf]) {
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath });
    await api.files.save({ fileId: handle.id, asPdf: filePath === pdf });
  }
  expect([copy, pdf].map((file) => readFileSync(file, 'utf8'))).toEqual(['<h1>Report</h1>', '%PDF']);
  expect(dialog.showSaveDialog.mock.lastCall[1].defaultPath).toMatch(/report\.pdf$/);

  const printer = BrowserWindow.mock.results[1].value;
  expect(printer.options.webPreferences).not.toHaveProperty('preload');
  const printed = await printer.options.webPreferences.session.protocol.handle.mock.calls[0][1]({ url: PAGE });
  expect(await printed.text()).toBe('<h1>Report</h1>');
  expect(printer.destroy).toHaveBeenCalled();
});

test('the menu, a file named at the start and a second start all reach the one page', async () => {
  const { api, app, menu, window } = await startShell({ args: [examplePath('representative')] });
  const commands = [];
  api.system.menu((command) => commands.push(command.view ?? command.file.name));
  menu.find(({ accelerator }) => accelerator === 'F1').click();
  app.emit('second-instance', {}, ['Headroom.exe', '--flag', 'eight-trains.yaml'], `${examplePath('x')}/..`);
  expect(commands).toEqual(['representative.yaml', 'help', 'eight-trains.yaml']);
  expect(window.restore).toHaveBeenCalledBefore(window.focus);

  const second = createElectron();
  second.app.requestSingleInstanceLock.mockReturnValue(false);
  await runMain({ electron: second });
  expect(second.app.quit).toHaveBeenCalled();
  expect(second.app.whenReady).not.toHaveBeenCalled();
});

test('the window opens where it was left, unless that display has gone', async () => {
  const db = temporaryFile('headroom.db');
  const first = await startShell({ db });
  first.window.isFullScreen.mockReturnValue(true);
  first.window.emit('close', preventable());
  await first.quit();

  const second = await startShell({ db });
  second.window.emit('ready-to-show');
  expect(second.window.options).toMatchObject({ x: 40, y: 50, width: 1200, height: 700 });
  expect(second.window.setFullScreen).toHaveBeenCalledWith(true);
  await second.quit();

  const electron = createElectron();
  electron.screen.getAllDisplays.mockReturnValue([{ workArea: { x: -1920, y: 0, width: 1920, height: 1080 } }]);
  expect((await startShell({ db, electron })).window.options).not.toHaveProperty('x');
});

test('a live day keeps the display awake, and the window closes only if the user says so', async () => {
  const electron = createElectron();
  const { guardLiveDay } = await loadWith(electron, 'live-day');
  const { Observable } = await import('../../electron/host/observable.ts');
  const [dayIsLive, window] = [new Observable(false), electron.BrowserWindow({})];
  guardLiveDay({ dayIsLive }, window);
  async function close(response) {
    electron.dialog.showMessageBox.mockResolvedValue({ response });
    const event = preventable();
    await window.listeners('close')[0](event);
    return event.preventDefault.mock.calls.length === 0 || window.destroy.mock.calls.length > 0;
  }

  expect(await close(0)).toBe(true);
  dayIsLive.set(true);
  dayIsLive.set(true);
  expect(electron.powerSaveBlocker.start.mock.calls).toEqual([['prevent-display-sleep']]);
  expect([await close(0), await close(1)]).toEqual([false, true]);
  dayIsLive.set(false);
  expect(electron.powerSaveBlocker.stop.mock.calls).toEqual([[7]]);
});

test('a newer database stops the start, with the reason', async () => {
  const db = temporaryFile('headroom.db');
  temporaryStore(db).db.pragma('user_version = 999');
  const { app, dialog, BrowserWindow } = await runMain({ db });
  await expect.poll(() => app.exit).toHaveBeenCalledWith(1);
  expect(dialog.showErrorBox.mock.calls[0][1]).toMatch(/a newer Headroom wrote it/);
  expect(BrowserWindow).not.toHaveBeenCalled();
});

test('as the command line, it opens no window, takes no lock, and exits with the code of the command', async () => {
  const errors = vi.spyOn(process.stderr, 'write').mockImplementation((_, done) => done?.());
  const { app, BrowserWindow } = await runMain({ args: ['--command-line', '--', 'flow', 'none.yaml', 'none.json'] });
  await expect.poll(() => app.exit).toHaveBeenCalledWith(2);
  expect(errors.mock.calls[0][0]).toMatch(/^none.yaml: cannot be read/);
  expect(app.requestSingleInstanceLock).not.toHaveBeenCalled();
  expect(BrowserWindow).not.toHaveBeenCalled();
  errors.mockRestore();
  process.exitCode = undefined;
});
