import type { Command } from 'commander';
import { SCENARIO_LIMITS } from '../../../shared/scenario/limits.ts';
import { runSizing } from '../../host/question-run.ts';
import { interruption, withStore } from '../context.ts';
import { numberFrom } from '../options.ts';
import { printResult, showProgress } from '../output.ts';
import { sizingParagraphs } from '../question-output.ts';
import { blamingFile, loadScenario, SCENARIO_ARGUMENT } from '../scenario.ts';

export function register(program: Command): void {
  program
    .command('size')
    .description('find the least storage, or reactive compensation, that does what advice does')
    .argument('<scenario>', SCENARIO_ARGUMENT)
    .option('--feeding <id>', "the feeding (default: the scenario's)")
    .option('--at <km>', 'the site (default: the best)', numberFrom(0, SCENARIO_LIMITS.routeLengthKm))
    .action(run);
}

async function run(file: string, { feeding, at }: { feeding?: string; at?: number }, command: Command): Promise<void> {
  const scenario = loadScenario(file);
  const { runId, result } = await withStore(command, (store) =>
    blamingFile(file, () =>
      runSizing(
        store,
        { scenario, options: { feeding, atKm: at } },
        { signal: interruption(), progress: showProgress },
      ),
    ),
  );
  printResult(command, { runId, ...result }, () => [
    ...sizingParagraphs(scenario, result),
    runId ? `Run ${runId}.` : '',
  ]);
}
