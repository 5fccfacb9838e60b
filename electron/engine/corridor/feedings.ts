import { InputError } from '../../../shared/faults.ts';
import type { SupplySignal } from '../../../shared/operation/messages.ts';
import { feedingSections, openNeutralSections } from '../../../shared/scenario/feeding.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';

const sameMembers = (a: string[], b: string[]): boolean => a.length === b.length && a.every((id) => b.includes(id));

export const isSameFeeding = (a: Feeding, b: Feeding): boolean =>
  sameMembers(a.outOfService, b.outOfService) && sameMembers(a.bridged, b.bridged);

/** The feeding that some changes of state make of another: the scenario's own, if it has the same. */
export function feedingWith(
  scenario: Scenario,
  present: Feeding,
  changes: Pick<SupplySignal, 'equipment' | 'state'>[],
): Feeding {
  const states = new Map(changes.map(({ equipment, state }) => [equipment, state]));
  const listed = (before: string[], state: SupplySignal['state']): string[] =>
    [...new Set([...before, ...states.keys()])].filter((id) => (states.get(id) ?? state) === state);
  const [outOfService, bridged] = [listed(present.outOfService, 'out-of-service'), listed(present.bridged, 'bridged')];
  const parts = [...outOfService.map((id) => `${id} out`), ...bridged.map((id) => `${id} bridged`)];
  const feeding = { id: parts.join(', ') || 'all in service', outOfService, bridged };
  return [present, ...scenario.supply.feedings].find((named) => isSameFeeding(named, feeding)) ?? feeding;
}

/** One feeding, the scenario's own, and what the loss of any one feeder makes of the first, each once. */
export function feedingsToTry(scenario: Scenario, present: Feeding): Feeding[] {
  const { feeders, feedings } = scenario.supply;
  const live = feeders.filter(({ id }) => !present.outOfService.includes(id));
  const losses = live.length > 1 ? live.map(({ id }) => feedingAfter(scenario, present, id, true)) : [];
  const returns = feeders
    .filter((feeder) => !live.includes(feeder))
    .map(({ id }) => feedingAfter(scenario, present, id, false));
  const all = [present, ...feedings, ...losses, ...returns];
  return all.filter((feeding, index) => all.findIndex((other) => isSameFeeding(other, feeding)) === index);
}

/**
 * The feeding once a feeder has tripped or returned: the scenario's own for that equipment out of service, if it has
 * one. Otherwise the neutral sections are switched as an electrical controller would switch them.
 */
export function feedingAfter(scenario: Scenario, present: Feeding, feederId: string, trips: boolean): Feeding {
  const refuse = (cause: string): never => {
    throw new InputError({ place: 'feeder', cause });
  };
  const { feeders, feedings } = scenario.supply;
  if (!feeders.some(({ id }) => id === feederId)) refuse(`there is no feeder "${feederId}"`);
  if (present.outOfService.includes(feederId) === trips) {
    refuse(`${feederId} is already ${trips ? 'out of service' : 'in service'}`);
  }
  const outOfService = trips
    ? [...present.outOfService, feederId]
    : present.outOfService.filter((id) => id !== feederId);
  const named = feedings.find((feeding) => sameMembers(feeding.outOfService, outOfService));
  if (named) return named;
  if (feeders.every(({ id }) => outOfService.includes(id))) {
    refuse(`${feederId} is the last feeder in service, and the whole line would be dead`);
  }
  const id = outOfService.length ? `${outOfService.join(', ')} out` : 'all in service';
  const feeding: Feeding = { id, outOfService, bridged: trips ? [...present.bridged] : [] };
  while (bridgeDeadSection(scenario, feeding));
  return feeding;
}

/** Joins the first dead section to the neighbour on the side of the nearest feeder. False if none is dead. */
function bridgeDeadSection(scenario: Scenario, feeding: Feeding): boolean {
  const sections = feedingSections(scenario, feeding);
  const dead = sections.find(({ feeders }) => feeders.length === 0);
  if (!dead) return false;
  const middleKm = (dead.fromKm + dead.toKm) / 2;
  const [nearest] = sections
    .flatMap(({ feeders }) => feeders)
    .sort((a, b) => Math.abs(a.km - middleKm) - Math.abs(b.km - middleKm));
  const endKm = nearest.km < middleKm ? dead.fromKm : dead.toKm;
  for (const { id, km } of openNeutralSections(scenario, feeding)) if (km === endKm) feeding.bridged.push(id);
  return true;
}
