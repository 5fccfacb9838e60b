import { build } from './build.ts';
import { findElectron } from './electron-binary.ts';
import { runTool } from './project.ts';

const SYSTEM_FLAGS: Partial<Record<NodeJS.Platform, RegExp>> = {
  win32: /^(-w|--win|--windows)(=|$)/,
  linux: /^(-l|--linux)(=|$)/,
  darwin: /^(-m|-o|--mac|--macos)(=|$)/,
};

/** `npm run dist`: a package in `release/`, for Windows unless told otherwise. The arguments are electron-builder's. */
export function dist(given: string[]): void {
  const namesSystem = Object.values(SYSTEM_FLAGS).some((flag) => given.some((arg) => flag.test(arg)));
  const args = namesSystem ? given : ['--win', '--x64', ...given];
  // An Electron that is named is one for this system, and no use in a package for another.
  const isForThisSystem = args.some((arg) => SYSTEM_FLAGS[process.platform]?.test(arg));
  const named = process.env.ELECTRON_OVERRIDE_DIST_PATH && isForThisSystem && findElectron();
  const electron = named ? [`-c.electronDist=${named.folder}`, `-c.electronVersion=${named.version}`] : [];
  build();
  process.exitCode = runTool('electron-builder/cli.js', [...args, '--publish', 'never', ...electron]) ? 0 : 1;
}
