/** Locates the binding band: where the trains are that cause a feeding section's lowest voltages. */
import { round } from '../../../shared/numbers.ts';
import type { Band } from '../../../shared/results/plan.ts';
import { demandAtW, positionAtM, type Trace } from '../running/trace.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import { forEachLowInstant, type Baseline } from './baseline.ts';
import type { Problem } from './problem.ts';

/** A train is still in the same effort while it draws this share of what it drew in the dip. */
const SAME_EFFORT = 0.6;
/** A train that never eases would otherwise stretch the band over its whole journey. */
const LONGEST_EFFORT_S = 240;
/** A capped train takes longer to reach its speed, so the band runs on beyond the uncapped effort. */
const RUN_ON_M = 2000;

interface Culprit {
  train: number;
  second: number;
  voltageV: number;
}

/**
 * One for each section that is below either aim. Its lowest voltages are those below the minimum or, with none,
 * below the aim. At each, the train that causes most of the drop brings in the whole of the effort that it is making.
 */
export function locateBands(problem: Problem, baseline: Baseline): Band[] {
  const { network, free } = problem;
  const flow = new LoadFlow(network);
  const culprits = network.sections.map((): Culprit[] => []);
  forEachLowInstant(
    baseline,
    flow,
    Math.max(problem.screeningV, problem.reserveV),
    ({ second, section, victim, voltageV }) => {
      const dropsV = flow.dropsV(victim);
      culprits[section].push({ train: baseline.traffic.loaded[dropsV.indexOf(Math.max(...dropsV))], second, voltageV });
    },
  );

  return network.sections.flatMap(({ fromKm, toKm }, section) => {
    const breaching = culprits[section].filter(({ voltageV }) => voltageV < problem.reserveV);
    let fromM = Infinity;
    let toM = -Infinity;
    for (const { train, second } of breaching.length > 0 ? breaching : culprits[section]) {
      const endsM = effortEndsM(free[train], second);
      fromM = Math.min(fromM, ...endsM);
      toM = Math.max(toM, ...endsM);
    }
    if (fromM > toM) return [];
    const band = { fromKm: Math.max(fromKm, Math.floor(fromM / 1e3)), toKm: Math.min(toKm, Math.ceil(toM / 1e3)) };
    return band.fromKm < band.toKm ? [{ fromKm: round(band.fromKm, 4), toKm: round(band.toKm, 4) }] : [];
  });
}

function effortEndsM(trace: Trace, second: number): number[] {
  const leastW = SAME_EFFORT * demandAtW(trace, second);
  const [fromS, toS] = [-1, 1].map((step) => {
    let edgeS = second;
    while (Math.abs(edgeS - second) < LONGEST_EFFORT_S && demandAtW(trace, edgeS + step) > leastW) edgeS += step;
    return edgeS;
  });
  return [positionAtM(trace, fromS), positionAtM(trace, toS) + trace.run.journey.train.direction * RUN_ON_M];
}
