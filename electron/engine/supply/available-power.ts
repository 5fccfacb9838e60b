import { clamp } from '../../../shared/numbers.ts';
import { UNLIMITED_A } from '../corridor/load.ts';
import type { LoadFlow } from './load-flow.ts';

const AMPLE_V = 2000;
const FIRST_TRY_W = 4e6;
/** A train that draws nothing where it stands (in a neutral section), or an ideal supply, has no bound. */
const CEILING_W = 2e9;
/** The slope that the second trial assumes, and how many trials pass before it only bisects. */
const USUAL_V_PER_W = 1e-3;
const MOST_SECANTS = 8;

/**
 * The largest demand that leaves a margin, on a grid no coarser than the resolution; 0 if even none leaves none.
 * The margin is close to a straight line in the demand, so the secant method finds it. The guess only saves time.
 */
export function largestDemandW(
  marginV: (demandW: number) => number,
  resolutionW: number,
  guessW = FIRST_TRY_W,
): number {
  const gridW = FIRST_TRY_W / 2 ** Math.ceil(Math.log2(FIRST_TRY_W / resolutionW));
  let [carried, refused] = [-1, Infinity];
  let last = { point: NaN, marginV: NaN };
  for (let point = Math.round(guessW / gridW), trials = 1; refused - carried > 1; trials++) {
    const own = { point, marginV: marginV(point * gridW) };
    if (own.marginV >= 0) carried = point;
    else refused = point;
    if (carried * gridW > CEILING_W) break;
    const slope = trials === 1 ? -USUAL_V_PER_W * gridW : (own.marginV - last.marginV) / (point - last.point);
    const secant = Math.floor(point - own.marginV / slope);
    const mostPoint = refused < Infinity ? refused - 1 : 2 * carried + FIRST_TRY_W / gridW;
    const isSound = trials < MOST_SECANTS && slope < 0 && secant >= carried && secant <= mostPoint + 1;
    const halfway = refused < Infinity ? Math.floor((carried + refused) / 2) : mostPoint;
    [last, point] = [own, clamp(isSound ? secant : halfway, carried + 1, mostPoint)];
  }
  return Math.max(0, carried) * gridW;
}

/**
 * The most that a train may ask for, its own current limits set aside and the others' demands unchanged, with no
 * train below the minimum voltage. The flow keeps its trains, but must be solved again before its results are read.
 */
export function availablePowerW(flow: LoadFlow, train: number, resolutionW = 500, guessW?: number): number {
  // Making room for the other loads may replace the solver's state.
  if (flow.network.otherLoads.length > 0) flow.solve();
  const { point } = flow;
  const { minV } = flow.network.limits;
  const demandW = point.demandW[train];
  const maxCurrentA = point.maxCurrentA[train];
  const advisedCurrentA = point.advisedCurrentA[train];
  flow.setDemand(train, 1);
  const connected = point.demandW[train] > 0;
  point.maxCurrentA[train] = point.advisedCurrentA[train] = UNLIMITED_A;
  const marginV = (trialW: number): number => {
    flow.setDemand(train, trialW);
    return flow.solve(minV, minV + AMPLE_V) - minV;
  };
  const availableW = connected ? largestDemandW(marginV, resolutionW, guessW) : 0;
  flow.setDemand(train, demandW);
  point.maxCurrentA[train] = maxCurrentA;
  point.advisedCurrentA[train] = advisedCurrentA;
  return availableW;
}
