import type { StudySpec } from '../../shared/results/study.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { compileCorridor } from '../engine/corridor/corridor.ts';

const HEADWAYS_MIN = [3, 4, 5, 6, 8, 10, 12, 15, 20];
const OFFSETS_MIN = [-2, 0, 2];

/** The planner's first question: which headways the feeding carries, however the two directions fall together. */
export function defaultStudy(scenario: Scenario): StudySpec {
  const directions = new Set(compileCorridor(scenario).trains.map(({ direction }) => direction)).size;
  const toSeconds = (minutes: number): number => 60 * minutes;
  return {
    headwayS: HEADWAYS_MIN.map(toSeconds),
    ...(directions > 1 && { offsetS: OFFSETS_MIN.map(toSeconds) }),
    trains: ['full'],
  };
}
