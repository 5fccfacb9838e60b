/** Records what the shell asks of Electron. `tsc` holds each part of it to Electron's own declarations. */
import { EventEmitter } from 'node:events';
import type * as Electron from 'electron';
import { vi, type Mock } from 'vitest';

type Methods<Real> = { [Key in keyof Real]: Real[Key] extends (...args: never[]) => unknown ? Real[Key] : never };

/** An emitter with a recorder for each method given, whose names and signatures must be the real ones. */
function standIn<Real>() {
  return <Given extends keyof Real>(methods: Pick<Methods<Real>, Given>) => {
    const recorders = Object.entries<() => unknown>(methods as never).map(([name, method]) => [name, vi.fn(method)]);
    return Object.assign(new EventEmitter(), Object.fromEntries(recorders) as Record<Given, Mock>);
  };
}

const nothing = (): void => {};
const DISPLAY = { x: 0, y: 0, width: 1920, height: 1080 };

function createSession() {
  return Object.assign(
    standIn<Electron.Session>()({
      setPermissionRequestHandler: nothing,
      setPermissionCheckHandler: nothing,
      setSpellCheckerEnabled: nothing,
    }),
    {
      protocol: standIn<Electron.Protocol>()({ handle: nothing, unhandle: nothing }),
      webRequest: standIn<Electron.WebRequest>()({ onBeforeRequest: nothing }),
    },
  );
}

export function createElectron() {
  const app = Object.assign(
    standIn<Electron.App>()({
      requestSingleInstanceLock: () => true,
      whenReady: async () => {},
      getPath: (name) => `/${name}`,
      enableSandbox: nothing,
      disableHardwareAcceleration: nothing,
      quit: nothing,
      exit: nothing,
    }),
    {
      isPackaged: true,
      commandLine: standIn<Electron.CommandLine>()({ hasSwitch: (name) => process.argv.includes(`--${name}`) }),
    } satisfies Partial<Record<keyof Electron.App, unknown>>,
  );

  function createWindow(options: Electron.BrowserWindowConstructorOptions) {
    const webContents = standIn<Electron.WebContents>()({
      send: nothing,
      reload: nothing,
      setWindowOpenHandler: nothing,
      isDestroyed: () => false,
      printToPDF: async () => Buffer.from('%PDF'),
    });
    const window = standIn<Electron.BrowserWindow>()({
      loadURL: async () => {},
      getNormalBounds: () => ({ x: 40, y: 50, width: 1200, height: 700 }),
      isMaximized: () => false,
      isMinimized: () => true,
      isFullScreen: () => false,
      isDestroyed: () => false,
      maximize: nothing,
      restore: nothing,
      focus: nothing,
      show: nothing,
      destroy: nothing,
      setFullScreen: nothing,
      setMenuBarVisibility: nothing,
    });
    app.emit('web-contents-created', {}, webContents);
    return Object.assign(window, { webContents, options });
  }

  return {
    app,
    BrowserWindow: vi.fn(createWindow),
    Menu: standIn<typeof Electron.Menu>()({
      buildFromTemplate: () => ({}) as Electron.Menu,
      setApplicationMenu: nothing,
    }),
    contextBridge: standIn<Electron.ContextBridge>()({ exposeInMainWorld: nothing }),
    dialog: standIn<Electron.Dialog>()({
      showOpenDialog: async () => ({ canceled: true, filePaths: [] }),
      showSaveDialog: async () => ({ canceled: true, filePath: '' }),
      showMessageBox: async () => ({ response: 0, checkboxChecked: false }),
      showErrorBox: nothing,
    }),
    ipcMain: new EventEmitter(),
    ipcRenderer: standIn<Electron.IpcRenderer>()({ send: nothing }),
    powerSaveBlocker: standIn<Electron.PowerSaveBlocker>()({ start: () => 7, stop: () => true }),
    protocol: standIn<Electron.Protocol>()({ registerSchemesAsPrivileged: nothing }),
    screen: standIn<Electron.Screen>()({ getAllDisplays: () => [{ workArea: DISPLAY } as Electron.Display] }),
    session: {
      defaultSession: createSession(),
      fromPartition: vi.fn(createSession),
    } satisfies Partial<Record<keyof typeof Electron.session, unknown>>,
    shell: standIn<Electron.Shell>()({ showItemInFolder: nothing }),
  } satisfies Partial<Record<keyof typeof Electron, unknown>>;
}
