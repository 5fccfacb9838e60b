/** When can a feeder be out? The whole day is run on each feeding, and judged minute by minute. */
import { formatClock } from '../../../shared/clock.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import type { OutageHour, OutageRow } from '../../../shared/results/questions.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { feedingAfter, isSameFeeding } from '../corridor/feedings.ts';
import { poseDay } from '../planning/problem.ts';
import { judgeCriteria, unmetSpans } from '../supply/criteria.ts';
import { toKv } from '../supply/load-flow.ts';
import { Network } from '../supply/network.ts';
import type { TimeSpan } from '../supply/spells.ts';
import type { Surroundings } from './compare.ts';
import { scorePlan, tryPolicy, type Score } from './score.ts';

const HOUR_S = 3600;

/** The scenario's own, and the loss of each feeder from the fullest of those, each once. */
export function outageFeedings(scenario: Scenario): Feeding[] {
  const { feeders, feedings } = scenario.supply;
  const [fullest] = feedings.toSorted((a, b) => a.outOfService.length - b.outOfService.length);
  const live = feeders.filter(({ id }) => !fullest.outOfService.includes(id));
  const losses = live.length > 1 ? live.map(({ id }) => feedingAfter(scenario, fullest, id, true)) : [];
  return [
    ...feedings,
    ...losses
      .filter((loss) => !feedings.some((named) => isSameFeeding(named, loss)))
      .map((loss) => (feedings.some(({ id }) => id === loss.id) ? { ...loss, id: `${loss.id} alone` } : loss)),
  ];
}

export function evaluateOutage(
  scenario: Scenario,
  feeding: Feeding,
  policies: PolicyId[],
  { nowMs }: Surroundings,
): OutageRow[] {
  const problem = poseDay(scenario, new Network(scenario, feeding));
  const uncontrolled = scorePlan(problem);
  return policies.map((policy) => {
    const { score, beyondAdvice } = tryPolicy(policy, problem, uncontrolled, nowMs);
    const { infeasibleS, minKv, delayS, trainsAdvised } = score.figures;
    const hourCount = Math.max(24, Math.ceil((score.timeline.last + 1) / HOUR_S));
    const unmet = unmetSpans(scenario, score.meter);
    return {
      feeding: feeding.id,
      policy,
      criteria: judgeCriteria(scenario, score.meter),
      infeasibleS,
      minKv,
      delayS,
      trainsAdvised,
      ...(beyondAdvice && { beyondAdvice }),
      windows: windowsBetween(unmet, hourCount * HOUR_S),
      hours: Array.from({ length: hourCount }, (_, hour) => describeHour(score, unmet, hour * HOUR_S)),
    };
  });
}

/** The whole minutes of a day that none of the spans touches. */
function windowsBetween(spans: TimeSpan[], endS: number): OutageRow['windows'] {
  const clock = (timeS: number): string => formatClock(timeS).slice(0, -3);
  const windows: OutageRow['windows'] = [];
  let clearFromS = 0;
  for (const { fromS, toS } of [...spans.toSorted((a, b) => a.fromS - b.fromS), { fromS: endS, toS: endS }]) {
    if (fromS - clearFromS >= 60) windows.push({ from: clock(clearFromS), to: clock(fromS) });
    clearFromS = Math.max(clearFromS, 60 * Math.ceil((toS + 1) / 60));
  }
  return windows;
}

function describeHour({ timeline, lowestV }: Score, unmet: ReturnType<typeof unmetSpans>, startS: number): OutageHour {
  const endS = startS + HOUR_S;
  const voltagesV = lowestV.subarray(Math.max(0, startS - timeline.first), Math.max(0, endS - timeline.first));
  const { minV } = timeline.problem.flow.network.limits;
  const isWithin = (timeS: number): boolean => timeS >= startS && timeS < endS;
  return {
    minKv: toKv(Math.min(...voltagesV.filter(Number.isFinite))),
    infeasibleS: voltagesV.filter((voltageV) => voltageV < minV).length,
    unmet: [...new Set(unmet.filter(({ fromS, toS }) => fromS < endS && toS >= startS).map(({ id }) => id))],
    trainsAdvised: timeline.traces.filter(({ run }) => run.windows.some(({ fromM }) => isWithin(run.timeAtS(fromM))))
      .length,
  };
}
