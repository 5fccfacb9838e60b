import type { Command } from 'commander';
import * as transfer from './runs-transfer.ts';

export function register(program: Command): void {
  const runs = program.command('runs').description('the library of stored runs');
  (transfer.register as (runs: Command) => void)(runs);
}
