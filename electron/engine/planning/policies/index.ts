import type { PolicyId } from '../../../../shared/results/plan.ts';
import { emptyPlan, type Aims, type Policy } from '../problem.ts';
import { broadcast } from './broadcast.ts';
import { genetic } from './genetic.ts';
import { optimal } from './optimal.ts';
import { staticLimit } from './static.ts';
import { targeted } from './targeted/search.ts';
import { twoPass } from './two-pass.ts';

export const POLICIES: Record<PolicyId, Policy> = {
  uncontrolled: { judge: null, planner: () => (problem) => ({ plan: emptyPlan(problem) }) },
  static: staticLimit,
  'two-pass': twoPass,
  genetic,
  optimal,
  targeted,
  broadcast,
};

/** The voltage that a policy aims for; null if it has no aim. */
export function aimOfV(id: PolicyId, { screeningV, reserveV }: Aims): number | null {
  const { judge } = POLICIES[id];
  return judge && (judge === 'estimate' ? screeningV : reserveV);
}
