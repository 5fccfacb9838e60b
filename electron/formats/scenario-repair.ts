import type { ScenarioToRepair } from '../../shared/api/scenarios.ts';
import { toEditable } from '../../shared/editing/repair.ts';
import { InputError } from '../../shared/faults.ts';
import { checkFormat } from '../../shared/scenario/check.ts';
import { scenarioSchema } from '../../shared/scenario/schema.ts';
import { isRecord } from '../../shared/validation/structure.ts';
import { decodeText } from './text.ts';
import { YamlSource } from './yaml-source.ts';

/** Null where the editor cannot help: the syntax is broken, or the file is of another kind or a newer format. */
export function parseToRepair(content: Uint8Array): ScenarioToRepair | null {
  try {
    const decoded = decodeText(content);
    const source = new YamlSource(decoded.text, scenarioSchema);
    if (!isRecord(source.value) || checkFormat(source.value)) return null;
    const { scenario, changes } = toEditable(source.value);
    const repeats = source.faults.map((fault) => ({ ...fault, cause: `${fault.cause}, and the second is taken` }));
    return { scenario, changes: [...decoded.warnings, ...source.locate([...repeats, ...changes])] };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
