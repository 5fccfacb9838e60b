import { spawnSync } from 'node:child_process';
import { buildIfStale } from './if-stale.ts';
import { ROOT } from './project.ts';

export function buildRendererIfStale(): void {
  buildIfStale('renderer', ['{renderer,shared,docs,resources}/**/*.*', 'package*.json'], build);
}

function build(): void {
  process.stderr.write('Building the console.\n');
  const vite = ['node_modules/vite/bin/vite.js', 'build', '--config', 'renderer/vite.config.ts', '--logLevel', 'error'];
  const { status, stdout, stderr } = spawnSync(process.execPath, vite, {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: 'production' },
  });
  if (status !== 0) throw new Error(`The console could not be built:\n${stdout}${stderr}`);
}
