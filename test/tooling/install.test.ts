import { execFile } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findProgram } from '../../electron/tooling/system-tools.ts';
import { ROOT } from '../support/scenarios.ts';
import { temporaryFolder } from '../support/temporary.ts';

const SQLITE = 'node_modules/better-sqlite3';
const readJson = (...parts) => JSON.parse(readFileSync(path.join(...parts), 'utf8'));

test('the lock file tells npm not to compile any package that could be', () => {
  const compilable = Object.entries(readJson(ROOT, 'package-lock.json').packages)
    .filter(([folder]) => existsSync(path.join(ROOT, folder, 'binding.gyp')))
    .map(([folder, { gypfile }]) => [folder, gypfile]);
  expect(compilable, 'Run "npm run dependencies" to mend the lock file').toEqual([[SQLITE, false]]);
});

test.runIf(process.platform !== 'win32')(
  'with no Python or compiler, npm ci works, and still does once npm install has rewritten the lock file',
  async () => {
    // The project cut down to SQLite. Without `allowScripts`, which npm 10 lacks, every npm depends on the lock file.
    const [project, bare] = [temporaryFolder(), temporaryFolder()];
    const { name, version, type, dependencies, scripts } = readJson(ROOT, 'package.json');
    const manifest = { name, version, type, dependencies, scripts: { ...scripts, prepare: undefined } };
    writeFileSync(path.join(project, 'package.json'), JSON.stringify(manifest));
    for (const file of ['package-lock.json', 'electron/tooling/lock-file.js']) {
      cpSync(path.join(ROOT, file), path.join(project, file));
    }
    for (const program of ['node', 'npm', 'sh']) symlinkSync(findProgram(program), path.join(bare, program));
    const settings = Object.entries(process.env).filter(([key]) => !/^npm_|python/i.test(key) || /registry/i.test(key));
    const options = { cwd: project, env: { ...Object.fromEntries(settings), PATH: bare } };
    const npm = (...args) => promisify(execFile)('npm', [...args, '--prefer-offline', '--no-audit'], options);

    for (const args of [['install', '--package-lock-only'], ['install', 'better-sqlite3'], ['ci']]) {
      await npm(...args);
      const { packages } = readJson(project, 'package-lock.json');
      expect(Object.keys(packages)).toEqual(['', SQLITE, 'node_modules/node-addon-api']);
      expect(packages[SQLITE].gypfile, `after npm ${args.join(' ')}`).toBe(false);
    }
    expect(existsSync(path.join(project, SQLITE, 'prebuilds'))).toBe(true);
  },
);
