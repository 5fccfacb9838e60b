import { InputError } from '../faults.ts';
import type { Feeder, Feeding, Scenario } from './schema.ts';

/** A stretch between unbridged neutral sections. With no feeder in service it is dead. */
export interface FeedingSection {
  fromKm: number;
  toKm: number;
  feeders: Feeder[];
}

export function findFeeding(scenario: Scenario, feedingId: string = scenario.control.feeding): Feeding {
  const { feedings } = scenario.supply;
  const feeding = feedings.find(({ id }) => id === feedingId);
  if (feeding) return feeding;
  const known = feedings.map(({ id }) => id).join(', ');
  throw new InputError({ place: 'feeding', cause: `there is no feeding "${feedingId}"; the scenario has ${known}` });
}

/** What a feeder may carry for a minute: twice its rating, unless it has its own figure. */
export function shortRatingOfMva({ ratingMva, shortRatingMva }: Feeder): number | null {
  return shortRatingMva ?? (ratingMva === undefined ? null : 2 * ratingMva);
}

export function inService<Equipment extends { id: string }>(equipment: Equipment[], feeding: Feeding): Equipment[] {
  return equipment.filter(({ id }) => !feeding.outOfService.includes(id));
}

export function openNeutralSections(scenario: Scenario, feeding: Feeding): Scenario['supply']['neutralSections'] {
  return scenario.supply.neutralSections.filter(({ id }) => !feeding.bridged.includes(id));
}

/** In order of distance. Equipment that stands exactly at a break belongs to the section beyond it. */
export function feedingSections(scenario: Scenario, feeding: Feeding): FeedingSection[] {
  const { lengthKm } = scenario.route;
  const breaksKm = openNeutralSections(scenario, feeding)
    .map(({ km }) => km)
    .filter((km) => km > 0 && km < lengthKm);
  const endsKm = [...new Set([0, ...breaksKm, lengthKm])].sort((a, b) => a - b);
  const feeders = inService(scenario.supply.feeders, feeding);
  return endsKm.slice(1).map((toKm, index) => {
    const fromKm = endsKm[index];
    return { fromKm, toKm, feeders: feeders.filter(({ km }) => km >= fromKm && (km < toKm || toKm === lengthKm)) };
  });
}
