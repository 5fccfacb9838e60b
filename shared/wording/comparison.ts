import type { Comparison, PolicySummary } from '../results/comparison.ts';
import { formatKv, formatList, formatPercent, formatStretch, type DistanceUnit } from './quantities.ts';

export const BEYOND_ADVICE = 'Advice alone cannot restore this line: it needs fewer trains or a stronger supply.';

/** The `outcome` of a CSV file, which is about the minimum voltage and the policy's own aim alone. */
export function voltageOutcome({ infeasibleS, targetMet, proven }: PolicySummary): string {
  const word = infeasibleS > 0 ? 'Breach' : targetMet ? 'Compliant' : 'Short of aim';
  return word + (proven === undefined ? '' : proven ? ', proven' : ', not proven');
}

/** What a plan aimed for, how well it would hold and, for `optimal`, what is proven of it. */
export function describeAim({ aimKv, targetMet, proven, holdShare, beyondAdvice }: PolicySummary): string {
  const sentences = aimKv === null ? [] : [`${targetMet ? 'Meets' : 'Cannot reach'} its aim of ${formatKv(aimKv, 1)}.`];
  if (proven === true) sentences.push('No other choice of one level per train in the band does better.');
  if (proven === false) sentences.push('The search ran out of budget, so a better choice may exist.');
  if (beyondAdvice) sentences.push(BEYOND_ADVICE);
  if (holdShare !== undefined) sentences.push(`As it stands, it holds on ${formatPercent(holdShare)} of typical days.`);
  return sentences.join(' ');
}

export function describeBands({ bands }: Comparison, unit: DistanceUnit): string {
  const stretches = formatList(bands.map((band) => formatStretch(band, unit))) || 'none';
  return `The binding band, in which two-pass, genetic and optimal choose their levels: ${stretches}.`;
}

export function hypothesisOutcome(supported: boolean | null): string {
  if (supported === null) return 'Not tested';
  return supported ? 'Supported' : 'Not supported';
}
