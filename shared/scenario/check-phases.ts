import type { Fault } from '../faults.ts';
import { round } from '../numbers.ts';
import { faultAt } from '../validation/shape.ts';
import { formatList } from '../wording/quantities.ts';
import { feedingSections } from './feeding.ts';
import type { Feeder, Scenario } from './schema.ts';

/** Feeders further apart than this are on different phases of the grid. */
const MAX_PARALLEL_PHASE_DEG = 15;

/** From 0 to 180. */
function phaseDifferenceDeg(a: Feeder, b: Feeder): number {
  const turnDeg = Math.abs((a.phaseDeg ?? 0) - (b.phaseDeg ?? 0)) % 360;
  return Math.min(turnDeg, 360 - turnDeg);
}

/**
 * One fault for each feeding section in which a bridge would short two phases. It is apart from `checkScenario`, which
 * also judges the scenario inside a logged day, and such a day must still open.
 */
export function phaseFaults(scenario: Scenario): Fault[] {
  return scenario.supply.feedings.flatMap((feeding, index) => {
    const bridges = scenario.supply.neutralSections.filter(({ id }) => feeding.bridged.includes(id));
    const bridgesBetween = (a: Feeder, b: Feeder): string[] =>
      bridges.filter(({ km }) => a.km < km && km <= b.km).map(({ id }) => id);
    const shortedTo = (a: Feeder) => (b: Feeder) =>
      phaseDifferenceDeg(a, b) > MAX_PARALLEL_PHASE_DEG && bridgesBetween(a, b).length > 0;
    return (bridges.length > 0 ? feedingSections(scenario, feeding) : []).flatMap(({ feeders }) => {
      const near = feeders.find((feeder) => feeders.some(shortedTo(feeder)));
      const far = near && feeders.find(shortedTo(near));
      if (!near || !far) return [];
      const cause =
        `bridging ${formatList(bridgesBetween(near, far))} joins ${near.id} to ${far.id}, whose phases are ` +
        `${round(phaseDifferenceDeg(near, far), 1)}° apart: a short circuit; open the bridge, or put one feeder out of service`;
      return faultAt(scenario, ['supply', 'feedings', index, 'bridged'], cause);
    });
  });
}
