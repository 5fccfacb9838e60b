import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');

export const inProject = (...parts: string[]): string => path.join(ROOT, ...parts);

/** Runs a package's script under this Node, in the checkout, and says whether it succeeded. */
export function runTool(script: string, args: string[]): boolean {
  const file = inProject('node_modules', script);
  return spawnSync(process.execPath, [file, ...args], { cwd: ROOT, stdio: 'inherit' }).status === 0;
}

/** The same, alongside whatever the caller does next. */
export async function startTool(script: string, args: string[]): Promise<boolean> {
  const child = spawn(process.execPath, [inProject('node_modules', script), ...args], { cwd: ROOT, stdio: 'inherit' });
  const [code] = await once(child, 'exit');
  return code === 0;
}
