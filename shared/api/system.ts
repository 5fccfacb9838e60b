import { z } from 'zod';
import { DISTANCE_UNITS } from '../wording/quantities.ts';
import { call, subscription } from './define.ts';
import type { FileHandle } from './files.ts';

export const settingsSchema = z.object({
  theme: z.enum(['dark', 'light', 'system']),
  distanceUnit: z.enum(DISTANCE_UNITS),
  alarmsMuted: z.boolean(),
});
export type Settings = z.output<typeof settingsSchema>;
export const DEFAULT_SETTINGS: Settings = { theme: 'dark', distanceUnit: 'km', alarmsMuted: false };

export interface SystemInfo {
  version: string;
  desktop: boolean;
  /** For display only. */
  databaseFile: string;
  logFile: string;
}

/** Something wrong with the workstation and not the railway: a full disk, a database that was set aside. */
export interface Notice {
  id: string;
  severity: 'warning' | 'alarm';
  message: string;
}

export type MenuView = 'control-room' | 'compare' | 'study' | 'scenarios' | 'library' | 'settings' | 'help';

/** What the desktop's menu asks of the page. */
export type MenuCommand =
  { type: 'show'; view: MenuView } | { type: 'open'; file: FileHandle } | { type: 'backup' | 'undo' | 'redo' };

export const system = {
  info: call(z.void()).returns<SystemInfo>(),
  /** Now, and after every change. */
  settings: subscription(z.void()).yields<Settings>(),
  changeSettings: call(settingsSchema.partial().strict()).returns<Settings>(),
  /** All that stand: now, and after every change. */
  notices: subscription(z.void()).yields<Notice[]>(),
  dismissNotice: call(z.strictObject({ id: z.string().max(100) })).returns(),
  menu: subscription(z.void()).yields<MenuCommand>(),
};
