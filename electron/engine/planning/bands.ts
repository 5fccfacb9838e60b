/** Locates the binding band: where the trains are that cause a feeding section's lowest voltages. */
import { round } from '../../../shared/numbers.ts';
import type { Band } from '../../../shared/results/plan.ts';
import type { Problem } from './problem.ts';
import { Timeline } from './timeline.ts';
import type { Trace } from './trace.ts';

/** A train is still in the same effort while it draws this share of what it drew in the dip. */
const SAME_EFFORT = 0.6;
/** A train that never eases would otherwise stretch the band over its whole journey. */
const LONGEST_EFFORT_S = 240;
/** A capped train takes longer to reach its speed, so the band runs on beyond the uncapped effort. */
const RUN_ON_M = 2000;

/**
 * One for each section that is below either aim. Its lowest voltages are those below the reserve or, with none,
 * below the margin. At each, the train that causes most of the drop brings in the whole of the effort that it is making.
 */
export function locateBands(problem: Problem): Band[] {
  if (problem.band) return [problem.band];
  const { flow, screeningV, reserveV, stepS } = problem;
  const { sections, limits } = flow.network;
  const timeline = new Timeline(problem);
  const culprits = sections.map((): { trace: Trace; tick: number; voltageV: number }[] => []);
  const blame = (tick: number, section: number, victim: number): void => {
    const dropsV = flow.dropsV(victim);
    const trace = timeline.traces[timeline.loaded[dropsV.indexOf(Math.max(...dropsV))]];
    culprits[section].push({ trace, tick, voltageV: flow.voltageV(victim) });
  };
  timeline.forEachLow(Math.max(screeningV, reserveV), blame, limits.minV);

  return sections.flatMap(({ fromKm, toKm }, section) => {
    const breaching = culprits[section].filter(({ voltageV }) => voltageV < reserveV);
    let [fromM, toM] = [Infinity, -Infinity];
    for (const { trace, tick } of breaching.length > 0 ? breaching : culprits[section]) {
      const endsM = effortEndsM(trace, tick, LONGEST_EFFORT_S / stepS);
      [fromM, toM] = [Math.min(fromM, ...endsM), Math.max(toM, ...endsM)];
    }
    const band = { fromKm: Math.max(fromKm, Math.floor(fromM / 1e3)), toKm: Math.min(toKm, Math.ceil(toM / 1e3)) };
    return band.fromKm < band.toKm ? [{ fromKm: round(band.fromKm, 4), toKm: round(band.toKm, 4) }] : [];
  });
}

/** On the route. */
function effortEndsM(trace: Trace, tick: number, longestTicks: number): number[] {
  const leastW = SAME_EFFORT * trace.demandAtW(tick);
  return [-1, 1].map((step) => {
    let edge = tick;
    while (Math.abs(edge - tick) < longestTicks && trace.demandAtW(edge + step) > leastW) edge += step;
    return trace.run.train.start.journey.train.direction * (trace.travelledM(edge) + (step > 0 ? RUN_ON_M : 0));
  });
}
