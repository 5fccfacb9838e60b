/** What the npm scripts call: sets up a fresh clone, then runs one of the scripts in this folder under Node 24. */
import { launch, SETTING_UP } from './launch.js';

const SCRIPTS = {
  start: async (args) => (await import('./start.ts')).start(args),
  test: async (args) => (await import('./checks.ts')).test(args),
  check: async () => (await import('./checks.ts')).checkAll(),
  bench: () => import('../../test/bench/run.ts'),
  build: async () => (await import('./build.ts')).build(),
  dist: async (args) => (await import('./build.ts')).dist(args),
};

const [name, ...args] = process.argv.slice(2);

// npm builds after every install. One that the launcher made is followed by whatever build the command needs.
if (!process.env[SETTING_UP]) {
  await launch(() => {
    // The script sees only its own arguments.
    process.argv.splice(2, 1);
    return SCRIPTS[name](args);
  });
}
