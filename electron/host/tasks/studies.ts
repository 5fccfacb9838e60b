import type { PolicyId } from '../../../shared/results/plan.ts';
import type { Variant, VariantResult } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { evaluateVariant } from '../../engine/analysis/study/evaluate.ts';
import { answerEach } from '../pool.ts';
import type { TaskPort } from '../task.ts';

export { defaultStudy } from '../../engine/analysis/study/default-study.ts';

/** One session keeps the calibrated network. */
export function evaluate(
  { scenario, policies }: { scenario: Scenario; policies: PolicyId[] | undefined },
  port: TaskPort<VariantResult, Variant | null>,
): Promise<void> {
  return answerEach(port, (variant) =>
    evaluateVariant(scenario, variant, policies, { nowMs: () => performance.now() }),
  );
}
