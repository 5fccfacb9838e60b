import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { buildRendererIfStale } from './build-renderer.ts';
import { build } from './build.ts';
import { downloadElectron, findElectron, hasDisplay } from './electron-binary.ts';
import { ROOT } from './project.ts';

/** An Electron that fails sooner than this never showed its window. */
const START_UP_MS = 15_000;

/** `npm start`: the desktop application where it can run, and otherwise the same console in a browser. */
export async function start(args: string[]): Promise<void> {
  const options = { db: { type: 'string' }, port: { type: 'string' } } as const;
  const { db, port } = parseArgs({ args, options, strict: false }).values;
  if (port === undefined) {
    const obstacle = await runDesktop(typeof db === 'string' ? { HEADROOM_DB: db } : {});
    if (!obstacle) return;
    console.error(`${obstacle}, so the console is served to a browser instead.`);
  }
  buildRendererIfStale();
  const { runCommandLine } = await import('../cli/main.ts');
  await runCommandLine(['serve', ...(hasDisplay() ? ['--open'] : []), ...args]);
}

/** Returns when the window is closed, or with the reason that there can be none. */
async function runDesktop(environment: NodeJS.ProcessEnv): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const named = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (named && !findElectron()) return `ELECTRON_OVERRIDE_DIST_PATH names ${named}, which holds no Electron`;
  const electron = findElectron() ?? (await downloadElectron());
  if (!electron) return 'The Electron binary could not be downloaded';
  build();
  const startMs = Date.now();
  // An editor's terminal may have set this, and it would turn Electron into plain Node.
  const env = { ...process.env, ...environment, ELECTRON_RUN_AS_NODE: undefined };
  const { status, signal } = spawnSync(electron.program, [ROOT], { stdio: 'inherit', env });
  const failed = status !== 0 && signal !== 'SIGINT' && signal !== 'SIGTERM';
  if (failed && Date.now() - startMs < START_UP_MS) return 'Electron could not start here';
  process.exitCode = Number(failed);
  return undefined;
}
