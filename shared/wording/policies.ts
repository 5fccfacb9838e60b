import type { PolicyId } from '../results/plan.ts';

export const POLICY_NAMES: Record<PolicyId, string> = {
  uncontrolled: 'Uncontrolled',
  static: 'Static limit',
  'two-pass': 'Two-pass',
  genetic: 'Genetic',
  optimal: 'Optimal in band',
  targeted: 'Targeted',
  broadcast: 'Broadcast',
};

export const POLICY_DESCRIPTIONS: Record<PolicyId, string> = {
  uncontrolled: 'No train is advised',
  static: 'One limit for every train in a weak section',
  'two-pass': 'One level per train in the band, by a quick estimate',
  genetic: 'One level per train in the band, by a genetic search',
  optimal: 'One level per train in the band, at the least delay',
  targeted: 'Each train limited only where it binds, by the solver',
  broadcast: 'Up to three rules, for trains with no connected cab',
};
