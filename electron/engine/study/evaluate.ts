import { InputError } from '../../../shared/faults.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import type { Variant, VariantResult } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import type { Surroundings } from '../control/compare.ts';
import { Planner } from '../control/planner.ts';
import { emptyPlan, poseProblem, timetableJourneys } from '../control/problem.ts';
import { scorePlan } from '../control/score.ts';
import { calibrateEstimate } from '../supply/calibration.ts';
import type { Estimate } from '../supply/estimate.ts';
import { buildNetwork } from '../supply/network.ts';
import { probeRating } from '../supply/snapshot.ts';
import { variantScenario } from './variants.ts';

export const DEFAULT_STUDY_POLICIES: PolicyId[] = ['uncontrolled', 'static', 'two-pass', 'targeted'];

/** Variants are listed feeding by feeding, so one calibrated network at a time serves them. */
const calibrated = new WeakMap<Scenario, Estimate>();

export function evaluateVariant(
  scenario: Scenario,
  variant: Variant,
  policies: PolicyId[] = DEFAULT_STUDY_POLICIES,
  { nowMs }: Surroundings,
): VariantResult {
  let estimate = calibrated.get(scenario);
  if (estimate?.network.feeding.id !== variant.feeding) {
    estimate = calibrateEstimate(buildNetwork(scenario, variant.feeding), probeRating(scenario));
    calibrated.set(scenario, estimate);
  }
  const varied = variantScenario(scenario, variant);
  const problem = poseProblem(estimate.network, timetableJourneys(varied), varied.control);
  const stalled = problem.free.find(({ run }) => run.stalledAtM !== null)?.run.journey.train;
  if (stalled) {
    throw new InputError({
      place: 'heavyShare',
      cause: `train ${stalled.id} stalls when it is given "${stalled.stock.id}"`,
    });
  }

  const planner = new Planner(problem, estimate, { seed: variant.seed }, nowMs);
  const uncontrolled = scorePlan(problem, emptyPlan(problem), estimate);
  const evaluate = (id: PolicyId): VariantResult['policies'][number] => {
    const { plan, decisionMs } = planner.decide(id);
    const score = plan.some(({ length }) => length > 0) ? scorePlan(problem, plan, estimate) : uncontrolled;
    return { id, targetMet: planner.meetsAim(id, score), ...score.figures, decisionMs };
  };
  const results = [...new Set(policies)].map(evaluate);
  if (uncontrolled.figures.infeasibleS === 0) return { variant, state: 'compliant', policies: results };
  // Whether a variant can be restored is a fact about it, so the strongest policy is asked even if it is not studied.
  const restored =
    results.some(({ infeasibleS }) => infeasibleS === 0) ||
    (!policies.includes('targeted') && evaluate('targeted').infeasibleS === 0);
  return { variant, state: restored ? 'restorable' : 'not-restorable', policies: results };
}
