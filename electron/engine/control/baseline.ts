import { LoadFlow } from '../supply/load-flow.ts';
import type { Problem } from './problem.ts';
import { Traffic } from './traffic.ts';

/** The day with no train advised, which is where every policy starts. */
export interface Baseline {
  traffic: Traffic;
  /** By the solver, at every second from `traffic.firstS`, with the minimum voltage as its floor. */
  lowestV: Float64Array;
}

export function scanBaseline({ network, free }: Problem): Baseline {
  const traffic = new Traffic(free);
  return { traffic, lowestV: traffic.scan(new LoadFlow(network), network.limits.minV) };
}

/** A second at which a feeding section is low: its lowest train, by its index in the flow. */
export interface LowInstant {
  second: number;
  section: number;
  victim: number;
  voltageV: number;
}

/** Visits each section at each second that it is below a level, with `flow` solved for that second. */
export function forEachLowInstant(
  { traffic, lowestV }: Baseline,
  flow: LoadFlow,
  levelV: number,
  visit: (instant: LowInstant) => void,
): void {
  lowestV.forEach((overallV, index) => {
    if (overallV >= levelV) return;
    const second = traffic.firstS + index;
    traffic.load(flow, second);
    flow.solve(flow.network.limits.minV);
    const bySection = new Map<number, LowInstant>();
    for (let victim = 0; victim < flow.count; victim++) {
      const section = flow.sectionOf(victim);
      const voltageV = flow.voltageV(victim);
      if (voltageV < (bySection.get(section)?.voltageV ?? levelV))
        bySection.set(section, { second, section, victim, voltageV });
    }
    bySection.forEach((instant) => visit(instant));
  });
}
