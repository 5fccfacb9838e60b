import type { ImportResult } from '../../../shared/api/imports.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { ASSUMED_ELECTRICS, FULL_POWER_DOWN_TO_KV } from './formation.ts';
import { parseRunningPath } from './path.ts';
import { parseTrains } from './train.ts';

/** Replaces the speed limits and gradients. The route takes the path's length, unless that would cut something off. */
export function importPath(content: Uint8Array, file: string, scenario: Scenario): ImportResult {
  const { path, warnings } = parseRunningPath(content, file);
  const { route, supply, control } = scenario;
  const placed = [
    route.stations,
    supply.feeders,
    supply.neutralSections,
    supply.parallelingPosts,
    supply.autotransformers,
  ];
  const furthestKm = Math.max(control.band?.toKm ?? 0, ...placed.flat().map(({ km }) => km));
  const lengthKm = furthestKm > path.lengthKm ? route.lengthKm : path.lengthKm;
  if (lengthKm > path.lengthKm) {
    const cause = `the path ends at km ${path.lengthKm}; its last speed limit and gradient hold on to km ${lengthKm}`;
    warnings.push({ place: '', cause });
  } else if (lengthKm !== route.lengthKm) {
    warnings.push({ place: '', cause: `the route's length changes from ${route.lengthKm} km to ${lengthKm} km` });
  }
  return {
    scenario: { ...scenario, route: { ...route, ...path, lengthKm } },
    imported: { speedLimits: path.speedLimits.length, gradients: path.gradients.length },
    skipped: [],
    warnings,
  };
}

/** Adds each train as rolling stock, in place of any that has its id. */
export function importTrains(content: Uint8Array, file: string, scenario: Scenario): ImportResult {
  const { trains, warnings } = parseTrains(content, file);
  const kept = scenario.rollingStock.filter((stock) => !trains.some(({ id }) => id === stock.id));
  const { efficiency, powerFactor } = ASSUMED_ELECTRICS;
  const cause =
    `the file has no electrical figures, so check those assumed: efficiency ${efficiency}, power factor ${powerFactor}, ` +
    `no auxiliaries, no regeneration, and enough current for full power at ${FULL_POWER_DOWN_TO_KV} kV`;
  return {
    scenario: { ...scenario, rollingStock: [...kept, ...trains] },
    imported: { rollingStock: trains.length },
    skipped: [],
    warnings: [...warnings, { place: '', cause }],
  };
}
