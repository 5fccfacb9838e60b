import type { OperatingPolicy } from '../../../../shared/operation/commands.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { BlanketPolicy } from './blanket.ts';
import type { Policy } from './situation.ts';
import { TargetedPolicy } from './targeted.ts';
import { TwoPassPolicy } from './two-pass.ts';

/** A policy serves one feeding. */
export function createPolicy(id: OperatingPolicy, scenario: Scenario): Policy {
  if (id === 'targeted') return new TargetedPolicy();
  if (id === 'two-pass') return new TwoPassPolicy(scenario);
  return new BlanketPolicy(scenario, id === 'static' ? scenario.control.staticCap : 1);
}
