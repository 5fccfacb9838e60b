import type { Command } from 'commander';
import type { SnapshotFlow } from '../../../shared/results/supply.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { solveSnapshot } from '../../engine/supply/snapshot.ts';
import { readSnapshotFile } from '../../formats/snapshot-file.ts';
import { fixed, printResult, table } from '../output.ts';
import { blamingFile, loadScenario, SCENARIO_ARGUMENT } from '../scenario.ts';

export function register(program: Command): void {
  program
    .command('flow')
    .description('solve the supply for trains at one instant')
    .argument('<scenario>', SCENARIO_ARGUMENT)
    .argument('<snapshot>', 'a JSON or YAML file of trains, with their places and demands')
    .action(async (scenarioFile: string, snapshotFile: string, _options, command: Command) => {
      const scenario = loadScenario(scenarioFile);
      const snapshot = readSnapshotFile(snapshotFile, scenario);
      const flow = await blamingFile(snapshotFile, () => solveSnapshot(scenario, snapshot));
      printResult(command, flow, () => describeFlow(scenario, flow));
    });
}

function describeFlow({ supply }: Scenario, { minKv, trains, feeders, lossesKw }: SnapshotFlow): string[] {
  const limitKv = supply.limits.minKv;
  const lowest =
    minKv === null
      ? 'There are no trains.'
      : `The lowest voltage is ${fixed(minKv, 2)} kV, ${minKv < limitKv ? 'below' : 'within'} the limit of ${limitKv} kV.`;
  const trainRows = trains.map(({ id, voltageKv, powerKw, currentA, availableKw }) => [
    id,
    fixed(voltageKv, 3),
    fixed(powerKw, 0),
    fixed(currentA, 0),
    fixed(availableKw, 0),
  ]);
  return [
    `${lowest} Losses are ${fixed(lossesKw, 0)} kW.`,
    trains.length > 0 ? table(['Train', 'Voltage kV', 'Power kW', 'Current A', 'Available kW'], trainRows) : '',
    table(
      ['Feeder', 'Current A', 'Load MVA'],
      feeders.map(({ id, currentA, loadMva }) => [id, fixed(currentA, 0), fixed(loadMva, 2)]),
    ),
  ];
}
