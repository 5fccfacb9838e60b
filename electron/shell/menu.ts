import { app, dialog, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { MenuView } from '../../shared/api/system.ts';
import { PRODUCT_VERSION } from '../../shared/product.ts';
import type { Host } from '../host/host.ts';
import type { NativeDesktop } from './native-desktop.ts';

const OPENABLE = { label: 'Scenarios and exported days', extensions: ['yaml', 'yml', 'json', 'headroom-day'] };
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

const SECTIONS: [label: string, view: MenuView][] = [
  ['&Compare', 'compare'],
  ['Control &room', 'control-room'],
  ['&Study', 'study'],
  ['Sce&nario', 'scenarios'],
  ['&Library', 'library'],
  ['Se&ttings', 'settings'],
];

export function installMenu(host: Host, desktop: NativeDesktop, window: BrowserWindow): void {
  const show = (view: MenuView) => () => desktop.command({ type: 'show', view });

  async function open(): Promise<void> {
    const file = await desktop.chooseFile(OPENABLE);
    if (file) desktop.command({ type: 'open', file: host.files.adopt(file) });
  }

  const about = {
    title: 'About Headroom',
    message: `Headroom ${PRODUCT_VERSION}`,
    detail: `Its advice is not a safety function.\n\nDatabase: ${host.databaseFile}`,
  };

  const template: MenuItemConstructorOptions[] = [
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        { label: '&Open…', accelerator: 'CmdOrCtrl+O', click: open },
        { label: '&Back up the database…', click: () => desktop.command({ type: 'backup' }) },
        SEPARATOR,
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        // The page handles these keys itself, as it does in a browser; the menu only shows them.
        ...SECTIONS.map(([label, view], index) => ({
          label,
          accelerator: `Alt+${index + 1}`,
          registerAccelerator: false,
          click: show(view),
        })),
        SEPARATOR,
        { role: 'togglefullscreen' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        SEPARATOR,
        { role: 'reload' },
        ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' as const }]),
      ],
    },
    {
      label: '&Help',
      submenu: [
        { label: '&Manual', accelerator: 'F1', click: show('help') },
        { label: 'Show the &log file', click: () => shell.showItemInFolder(host.log.file) },
        { label: '&About Headroom', click: () => dialog.showMessageBox(window, about) },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
