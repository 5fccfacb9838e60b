import type { Comparison, PolicyResult } from '../../shared/results/comparison.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { bestPolicy, headlineTable } from '../../shared/tables/comparison.ts';
import { criteriaTable } from '../../shared/tables/criteria.ts';
import { describeRule } from '../../shared/tables/rules.ts';
import { describeWeakness } from '../../shared/tables/weakness.ts';
import { describeAdvisory, describeDip, describeReason } from '../../shared/wording/advice.ts';
import { hypothesisOutcome } from '../../shared/wording/comparison.ts';
import { POLICY_NAMES } from '../../shared/wording/policies.ts';
import { formatKv, formatList, formatNumber, formatStretch } from '../../shared/wording/quantities.ts';
import { sharedTable } from './output.ts';

/** More advisories or dips than this for one policy are counted, not listed. */
const MOST_LISTED = 6;

/** Everything but the series over time and the paths, which `headroom report` writes. */
export function comparisonJson(runId: string | null, comparison: Comparison): object {
  const policies = comparison.policies.map(({ series, paths, weakness, ...summary }) => ({
    ...summary,
    ...(weakness && { voltageByKm: { stepKm: weakness.stepKm, lowestKv: weakness.lowestKv } }),
  }));
  return { runId, ...comparison, policies };
}

export function describeComparison(scenario: Scenario, comparison: Comparison): string[] {
  const { feeding, bands, verdict, policies, hypotheses, estimate } = comparison;
  const where = bands.length > 0 ? `; binding at ${formatList(bands.map((band) => formatStretch(band)))}` : '';
  const decided = hypotheses.filter(({ supported }) => supported !== null);
  const best = bestPolicy(comparison);
  return [
    `${scenario.name}\nFeeding "${feeding}"${where}.`,
    verdict,
    sharedTable(headlineTable(scenario, comparison)),
    best.criteria ? `Criteria: ${POLICY_NAMES[best.id]}\n${sharedTable(criteriaTable(scenario, [best], 'km'))}` : '',
    [...new Set([policies[0], best])]
      .map((policy) => describeWeakness(scenario, policy))
      .join('\n')
      .trim(),
    ...policies.map((policy) => describePlan(scenario, policy)),
    decided.map(({ id, supported, claim }) => `${id}: ${hypothesisOutcome(supported)}. ${claim}`).join('\n'),
    estimate.voltageKv.samples > 0
      ? `The estimate differs from the solver by ${formatKv(estimate.voltageKv.meanAbsolute)} and ` +
        `${formatNumber(estimate.availableKw.meanAbsolute)} kW of available power, on average.`
      : '',
  ];
}

function describePlan(scenario: Scenario, { id, advisories, remaining, rules }: PolicyResult): string {
  const advice = advisories.map((advisory) => {
    const reason = advisory.reason && id !== 'static' ? `\n    ${describeReason(scenario, advisory.reason)}` : '';
    return describeAdvisory(scenario, advisory) + reason;
  });
  const dips = remaining.map((dip) => `${id === 'uncontrolled' ? '' : 'Left: '}${describeDip(scenario, dip)}`);
  const lines = [
    ...(rules?.map((rule) => describeRule(scenario, rule)) ?? firstFew(advice, 'advisories')),
    ...firstFew(dips, 'dips'),
  ];
  return lines.length > 0 ? [POLICY_NAMES[id], ...lines].join('\n  ') : '';
}

function firstFew(lines: string[], plural: string): string[] {
  if (lines.length <= MOST_LISTED + 1) return lines;
  return [...lines.slice(0, MOST_LISTED), `… and ${lines.length - MOST_LISTED} more ${plural}; --json gives them all.`];
}
