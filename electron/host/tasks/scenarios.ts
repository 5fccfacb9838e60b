import type { LoadedScenario, ScenarioToRepair } from '../../../shared/api/scenarios.ts';
import { InputError, type Fault } from '../../../shared/faults.ts';
import type { PowerEnvelope } from '../../../shared/results/supply.ts';
import { checkScenario } from '../../../shared/scenario/check.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { powerEnvelope } from '../../engine/supply/snapshot.ts';
import { readBytes } from '../../formats/files.ts';
import { FILE_LIMITS } from '../../formats/limits.ts';
import { parseScenario, validateScenario, writeScenarioFile } from '../../formats/scenario-file.ts';
import { parseToRepair } from '../../formats/scenario-repair.ts';

/** Messages name the file as the user knows it, and not by where the host keeps it. */
export function read({ path, name }: { path: string; name: string }): LoadedScenario {
  return parseScenario(readBytes(path, FILE_LIMITS.documentBytes), name);
}

export function readToRepair(path: string): ScenarioToRepair | null {
  return parseToRepair(readBytes(path, FILE_LIMITS.documentBytes));
}

export function check(input: unknown): { faults: Fault[]; warnings: Fault[] } {
  const { faults, warnings } = validateScenario(input);
  return { faults, warnings };
}

/** A file that could not be opened again is never written. */
export function write({ path, scenario }: { path: string; scenario: Scenario }): void {
  const { faults } = validateScenario(scenario);
  if (faults.length > 0) throw new InputError(faults);
  writeScenarioFile(path, scenario);
}

/** The trains need not be able to run: the envelope is how a planner sees that a feeding leaves a stretch dead. */
export function envelopes(scenario: Scenario): PowerEnvelope[] {
  const { faults } = checkScenario(scenario);
  if (faults.length > 0) throw new InputError(faults);
  return scenario.supply.feedings.map(({ id }) => powerEnvelope(scenario, id));
}
