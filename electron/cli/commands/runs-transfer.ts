import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { DAY_FILE_EXTENSION } from '../../../shared/api/days.ts';
import { InputError } from '../../../shared/faults.ts';
import { fittedScenario } from '../../../shared/operation/day.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { writeScenarioFile } from '../../formats/scenario-file.ts';
import { exportDay, loadDay, refuseDatabase, storeDay } from '../../host/days/transfer.ts';
import { exportMessages } from '../../host/link/export-messages.ts';
import { readDay } from '../../store/days/reader.ts';
import type { Store } from '../../store/store.ts';
import { withStore } from '../context.ts';
import { printResult, showProgress } from '../output.ts';

export function register(runs: Command): void {
  runs
    .command('export')
    .description('write a logged day to one file, its SFERA messages to a folder, or its fitted scenario')
    .argument('<id>', 'the run')
    .option('--out <file>', `the day, for another workstation; the console opens *.${DAY_FILE_EXTENSION}`)
    .option('--messages <folder>', 'one XML file for each SFERA message')
    .option('--fitted <file>', "the scenario, with its supply corrected by the day's measurements")
    .action(exportRun);
  runs
    .command('import')
    .description('add an exported day to the library')
    .argument('<file>', 'what runs export wrote')
    .action(importRun);
}

function exportFitted(store: Store, runId: string, file: string): void {
  const { scenario, summary } = readDay(store, runId);
  if (!summary.fitted)
    throw new InputError({ place: `run ${runId}`, cause: 'too few voltages were measured to fit the supply' });
  refuseDatabase(store, file);
  writeScenarioFile(file, fittedScenario(scenario, summary.fitted));
}

async function exportRun(
  runId: string,
  flags: { out?: string; messages?: string; fitted?: string },
  command: Command,
): Promise<void> {
  const { out, messages: folder, fitted } = flags;
  if (!out && !folder && !fitted)
    throw new InputError({ place: 'runs export', cause: 'give --out FILE or --messages FOLDER, or --fitted FILE' });
  await withStore(command, async (store) => {
    if (fitted) exportFitted(store, runId, fitted);
    const messages = folder ? exportMessages(store, runId, folder) : null;
    if (out) await exportDay(store, runId, out);
    printResult(command, { runId, file: out ?? null, messages, ...(fitted && { fitted }) }, () => [
      out ? `Run ${runId} was written to ${out}.` : '',
      fitted ? `The fitted scenario was written to ${fitted}.` : '',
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
