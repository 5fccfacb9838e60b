import { existsSync, readFileSync } from 'node:fs';
import { inProject } from './project.ts';

/** Importing `electron` would say the same, but starts a download when the binary is missing. */
export function findElectron(): string | undefined {
  const pointer = inProject('node_modules/electron/path.txt');
  const binary = existsSync(pointer) && inProject('node_modules/electron/dist', readFileSync(pointer, 'utf8'));
  return binary && existsSync(binary) ? binary : undefined;
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
