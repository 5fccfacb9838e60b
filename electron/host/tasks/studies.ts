import type { PolicyId } from '../../../shared/results/plan.ts';
import type { Variant, VariantResult } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { evaluateVariant } from '../../engine/analysis/study/evaluate.ts';
import type { TaskPort } from '../task.ts';

/** Evaluates each variant that it is sent, until it is sent null. One session keeps the calibrated network. */
export function evaluate(
  { scenario, policies }: { scenario: Scenario; policies: PolicyId[] | undefined },
  port: TaskPort<VariantResult, Variant | null>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    port.listen((variant) => {
      if (!variant) return resolve();
      try {
        port.post(evaluateVariant(scenario, variant, policies, { nowMs: () => performance.now() }));
      } catch (error) {
        reject(error);
      }
    });
  });
}
