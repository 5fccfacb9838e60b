import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { DAY_FILE_EXTENSION } from '../../../shared/api/days.ts';
import { InputError } from '../../../shared/faults.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { exportDay, loadDay, storeDay } from '../../host/days/transfer.ts';
import { exportMessages } from '../../host/link/export-messages.ts';
import { withStore } from '../context.ts';
import { printResult, showProgress } from '../output.ts';

export function register(runs: Command): void {
  runs
    .command('export')
    .description('write a logged day to one file, or its SFERA messages to a folder')
    .argument('<id>', 'the run')
    .option('--out <file>', `the day, for another workstation; the console opens *.${DAY_FILE_EXTENSION}`)
    .option('--messages <folder>', 'one XML file for each SFERA message')
    .action(exportRun);
  runs
    .command('import')
    .description('add an exported day to the library')
    .argument('<file>', 'what runs export wrote')
    .action(importRun);
}

async function exportRun(runId: string, flags: { out?: string; messages?: string }, command: Command): Promise<void> {
  const { out, messages: folder } = flags;
  if (!out && !folder) throw new InputError({ place: 'runs export', cause: 'give --out FILE or --messages FOLDER' });
  await withStore(command, async (store) => {
    const messages = folder ? exportMessages(store, runId, folder) : null;
    if (out) await exportDay(store, runId, out);
    printResult(command, { runId, file: out ?? null, messages }, () => [
      out ? `Run ${runId} was written to ${out}.` : '',
      messages === null ? '' : `${formatCount(messages, 'message')} went to ${folder}.`,
    ]);
  });
}

async function importRun(file: string, _flags: object, command: Command): Promise<void> {
  let sizeBytes: number | undefined;
  const day = await loadDay(file, file, (bytes) => {
    sizeBytes ??= statSync(file).size;
    showProgress({ fraction: sizeBytes ? bytes / sizeBytes : null, label: `Reading ${file}` });
  });
  const result = await withStore(command, (store) => storeDay(store, day));
  printResult(command, result, () =>
    result.alreadyPresent ? `Run ${result.runId} is already in this database.` : `Imported as run ${result.runId}.`,
  );
}
