import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { ROOT } from './scenarios.ts';
import { afterTest, temporaryFile } from './temporary.ts';

export const LAUNCHER = path.join(ROOT, 'electron/cli/headroom.js');

/**
 * Starts the real command in its own process, on a database of its own unless `db` is given. `command` replaces the
 * program that is run, and `user` is its `{uid, gid}`. `printed(pattern)` waits for a match on either stream.
 */
export function startCli(
  args,
  { db = temporaryFile('headroom.db'), env = {}, cwd = ROOT, command = [process.execPath, LAUNCHER], user = {} } = {},
) {
  const child = spawn(command[0], [...command.slice(1), ...args], {
    ...user,
    cwd,
    env: { ...process.env, HEADROOM_DB: db, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const finished = once(child, 'close').then(([code, signal]) => ({ code, signal, db, ...output }));
  afterTest(async () => {
    child.kill('SIGKILL');
    await finished;
  });

  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
        if (match) resolve(match);
      };
      child.stdout.on('data', look);
      child.stderr.on('data', look);
      look();
      finished.then(({ stderr }) => reject(new Error(`It ended without printing ${pattern}:\n${stderr}`)), reject);
    });
  return { child, db, finished, printed };
}

/** Resolves to `{code, stdout, stderr, db}`. */
export const runCli = (args, options) => startCli(args, options).finished;

/** The value that the command prints under `--json`. It must succeed. */
export async function cliJson(args, options) {
  const { code, stdout, stderr } = await runCli([...args, '--json'], options);
  if (code !== 0) throw new Error(`headroom ${args.join(' ')} exited with ${code}:\n${stderr}`);
  return JSON.parse(stdout);
}
