import { InputError } from '../../../../shared/faults.ts';
import { isCompliant } from '../../../../shared/results/criteria.ts';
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
/**
 * A full line that even the static limit leaves below the minimum for this long is not searched: on an overloaded
 * supply a search takes minutes. Its policies are given no advice, and marked as beyond it.
 */
const OVERLOADED_S = 600;

type PolicyRow = VariantResult['policies'][number];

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
  const attempt = (id: PolicyId): PolicyRow => {
    const { targetMet, score, decisionMs, beyondAdvice } = tryPolicy(id, problem, uncontrolled, nowMs);
    return { id, targetMet, ...score.figures, decisionMs, ...(beyondAdvice && { beyondAdvice }) };
  };
  const blanket = variant.trains === 'full' ? attempt('static') : undefined;
  const isOverloaded = (blanket?.infeasibleS ?? 0) > OVERLOADED_S;
  const evaluate = (id: PolicyId): PolicyRow => {
    if (id === 'static' && blanket) return blanket;
    if (!isOverloaded || id === 'uncontrolled') return attempt(id);
    return { id, targetMet: false, ...uncontrolled.figures, decisionMs: 0, beyondAdvice: true };
  };
  const results = [...new Set(policies)].map(evaluate);
  // Whether a variant can be restored is a fact about it, so the strongest policy is asked even if it is not studied.
  const isSettled = isCompliant(uncontrolled.figures) || results.some(isCompliant) || policies.includes('targeted');
  const tried = isSettled ? results : [...results, evaluate('targeted')];
  const restored = tried.some(({ infeasibleS }) => infeasibleS === 0) ? 'restorable' : 'not-restorable';
  const advised = tried.some(isCompliant) ? 'with-advice' : 'not-compliant';
  return {
    variant,
    state: uncontrolled.figures.infeasibleS === 0 ? 'compliant' : restored,
    standing: isCompliant(uncontrolled.figures) ? 'compliant' : advised,
    trainCount: problem.free.length,
    policies: results,
  };
}
