import { InputError } from '../../../../shared/faults.ts';
import type { PolicyId } from '../../../../shared/results/plan.ts';
import type { Variant, VariantResult } from '../../../../shared/results/study.ts';
import { findFeeding } from '../../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { poseDay } from '../../planning/problem.ts';
import { networkFor } from '../../supply/network.ts';
import type { Surroundings } from '../compare.ts';
import { scorePlan, tryPolicy } from '../score.ts';
import { variantScenario } from './variants.ts';

export const DEFAULT_STUDY_POLICIES: PolicyId[] = ['uncontrolled', 'static', 'two-pass', 'targeted'];

export function evaluateVariant(
  scenario: Scenario,
  variant: Variant,
  policies: PolicyId[] = DEFAULT_STUDY_POLICIES,
  { nowMs }: Surroundings,
): VariantResult {
  const network = networkFor(scenario, findFeeding(scenario, variant.feeding));
  const problem = { ...poseDay(variantScenario(scenario, variant), network), seed: variant.seed };
  const stalled = problem.free.find(({ stalledAtM }) => stalledAtM < Infinity)?.train.start;
  if (stalled) {
    throw new InputError({
      place: 'heavyShare',
      cause: `train ${stalled.id} stalls when it is given "${stalled.stock.id}"`,
    });
  }

  const uncontrolled = scorePlan(problem);
  const evaluate = (id: PolicyId): VariantResult['policies'][number] => {
    const { targetMet, score, decisionMs } = tryPolicy(id, problem, uncontrolled, nowMs);
    return { id, targetMet, ...score.figures, decisionMs };
  };
  const results = [...new Set(policies)].map(evaluate);
  if (uncontrolled.figures.infeasibleS === 0) return { variant, state: 'compliant', policies: results };
  // Whether a variant can be restored is a fact about it, so the strongest policy is asked even if it is not studied.
  const restored =
    results.some(({ infeasibleS }) => infeasibleS === 0) ||
    (!policies.includes('targeted') && evaluate('targeted').infeasibleS === 0);
  return { variant, state: restored ? 'restorable' : 'not-restorable', policies: results };
}
