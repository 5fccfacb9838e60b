/** What the npm scripts call: sets up a fresh clone, then runs one of the scripts in this folder under Node 24. */
import { launch, SETTING_UP } from './launch.js';

const SCRIPTS = {
  start: async (args) => (await import('./start.ts')).start(args),
  test: async (args) => (await import('./checks.ts')).test(args),
  check: async () => (await import('./checks.ts')).checkAll(),
  bench: () => import('../../test/bench/run.ts'),
  build: async () => (await import('./build.ts')).build(),
  dist: async (args) => (await import('./dist.ts')).dist(args),
};

const [name, ...args] = process.argv.slice(2);

// To build a git clone for a global install, npm links the clone into place, and then deletes it.
const { npm_config_global: isGlobal, npm_config_install_links: copiesLinks } = process.env;
if (isGlobal === 'true' && copiesLinks !== 'true' && /[\\/]git-clone/.test(process.cwd())) {
  console.error(
    'To install Headroom globally from a git URL, add --install-links. Without it npm leaves a broken link.',
  );
  process.exit(1);
}

// npm builds after every install. One that the launcher made is followed by whatever build the command needs.
if (!process.env[SETTING_UP]) {
  await launch(() => {
    // The script sees only its own arguments.
    process.argv.splice(2, 1);
    return SCRIPTS[name](args);
  });
}
