import { app, dialog, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { MenuView } from '../../shared/api/system.ts';
import { PRODUCT_VERSION } from '../../shared/product.ts';
import type { Host } from '../host/host.ts';
import type { NativeDesktop } from './native-desktop.ts';

const OPENABLE = { label: 'Scenarios and exported days', extensions: ['yaml', 'yml', 'json', 'headroom-day'] };
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** The roles have only the plus that takes Shift, and none of the keypad. */
const OTHER_ZOOM_KEYS = [
  ['=', 'zoomIn'],
  ['numadd', 'zoomIn'],
  ['numsub', 'zoomOut'],
  ['num0', 'resetZoom'],
] as const;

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
  const send = (type: 'backup' | 'undo' | 'redo') => () => desktop.command({ type });

  async function open(): Promise<void> {
    const file = await desktop.chooseFile(OPENABLE);
    if (file) desktop.command({ type: 'open', file: host.files.adopt(file) });
  }

  // The page handles the keys. The roles would undo in some text field, also where the view has its own history.
  const historyItems: MenuItemConstructorOptions[] = [
    { label: '&Undo', accelerator: 'CmdOrCtrl+Z', registerAccelerator: false, click: send('undo') },
    { label: '&Redo', accelerator: 'CmdOrCtrl+Y', registerAccelerator: false, click: send('redo') },
    SEPARATOR,
  ];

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
        { label: '&Back up the database…', click: send('backup') },
        SEPARATOR,
        { role: 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...historyItems,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        SEPARATOR,
        { role: 'selectAll' },
      ],
    },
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
        ...OTHER_ZOOM_KEYS.map(([key, role]) => ({ role, accelerator: `CmdOrCtrl+${key}`, visible: false })),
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

  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    const copy: MenuItemConstructorOptions = { role: 'copy', enabled: editFlags.canCopy };
    const inField: MenuItemConstructorOptions[] = [
      ...historyItems,
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      SEPARATOR,
      { role: 'selectAll', enabled: editFlags.canSelectAll },
    ];
    if (isEditable || selectionText) Menu.buildFromTemplate(isEditable ? inField : [copy]).popup({ window });
  });
}
