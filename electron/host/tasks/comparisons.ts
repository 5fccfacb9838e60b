import type { Progress } from '../../../shared/api/define.ts';
import { InputError } from '../../../shared/faults.ts';
import type { Comparison } from '../../../shared/results/comparison.ts';
import { compare } from '../../engine/analysis/compare.ts';
import { validateScenario } from '../../formats/scenario-file.ts';
import type { ComparisonRequest } from '../comparison-run.ts';
import type { TaskPort } from '../task.ts';

export function run({ scenario, options }: ComparisonRequest, port: TaskPort<Progress>): Comparison {
  const { faults } = validateScenario(scenario);
  if (faults.length > 0) throw new InputError(faults);
  return compare(scenario, options, {
    nowMs: () => performance.now(),
    onProgress: (fraction, label) => port.post({ fraction, label }),
  });
}
