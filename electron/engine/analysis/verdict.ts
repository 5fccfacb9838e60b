/** Says in words what a comparison's figures show. */
import type { Hypothesis, PolicySummary } from '../../../shared/results/comparison.ts';
import { byCompliance, isCompliant, unmetCriteria } from '../../../shared/results/criteria.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { describeDelay, trainName } from '../../../shared/wording/advice.ts';
import { BEYOND_ADVICE } from '../../../shared/wording/comparison.ts';
import { describeFailure, describeUnmet } from '../../../shared/wording/criteria.ts';
import { POLICY_NAMES } from '../../../shared/wording/policies.ts';
import { formatCount, formatDuration, formatKv, formatList, formatNumber } from '../../../shared/wording/quantities.ts';

/** Two-pass matches the genetic algorithm if it costs no more than this much more. */
const MATCHING_COST_SHARE = 0.05;
/** A decision is in real time if it takes no longer than a control cycle. */
const REAL_TIME_MS = 5000;
const TRAINS_NAMED = 2;

type Outcome = Pick<PolicySummary, 'infeasibleS' | 'minKv' | 'criteria'>;

/** The trouble, the best answer to it, and today's practice beside that; then any criterion that the answer fails. */
export function stateVerdict(scenario: Scenario, uncontrolled: Outcome, policies: PolicySummary[]): string {
  if (uncontrolled.minKv === null && uncontrolled.infeasibleS === 0)
    return 'The timetable is empty, so there is nothing to compare.';
  const limit = formatKv(scenario.supply.limits.minKv, 1);
  const held = `The line stays above ${limit} with no train advised; its lowest is ${formatKv(uncontrolled.minKv)}.`;
  if (isCompliant(uncontrolled)) return held;

  const best = policies
    .filter((policy) => byCompliance(policy, uncontrolled) < 0)
    .sort((a, b) => byCompliance(a, b) || a.costS - b.costS)
    .at(0);
  const tried = policies.some(({ id }) => id !== 'uncontrolled');
  const breach = `the line is below ${limit} for ${formatDuration(uncontrolled.infeasibleS)}`;
  const failures = unmetCriteria(uncontrolled).map((criterion) => describeFailure(scenario, criterion));
  const trouble = `Uncontrolled, ${uncontrolled.infeasibleS > 0 ? breach : failures.join('; ')}`;
  const unaided = uncontrolled.infeasibleS > 0 ? `${trouble}${tried ? '; no policy tried shortens that' : ''}.` : held;
  return [
    best ? `${trouble}; ${describeAnswer(scenario, uncontrolled, best, policies)}.` : unaided,
    describeUnmet(scenario, best ?? uncontrolled),
    policies.some(({ beyondAdvice }) => beyondAdvice) && !best?.targetMet ? BEYOND_ADVICE : '',
  ]
    .filter(Boolean)
    .join(' ');
}

function describeAnswer(scenario: Scenario, before: Outcome, best: PolicySummary, policies: PolicySummary[]): string {
  const cleared = before.infeasibleS > 0 || isCompliant(best) ? 'clears it' : 'clears part of that';
  const effect = best.infeasibleS === 0 ? cleared : `cuts that to ${formatDuration(best.infeasibleS)}`;
  const answer = `${nameOf(best.id)} ${effect} by advising ${advised(scenario, best)}, ${describeDelay(best.delayS)}`;
  const blanket = policies.find(({ id }) => id === 'static');
  if (!blanket || blanket === best || blanket.trainsAdvised === 0) return answer;
  const left = blanket.infeasibleS > 0 ? ` and leaves ${formatDuration(blanket.infeasibleS)} below` : '';
  const price =
    blanket.delayS < 1
      ? `advises ${formatCount(blanket.trainsAdvised, 'train')}`
      : `costs ${formatDuration(blanket.delayS)}`;
  return `${answer}, where the static limit ${price}${left}`;
}

/** The paper's two hypotheses, both about two-pass. */
export function decideHypotheses(uncontrolled: Outcome, policies: PolicySummary[]): Hypothesis[] {
  const decide = (
    id: Hypothesis['id'],
    claim: string,
    rivalId: PolicyId,
    holds: (ours: PolicySummary, rival: PolicySummary) => boolean,
  ): Hypothesis => {
    const [ours, rival] = (['two-pass', rivalId] as const).map((wanted) =>
      policies.find((policy) => policy.id === wanted),
    );
    if (uncontrolled.infeasibleS === 0)
      return { id, claim, supported: null, evidence: 'There is no breach to restore.' };
    if (!ours || !rival) return { id, claim, supported: null, evidence: `Needs both two-pass and ${nameOf(rivalId)}.` };
    const supported =
      ours.infeasibleS < uncontrolled.infeasibleS && ours.infeasibleS <= rival.infeasibleS && holds(ours, rival);
    return { id, claim, supported, evidence: `${evidenceOf(ours)} ${evidenceOf(rival)}` };
  };
  return [
    decide(
      'H1a',
      'Two-pass restores the voltage at least as well as the static limit, and costs less.',
      'static',
      (ours, rival) => ours.costS < rival.costS,
    ),
    decide(
      'H1b',
      'Two-pass does as well as the offline genetic search, in compliance and in cost, and decides in real time.',
      'genetic',
      (ours, rival) => ours.costS <= rival.costS * (1 + MATCHING_COST_SHARE) && ours.decisionMs <= REAL_TIME_MS,
    ),
  ];
}

function nameOf(id: PolicyId): string {
  if (id === 'optimal') return 'the optimal plan in the band';
  return id === 'static' ? 'the static limit' : `the ${POLICY_NAMES[id].toLowerCase()} plan`;
}

function advised(scenario: Scenario, { advisories }: PolicySummary): string {
  const trains = [...new Set(advisories.map(({ train }) => train))];
  if (trains.length > TRAINS_NAMED) return formatCount(trains.length, 'train');
  return formatList(trains.map((train) => trainName(scenario, train)));
}

function evidenceOf({ id, infeasibleS, costS, advisories, decisionMs }: PolicySummary): string {
  return (
    `${POLICY_NAMES[id]}: ${formatNumber(infeasibleS)} s infeasible, cost ${formatNumber(costS, 1)} s, ` +
    `${formatCount(advisories.length, 'advisory', 'advisories')}, ${formatNumber(decisionMs)} ms.`
  );
}
