import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import esbuild, { type BuildOptions } from 'esbuild';
import { buildRendererIfStale } from './build-renderer.ts';
import { buildIfStale } from './if-stale.ts';
import { inProject, ROOT } from './project.ts';

const OUT_FOLDER = inProject('dist/electron');

const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  outdir: OUT_FOLDER,
  bundle: true,
  platform: 'node',
  target: 'node24',
  // The last two are optional speed-ups that `ws` looks for, and does without.
  external: ['electron', 'better-sqlite3', 'bufferutil', 'utf-8-validate'],
  minifySyntax: true,
  minifyWhitespace: true,
  legalComments: 'none',
  logLevel: 'warning',
};

/** Makes `dist/`: all that the npm package and the desktop application run, apart from SQLite. */
export function build(): void {
  buildRendererIfStale();
  buildIfStale('electron', ['{electron,shared}/**/*.*', 'package*.json'], bundleHost);
}

function bundleHost(): void {
  rmSync(OUT_FOLDER, { recursive: true, force: true });
  const { metafile } = esbuild.buildSync({
    ...COMMON,
    entryPoints: { cli: 'electron/cli/main.ts', worker: 'electron/host/worker.ts', shell: 'electron/shell/main.ts' },
    format: 'esm',
    splitting: true,
    outExtension: { '.js': '.mjs' },
    // Libraries written as CommonJS call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    metafile: true,
  });
  // A sandboxed preload cannot be an ES module.
  esbuild.buildSync({
    ...COMMON,
    entryPoints: ['electron/shell/preload.ts'],
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
  });
  writeFileSync(path.join(OUT_FOLDER, 'licences.md'), licencesOf(Object.keys(metafile.inputs)));
}

/** The licences of the bundled libraries ask that their text travels with them. */
function licencesOf(bundledFiles: string[]): string {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const sections = [...folders].sort().map((relative) => {
    const folder = path.resolve(ROOT, relative);
    const read = (file: string): string => readFileSync(path.join(folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
    const texts = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|notice)/i.test(entry.name))
      .map((entry) => read(entry.name));
    return [`## ${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return ['# Licences of the bundled libraries', ...sections].join('\n\n');
}
