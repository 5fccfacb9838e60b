#!/usr/bin/env node
/** The `headroom` command. This file and what it imports run on Node 20; everything else needs Node 24. */
import { existsSync } from 'node:fs';
import { launch } from '../tooling/launch.js';

const isCheckout = existsSync(new URL('main.ts', import.meta.url));

await launch(async () => {
  if (!isCheckout) return import('../../dist/electron/cli.js');
  // npm moves to the package's folder, but the user's paths start from where they typed the command.
  if (process.env.npm_lifecycle_event === 'headroom' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
  if (process.argv.includes('serve')) (await import('../tooling/build-renderer.ts')).buildRendererIfStale();
  return import('./main.ts');
});
