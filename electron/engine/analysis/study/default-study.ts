import type { StudySpec } from '../../../../shared/results/study.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { compileCorridor } from '../../corridor/corridor.ts';
import { poseDay } from '../../planning/problem.ts';
import { Timeline } from '../../planning/timeline.ts';
import { buildNetwork, type Network } from '../../supply/network.ts';
import { listVariants, variantScenario } from './variants.ts';

const HEADWAYS_S = [20, 15, 12, 10, 8, 6, 5, 4, 3].map((minutes) => 60 * minutes);
const OFFSETS_S = [-120, 0, 120];
/** A full line that is below the minimum for this long is far past what advice restores. */
const OVERLOADED_S = 900;
const SAMPLE_STEP_S = 15;

/**
 * The planner's first question: which headways the feeding carries, however the two directions fall together.
 * It ends at the first headway that overloads the line, since shorter ones tell nothing more and are slow to solve.
 */
export function defaultStudy(scenario: Scenario): StudySpec {
  const directions = new Set(compileCorridor(scenario).trains.map(({ direction }) => direction)).size;
  const network = buildNetwork(scenario);
  const last = directions > 0 ? HEADWAYS_S.findIndex((headwayS) => isOverloaded(scenario, network, headwayS)) : -1;
  return {
    headwayS: HEADWAYS_S.slice(0, last < 0 ? undefined : last + 1).reverse(),
    ...(directions > 1 && { offsetS: OFFSETS_S }),
    trains: ['full'],
  };
}

function isOverloaded(scenario: Scenario, network: Network, headwayS: number): boolean {
  const [variant] = listVariants(scenario, { trains: ['full'], headwayS: [headwayS] });
  const problem = { ...poseDay(variantScenario(scenario, variant), network), stepS: SAMPLE_STEP_S };
  const { minV } = network.limits;
  const lowestV = new Timeline(problem).scan(problem.flow, 'expected', minV);
  return SAMPLE_STEP_S * lowestV.filter((voltageV) => voltageV < minV).length > OVERLOADED_S;
}
