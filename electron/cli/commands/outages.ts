import type { Command } from 'commander';
import { POLICY_IDS } from '../../../shared/results/plan.ts';
import { DEFAULT_OUTAGE_POLICIES, type OutageOptions } from '../../../shared/results/questions.ts';
import { runOutages } from '../../host/question-run.ts';
import { interruption, withStore } from '../context.ts';
import { listOf, oneOf } from '../options.ts';
import { printResult, showProgress } from '../output.ts';
import { outageParagraphs, outageRows } from '../question-output.ts';
import { blamingFile, loadScenario, SCENARIO_ARGUMENT } from '../scenario.ts';

export function register(program: Command): void {
  program
    .command('outages')
    .description('find when each feeder can be out, without advice and with it')
    .argument('<scenario>', SCENARIO_ARGUMENT)
    .option('--policies <ids>', `(default: ${DEFAULT_OUTAGE_POLICIES.join(',')})`, listOf(oneOf(POLICY_IDS)))
    .action(async (file: string, options: OutageOptions, command: Command) => {
      const question = { scenario: loadScenario(file), options };
      const context = { signal: interruption(), progress: showProgress };
      const { runId, result } = await withStore(command, (store) =>
        blamingFile(file, () => runOutages(store, question, context)),
      );
      printResult(command, outageRows(runId, result), () => [
        ...outageParagraphs(result),
        runId ? `Run ${runId}.` : '',
      ]);
    });
}
