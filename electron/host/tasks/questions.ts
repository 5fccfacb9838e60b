import type { Progress } from '../../../shared/api/define.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import type { OutageRow, Sizing, SizingOptions } from '../../../shared/results/questions.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { evaluateOutage } from '../../engine/analysis/outages.ts';
import { sizePlant } from '../../engine/analysis/sizing.ts';
import { answerEach } from '../pool.ts';
import type { TaskPort } from '../task.ts';

const nowMs = (): number => performance.now();

export function outages(
  { scenario, policies }: { scenario: Scenario; policies: PolicyId[] },
  port: TaskPort<OutageRow[], Feeding | null>,
): Promise<void> {
  return answerEach(port, (feeding) => evaluateOutage(scenario, feeding, policies, { nowMs }));
}

export function size(
  { scenario, options }: { scenario: Scenario; options: SizingOptions },
  port: TaskPort<Progress>,
): Sizing {
  return sizePlant(scenario, options, { nowMs, onProgress: (fraction, label) => port.post({ fraction, label }) });
}
