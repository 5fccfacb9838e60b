import { UNLIMITED_A } from '../corridor/load.ts';
import type { LoadFlow } from './load-flow.ts';

const AMPLE_V = 2000;
const FIRST_TRY_W = 4e6;
/** A train that draws nothing where it stands (in a neutral section), or an ideal supply, has no bound. */
const CEILING_W = 4e9;

/** The largest demand that `carries` accepts, by bisection; 0 if it does not accept even none. */
export function largestDemandW(carries: (demandW: number) => boolean, resolutionW: number): number {
  if (!carries(0)) return 0;
  let carriedW = 0;
  let refusedW = FIRST_TRY_W;
  while (carries(refusedW)) {
    carriedW = refusedW;
    refusedW *= 2;
    if (refusedW > CEILING_W) return carriedW;
  }
  while (refusedW - carriedW > resolutionW) {
    const middleW = (carriedW + refusedW) / 2;
    if (carries(middleW)) carriedW = middleW;
    else refusedW = middleW;
  }
  return carriedW;
}

/**
 * The most that a train may ask for, its own current limits set aside and the others' demands unchanged, with no
 * train below the minimum voltage. The flow keeps its trains, but must be solved again before its results are read.
 */
export function availablePowerW(flow: LoadFlow, train: number, resolutionW = 500): number {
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
  const carries = (trialW: number): boolean => {
    flow.setDemand(train, trialW);
    return flow.solve(minV, minV + AMPLE_V) >= minV;
  };
  const availableW = connected ? largestDemandW(carries, resolutionW) : 0;
  flow.setDemand(train, demandW);
  point.maxCurrentA[train] = maxCurrentA;
  point.advisedCurrentA[train] = advisedCurrentA;
  return availableW;
}
