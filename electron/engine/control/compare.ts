/** The main job: form each policy's plan, prove it with the solver, and say what that shows. */
import { InputError } from '../../../shared/faults.ts';
import type { Comparison, ComparisonOptions, PolicyResult } from '../../../shared/results/comparison.ts';
import { POLICY_IDS, type Band } from '../../../shared/results/plan.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { calibrateEstimate } from '../supply/calibration.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import { SupplyMeter } from '../supply/meter.ts';
import { buildNetwork } from '../supply/network.ts';
import { probeRating } from '../supply/snapshot.ts';
import { measureEstimate } from './accuracy.ts';
import { findDips } from './dips.ts';
import { DEFAULT_SEED, Planner } from './planner.ts';
import { emptyPlan, poseProblem, timetableJourneys, type Plan } from './problem.ts';
import { advisoriesByBlame, advisoriesByWithdrawal } from './reasons.ts';
import { scorePlan, type Score } from './score.ts';
import { bindingWindow, pathsOf, seriesOf } from './series.ts';
import { decideHypotheses, stateVerdict } from './verdict.ts';

/** The engine has no clock of its own. */
export interface Surroundings {
  nowMs: () => number;
  onProgress?: (fraction: number, step: string) => void;
}

export function compare(
  scenario: Scenario,
  options: ComparisonOptions,
  { nowMs, onProgress }: Surroundings,
): Comparison {
  if (options.band) checkBand(scenario, options.band);
  const ids = [...new Set(options.policies ?? POLICY_IDS)];
  onProgress?.(0, 'Preparing the network and the runs');
  const network = buildNetwork(scenario, options.feeding);
  const estimate = calibrateEstimate(network, probeRating(scenario));
  const problem = poseProblem(network, timetableJourneys(scenario), scenario.control);
  const planner = new Planner(problem, estimate, options, nowMs);
  const flow = new LoadFlow(network);
  const { minV } = network.limits;

  const prove = (plan: Plan): { score: Score; meter: SupplyMeter } => {
    const meter = new SupplyMeter();
    return { score: scorePlan(problem, plan, estimate, meter), meter };
  };
  const uncontrolled = prove(emptyPlan(problem));
  const breaches = findDips(uncontrolled.score.traffic, flow, uncontrolled.score.lowestV, minV);

  const policies = ids.map((id, index): PolicyResult => {
    onProgress?.((index + 1) / (ids.length + 1), POLICY_NAMES[id]);
    const { plan, ...decision } = planner.decide(id);
    const { score, meter } = plan.some(({ length }) => length > 0) ? prove(plan) : uncontrolled;
    const aim = planner.aimOf(id);
    return {
      id,
      targetMet: planner.meetsAim(id, score),
      aimKv: aim && aim.voltageV / 1e3,
      ...score.figures,
      ...decision,
      advisories: aim ? advisoriesByWithdrawal(problem, score, aim.voltageV) : advisoriesByBlame(score, breaches),
      remaining: findDips(score.traffic, flow, score.lowestV, aim?.by === 'solver' ? aim.voltageV : minV),
      series: seriesOf(score),
      paths: pathsOf(score),
      supply: meter.figures(),
    };
  });

  return {
    scenarioName: scenario.name,
    feeding: network.feeding.id,
    seed: options.seed ?? DEFAULT_SEED,
    bands: planner.bands,
    bindingWindow: bindingWindow(uncontrolled.score, problem.screeningV),
    verdict: stateVerdict(scenario, uncontrolled.score.figures, policies),
    hypotheses: decideHypotheses(uncontrolled.score.figures, policies),
    estimate: measureEstimate(estimate, uncontrolled.score),
    policies,
  };
}

function checkBand({ route }: Scenario, { fromKm, toKm }: Band): void {
  if (fromKm >= 0 && fromKm < toKm && toKm <= route.lengthKm) return;
  const cause = `${fromKm} to ${toKm} is not a stretch of the route, which runs from km 0 to ${route.lengthKm}`;
  throw new InputError({ place: 'band', cause });
}
