import type { PolicySummary } from '../results/comparison.ts';
import { formatKv } from './quantities.ts';

export interface Outcome {
  /** `marginal` is compliant, but short of the policy's own aim. */
  level: 'compliant' | 'marginal' | 'breach';
  text: string;
}

export function policyOutcome({ infeasibleS, targetMet }: PolicySummary): Outcome {
  if (infeasibleS > 0) return { level: 'breach', text: 'Breach' };
  return targetMet ? { level: 'compliant', text: 'Compliant' } : { level: 'marginal', text: 'Short of aim' };
}

/** What a plan aimed for and, for `optimal`, whether it is proven; empty for a policy with no aim. */
export function describeAim({ aimKv, targetMet, proven }: PolicySummary): string {
  const sentences = aimKv === null ? [] : [`${targetMet ? 'Meets' : 'Cannot reach'} its aim of ${formatKv(aimKv, 1)}.`];
  if (proven === true) sentences.push('Proven: no such choice does better.');
  if (proven === false) sentences.push('Not proven: the search ran out of budget.');
  return sentences.join(' ');
}

export function hypothesisOutcome(supported: boolean | null): string {
  if (supported === null) return 'Not tested';
  return supported ? 'Supported' : 'Not supported';
}
