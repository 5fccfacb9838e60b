/** Gets from whatever Node the user has, on a fresh clone or an installed package, to our code under Node 24. */
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const NEEDED_NODE = 24;
const RELAUNCHED = 'HEADROOM_RELAUNCHED';
// The flags undo settings that an outer `npm install --global` or `NODE_ENV=production` would pass down.
const NPM_INSTALL = 'npm ci --global=false --include=dev --include=optional --no-audit --no-fund --loglevel=error';

/** Set while the dependencies are being installed from here. */
export const SETTING_UP = 'HEADROOM_SETTING_UP';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const IS_CHECKOUT = existsSync(path.join(ROOT, 'electron/cli/main.ts'));

/** Runs `main` in this process if it can, and otherwise runs the same command again under the packaged Node. */
export async function launch(main) {
  if (IS_CHECKOUT) installDependencies();
  if (parseInt(process.versions.node) < NEEDED_NODE) return handOver(packagedNode(), process.argv.slice(1));
  if (process.env[RELAUNCHED]) dieWithLauncher();
  if (['start', 'headroom'].includes(process.env.npm_lifecycle_event)) stopWithNpm();
  // Worker threads and child processes find the cache by the variable.
  const { directory } = module.enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  await main();
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Standard output is kept for the command's own result. */
function installDependencies() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  // npm writes its own lock file last, so an install that was interrupted is begun again.
  const needed = [...names.map((name) => `${name}/package.json`), '.package-lock.json'];
  if (needed.every((file) => existsSync(path.join(ROOT, 'node_modules', file)))) return;
  console.error('Installing the dependencies. This happens once, and takes a minute or two.');
  const { status } = spawnSync(NPM_INSTALL, {
    cwd: ROOT,
    env: { ...process.env, [SETTING_UP]: '1' },
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) fail('The dependencies could not be installed: see the messages from npm above.');
}

function packagedNode() {
  const folders = module.createRequire(import.meta.url).resolve.paths('any-package') ?? [];
  const executable = process.platform === 'win32' ? 'node/bin/node.exe' : 'node/bin/node';
  const node = folders.map((folder) => path.join(folder, executable)).find(existsSync);
  if (node && !process.env[RELAUNCHED]) return node;
  fail(
    `Headroom needs Node ${NEEDED_NODE}, and this is ${process.versions.node}. Install a newer Node, or install ` +
      'Headroom again with "--include=optional --allow-scripts=node", which brings its own.',
  );
}

function handOver(executable, args) {
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  const searchPath = [path.dirname(executable), process.env[pathKey]].join(path.delimiter);
  const child = spawn(executable, args, {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, [pathKey]: searchPath, [RELAUNCHED]: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    // Windows sends Ctrl+C to the child itself, and passing it on there would kill outright.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('error', (error) => fail(`${executable} could not be started: ${error.message}`));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

/** Whoever kills the launcher means to kill the command, and must not be left with an orphan writing the database. */
function dieWithLauncher() {
  Reflect.deleteProperty(process.env, RELAUNCHED);
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel?.unref();
}

/** npm passes a request to stop only to its shell, which ends without passing it on. */
function stopWithNpm() {
  const shell = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === shell) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGTERM');
  }, 250).unref();
}
