import { InvalidArgumentError, type Command } from 'commander';
import type { ComparisonOptions } from '../../../shared/results/comparison.ts';
import { POLICY_IDS, type Band } from '../../../shared/results/plan.ts';
import { compare } from '../../engine/analysis/compare.ts';
import { recordComparison } from '../../host/comparison-run.ts';
import { comparisonJson, describeComparison } from '../comparison-output.ts';
import { withStore } from '../context.ts';
import { listOf, numberFrom, oneOf, parseDecimal, seedNumber } from '../options.ts';
import { printResult, showProgress } from '../output.ts';
import { blamingFile, loadScenario, SCENARIO_ARGUMENT } from '../scenario.ts';

export function register(program: Command): void {
  program
    .command('compare')
    .description("form each policy's plan, score it with the full solver, and store the result")
    .argument('<scenario>', SCENARIO_ARGUMENT)
    .option('--policies <ids>', `some of ${POLICY_IDS.join(',')} (default: all)`, listOf(oneOf(POLICY_IDS)))
    .option('--feeding <id>', "the feeding (default: the scenario's)")
    .option('--band <from:to>', 'the binding band in km (default: located by the solver)', parseBand)
    .option('--seed <number>', "the genetic algorithm's seed", seedNumber)
    .option(
      '--budget-ms <ms>',
      'the time that targeted, optimal and broadcast may each take',
      numberFrom(1, 86_400_000),
    )
    .action(run);
}

async function run(file: string, options: ComparisonOptions, command: Command): Promise<void> {
  const scenario = loadScenario(file);
  const surroundings = {
    nowMs: () => performance.now(),
    onProgress: (fraction: number, label: string) => showProgress({ fraction, label }),
  };
  const { runId, comparison } = await withStore(command, (store) =>
    recordComparison(store, { scenario, options }, () =>
      blamingFile(file, () => compare(scenario, options, surroundings)),
    ),
  );
  printResult(command, comparisonJson(runId, comparison), () => [
    ...describeComparison(scenario, comparison),
    runId ? `Run ${runId}.` : '',
  ]);
}

function parseBand(text: string): Band {
  const [fromKm, toKm, ...rest] = text.split(':').map(parseDecimal);
  if (fromKm >= 0 && fromKm < toKm && rest.length === 0) return { fromKm, toKm };
  throw new InvalidArgumentError('Expected two distances in km, the lower first, such as 52:76.');
}
