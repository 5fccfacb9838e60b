import type { Comparison, PolicyResult } from '../../shared/results/comparison.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { headlineTable } from '../../shared/tables/comparison.ts';
import { describeAdvisory, describeDip, describeReason } from '../../shared/wording/advice.ts';
import { hypothesisOutcome } from '../../shared/wording/comparison.ts';
import { POLICY_NAMES } from '../../shared/wording/policies.ts';
import { formatKv, formatList, formatNumber, formatStretch } from '../../shared/wording/quantities.ts';
import { sharedTable } from './output.ts';

/** More advisories or dips than this for one policy are counted, not listed. */
const MOST_LISTED = 6;

/** Everything but the second-by-second series and paths, which `headroom report` writes. */
export function comparisonJson(runId: string | null, comparison: Comparison): object {
  return { runId, ...comparison, policies: comparison.policies.map(({ series, paths, ...summary }) => summary) };
}

export function describeComparison(scenario: Scenario, comparison: Comparison): string[] {
  const { feeding, bands, verdict, policies, hypotheses, estimate } = comparison;
  const where = bands.length > 0 ? `; binding at ${formatList(bands.map((band) => formatStretch(band)))}` : '';
  const decided = hypotheses.filter(({ supported }) => supported !== null);
  return [
    `${scenario.name}\nFeeding "${feeding}"${where}.`,
    verdict,
    sharedTable(headlineTable(scenario, comparison)),
    ...policies.map((policy) => describePlan(scenario, policy)),
    decided.map(({ id, supported, claim }) => `${id}: ${hypothesisOutcome(supported)}. ${claim}`).join('\n'),
    estimate.voltageKv.samples > 0
      ? `The estimate differs from the solver by ${formatKv(estimate.voltageKv.meanAbsolute)} and ` +
        `${formatNumber(estimate.availableKw.meanAbsolute)} kW of available power, on average.`
      : '',
  ];
}

function describePlan(scenario: Scenario, { id, advisories, remaining }: PolicyResult): string {
  const advice = advisories.map((advisory) => {
    const reason = advisory.reason && id !== 'static' ? `\n    ${describeReason(scenario, advisory.reason)}` : '';
    return describeAdvisory(scenario, advisory) + reason;
  });
  const dips = remaining.map((dip) => `${id === 'uncontrolled' ? '' : 'Left: '}${describeDip(scenario, dip)}`);
  const lines = [...firstFew(advice, 'advisories'), ...firstFew(dips, 'dips')];
  return lines.length > 0 ? [POLICY_NAMES[id], ...lines].join('\n  ') : '';
}

function firstFew(lines: string[], plural: string): string[] {
  if (lines.length <= MOST_LISTED + 1) return lines;
  return [...lines.slice(0, MOST_LISTED), `… and ${lines.length - MOST_LISTED} more ${plural}; --json gives them all.`];
}
