import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { messageOf } from '../../../shared/api/errors.ts';
import { RUN_KINDS, RUN_OUTCOMES, RUN_STATES, runFilterSchema, type RunFilter } from '../../../shared/api/runs.ts';
import { InputError } from '../../../shared/faults.ts';
import { COMPLIANCES } from '../../../shared/results/criteria.ts';
import { MAX_STUDY_VARIANTS } from '../../../shared/results/study.ts';
import { readCompared } from '../../host/report-source.ts';
import { openVariant } from '../../host/study-run.ts';
import { storageCause } from '../../store/trouble.ts';
import { interruption, withStore } from '../context.ts';
import { oneOf, wholeNumberFrom } from '../options.ts';
import { printResult, showProgress } from '../output.ts';
import { listRuns, showChanges, showRun } from '../run-output.ts';
import * as transfer from './runs-transfer.ts';

export function register(program: Command): void {
  const runs = program.command('runs').description('list, show, move and delete stored runs');
  runs
    .command('list')
    .description('list the runs, newest first')
    .option('--kind <kind>', RUN_KINDS.join(', '), oneOf(RUN_KINDS))
    .option('--state <state>', RUN_STATES.join(', '), oneOf(RUN_STATES))
    .option('--compliance <verdict>', COMPLIANCES.join(', '), oneOf(COMPLIANCES))
    .option('--outcome <outcome>', `by the minimum voltage alone: ${RUN_OUTCOMES.join(', ')}`, oneOf(RUN_OUTCOMES))
    .option('--scenario <text>', "part of the scenario's name")
    .option('--text <text>', 'found in the id, name, notes, scenario or result')
    .option('--from <date>', 'begun on or after YYYY-MM-DD', parseDate)
    .option('--to <date>', 'begun on or before YYYY-MM-DD', parseDate)
    .option('--limit <count>', 'at most this many', wholeNumberFrom(1, 1e9))
    .action(list);
  runs
    .command('show')
    .description("print a run's results, without computing them again")
    .argument('<id>')
    .option(
      '--variant <number>',
      'of a study: the full comparison of this variant',
      wholeNumberFrom(0, MAX_STUDY_VARIANTS),
    )
    .action(show);
  runs
    .command('diff')
    .description('set two comparisons side by side, with what differs in their inputs')
    .argument('<before>')
    .argument('<after>')
    .action(diff);
  transfer.register(runs);
  runs.command('delete').description('delete a run and its log').argument('<id>').action(remove);
  runs
    .command('backup')
    .description('copy the whole database, even while it is in use')
    .requiredOption('--out <file>', 'a new file')
    .action(backUp);
}

async function list(filter: RunFilter, command: Command): Promise<void> {
  const runs = await withStore(command, (store) => store.runs.list(filter));
  printResult(command, runs, () => listRuns(runs));
}

function show(id: string, { variant }: { variant?: number }, command: Command): Promise<void> {
  return withStore(command, async (store) => {
    const shownId =
      variant === undefined
        ? id
        : await openVariant(store, id, variant, { signal: interruption(), progress: showProgress });
    const { json, paragraphs } = showRun(store, shownId);
    printResult(command, json, () => paragraphs);
  });
}

async function diff(beforeId: string, afterId: string, _options: object, command: Command): Promise<void> {
  const [before, after] = await withStore(command, (store) => [beforeId, afterId].map((id) => readCompared(store, id)));
  const { json, paragraphs } = showChanges(before, after);
  printResult(command, { before: beforeId, after: afterId, ...json }, () => paragraphs);
}

async function remove(id: string, _options: object, command: Command): Promise<void> {
  await withStore(command, (store) => store.runs.delete(id));
  printResult(command, { id }, () => `Deleted run ${id}.`);
}

async function backUp({ out }: { out: string }, command: Command): Promise<void> {
  if (existsSync(out)) throw new InputError({ place: '--out', cause: 'a backup never replaces a file' }, out);
  await withStore(command, (store) =>
    store.backUp(out).catch((error: unknown) => {
      throw new InputError(
        { place: '--out', cause: `cannot be written: ${storageCause(error) ?? messageOf(error)}` },
        out,
      );
    }),
  );
  printResult(command, { file: out }, () => `Copied the database to ${out}.`);
}

function parseDate(text: string): string {
  if (runFilterSchema.shape.from.safeParse(text).success) return text;
  throw new InvalidArgumentError('Expected a date as YYYY-MM-DD.');
}
