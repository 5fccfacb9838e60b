#!/usr/bin/env node
/** The `headroom` command. This file and the launcher run on Node 20; everything else needs Node 24. */
import { IS_CHECKOUT, launch } from '../tooling/launch.js';

await launch(async () => {
  const args = process.argv.slice(2);
  if (IS_CHECKOUT && args.includes('serve')) (await import('../tooling/build-renderer.ts')).buildRendererIfStale();
  // `npm run` moves to the package's folder, but the user's paths start from where they typed the command.
  if (process.env.npm_lifecycle_event === 'headroom' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
  const { runCommandLine } = await import(IS_CHECKOUT ? './main.ts' : '../../dist/electron/cli.mjs');
  await runCommandLine(args);
});
