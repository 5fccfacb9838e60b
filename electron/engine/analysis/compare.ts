/** The main job: form each policy's plan, prove it with the solver, and say what that shows. */
import { InputError } from '../../../shared/faults.ts';
import type { Comparison, ComparisonOptions, PolicyResult } from '../../../shared/results/comparison.ts';
import { POLICY_IDS, type Advisory, type AdvisoryReason, type Band } from '../../../shared/results/plan.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { locateBands } from '../planning/bands.ts';
import { findDips } from '../planning/dips.ts';
import { aimOfV, POLICIES } from '../planning/policies/index.ts';
import { poseDay } from '../planning/problem.ts';
import { reasonFor, reasonOf } from '../planning/reasons.ts';
import { Timeline } from '../planning/timeline.ts';
import { buildNetwork } from '../supply/network.ts';
import { bandOf, type Window } from '../train/limit.ts';
import { measureEstimate } from './accuracy.ts';
import { holdShare } from './hold-share.ts';
import { scorePlan, tryPolicy } from './score.ts';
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
  const day = poseDay(scenario, buildNetwork(scenario, options.feeding));
  const problem = { ...day, band: options.band ?? day.band, seed: options.seed ?? day.seed };
  const { network } = problem.flow;
  const uncontrolled = scorePlan(problem);
  const breaches = findDips(uncontrolled.timeline, uncontrolled.lowestV, network.limits.minV).sort(
    (a, b) => a.minKv - b.minKv,
  );

  /** A blanket limit is not chosen train by train: its reason is the lowest uncontrolled dip that the train adds to. */
  const blame = (train: number, window: Window): AdvisoryReason | null => {
    const { id, journey } = problem.free[train].train.start;
    const { fromKm, toKm } = bandOf(journey.train, window);
    const dip = breaches.find(
      ({ km, causes }) => km >= fromKm && km <= toKm && causes.some((cause) => cause.train === id),
    );
    return dip ? reasonFor(id, dip) : null;
  };

  const policies = ids.map((id, index): PolicyResult => {
    onProgress?.((index + 1) / (ids.length + 1), POLICY_NAMES[id]);
    const { plan, holds, score, ...decision } = tryPolicy(id, problem, uncontrolled, nowMs, options.budgetMs);
    const aimV = aimOfV(id, problem);
    const runs = score.timeline.traces.map(({ run }) => run);
    const timeline =
      holds === undefined || decision.beyondAdvice || !plan.flat().length
        ? score.timeline
        : new Timeline(problem, runs, { withWorst: true });
    return {
      id,
      aimKv: aimV && aimV / 1e3,
      ...score.figures,
      ...decision,
      holdShare: holdShare(problem, plan, score),
      advisories: listAdvisories(timeline, aimV ? (train, window) => reasonOf(timeline, train, window, aimV) : blame),
      remaining: findDips(
        score.timeline,
        score.lowestV,
        POLICIES[id].judge === 'solver' ? problem.reserveV : network.limits.minV,
      ),
      series: seriesOf(score),
      paths: pathsOf(score),
      supply: score.meter.figures(),
      weakness: score.weakness.figures(),
    };
  });

  return {
    scenarioName: scenario.name,
    feeding: network.feeding.id,
    seed: problem.seed,
    bands: locateBands(problem),
    bindingWindow: bindingWindow(uncontrolled, problem.screeningV),
    verdict: stateVerdict(scenario, uncontrolled.figures, policies),
    hypotheses: decideHypotheses(uncontrolled.figures, policies),
    estimate: measureEstimate(uncontrolled),
    policies,
  };
}

/** In the order in which they come into force. */
function listAdvisories(
  { traces }: Timeline,
  explain: (train: number, window: Window) => AdvisoryReason | null,
): Advisory[] {
  return traces
    .flatMap(({ run }, train) =>
      run.windows.map((window) => ({ run, train, window, fromS: run.timeAtS(window.fromM) })),
    )
    .sort((a, b) => a.fromS - b.fromS)
    .map(({ run, train, window }) => ({
      train: run.id,
      cap: window.cap,
      ...bandOf(run.train.start.journey.train, window),
      reason: explain(train, window),
    }));
}

function checkBand({ route }: Scenario, { fromKm, toKm }: Band): void {
  if (fromKm >= 0 && fromKm < toKm && toKm <= route.lengthKm) return;
  const cause = `${fromKm} to ${toKm} is not a stretch of the route, which runs from km 0 to ${route.lengthKm}`;
  throw new InputError({ place: 'band', cause });
}
