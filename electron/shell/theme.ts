import { nativeTheme } from 'electron';
import type { Host } from '../host/host.ts';
import { createSettings } from '../host/services/system.ts';

const GTK_THEMES = { dark: 'Adwaita:dark', light: 'Adwaita' };

/** On Linux, menus and dialogs take their colours from GTK, which reads its theme once, before Electron is ready. */
export function chooseGtkTheme(host: Host): void {
  const { theme } = host.part(createSettings).value;
  if (process.platform === 'linux' && theme !== 'system') process.env.GTK_THEME ??= GTK_THEMES[theme];
}

/** Elsewhere, the frame and the menus follow the console's theme as it changes. */
export function followTheme(host: Host): void {
  host.part(createSettings).subscribe(({ theme }) => (nativeTheme.themeSource = theme));
}
