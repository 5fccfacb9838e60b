import { Command, CommanderError } from 'commander';
import { CancelledError, messageOf } from '../../shared/api/errors.ts';
import { InputError } from '../../shared/faults.ts';
import { PRODUCT_VERSION } from '../../shared/product.ts';
import { clearProgress, plainText } from './output.ts';

const EXIT = { failed: 1, badInput: 2, cancelled: 130 };

/** Only the command that is asked for is loaded, which keeps the start short. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  compare: () => import('./commands/compare.ts'),
  flow: () => import('./commands/flow.ts'),
  runtime: () => import('./commands/runtime.ts'),
  sweep: () => import('./commands/sweep.ts'),
  outages: () => import('./commands/outages.ts'),
  size: () => import('./commands/size.ts'),
  operate: () => import('./commands/operate.ts'),
  centre: () => import('./commands/centre.ts'),
  fleet: () => import('./commands/fleet.ts'),
  import: () => import('./commands/import.ts'),
  runs: () => import('./commands/runs.ts'),
  report: () => import('./commands/report.ts'),
  serve: () => import('./commands/serve.ts'),
};

async function run(args: string[]): Promise<void> {
  const program = new Command('headroom')
    .description('Finds the few trains that pull down the voltage on an AC railway, and advises only them.')
    .version(PRODUCT_VERSION)
    .option('--json', 'print one JSON value, and nothing else, on standard output')
    .option('--db <file>', "the database (default: HEADROOM_DB, or else the user's own)")
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  const name = args.find((arg, index) => !arg.startsWith('-') && args[index - 1] !== '--db') ?? '';
  for (const load of Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS)) {
    (await load()).register(program);
  }
  if (args.length === 0) program.help();
  await program.parseAsync(args, { from: 'user' });
}

function report(error: unknown): number {
  clearProgress();
  // Commander has already said what was wrong.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  const message = (process.env.HEADROOM_DEBUG && error instanceof Error && error.stack) || messageOf(error);
  process.stderr.write(`${message.split('\n').map(plainText).join('\n')}\n`);
  if (error instanceof InputError) return EXIT.badInput;
  return error instanceof CancelledError ? EXIT.cancelled : EXIT.failed;
}

/** Runs one command, and sets the process's exit code. */
export async function runCommandLine(args: string[]): Promise<void> {
  // A reader such as `head` may stop early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = report(error);
  });
  try {
    await run(args);
  } catch (error) {
    process.exitCode = report(error);
  }
}
