import type { Command } from 'commander';
import { formatClock } from '../../../shared/clock.ts';
import { describeFault } from '../../../shared/faults.ts';
import { railtoolkitRunningTime } from '../../formats/railtoolkit/running-time.ts';
import { fixed, printResult, table, warn } from '../output.ts';

export function register(program: Command): void {
  program
    .command('runtime')
    .description("a train's least running time over a path, from railtoolkit 2022.05 files")
    .requiredOption('--path <file>', 'the running path')
    .requiredOption('--train <file>', 'the rolling stock')
    .action(runtime);
}

function runtime(options: { path: string; train: string }, command: Command): void {
  const { train, lengthKm, runningTimeS, warnings } = railtoolkitRunningTime(options.path, options.train);
  for (const { fault, file } of warnings) warn(describeFault(fault, file));
  printResult(command, { runningTimeS }, () =>
    table(
      ['Train', 'Length km', 'Running time s', 'h:min:s'],
      [[train, lengthKm, fixed(runningTimeS, 1), formatClock(Math.round(runningTimeS))]],
    ),
  );
}
