import { quote, shorten } from '../../../shared/validation/structure.ts';
import { formatFew, formatNumber } from '../../../shared/wording/quantities.ts';
import { warn, type ImportContext, type Outcome } from '../import/context.ts';
import { ASSUMED_ELECTRICS, deriveStock, drawsFromLine, FULL_POWER_DOWN_TO_KV, isPowered } from './formation.ts';
import { parseRunningPath } from './path.ts';
import { parseFormations } from './train.ts';

/** Replaces the speed limits and gradients. The route takes the path's length, unless that would cut something off. */
export function importPath(content: Uint8Array, context: ImportContext): Outcome {
  const { file, scenario } = context;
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
  context.warnings.push(...warnings);
  context.understood.push(
    `A running path of ${path.lengthKm} km, with speeds in km/h, and its resistance in ‰ as the gradient.`,
  );
  return {
    scenario: { ...scenario, route: { ...route, ...path, lengthKm } },
    imported: { speedLimits: path.speedLimits.length, gradients: path.gradients.length },
  };
}

/** Adds each electric train as rolling stock, in place of any that has its id. */
export function importTrains(content: Uint8Array, context: ImportContext): Outcome {
  const { file, scenario, skipped, understood } = context;
  const { formations, vehicles: all, warnings } = parseFormations(content, file);
  context.warnings.push(...warnings);
  const trains = formations.flatMap(({ id, vehicles }) => {
    const other = vehicles.find((vehicle) => isPowered(vehicle) && !drawsFromLine(vehicle));
    const power = shorten(other?.power_type ?? '').toLowerCase();
    if (!vehicles.some(drawsFromLine)) {
      skipped.add(`a ${power} train, which takes nothing from the line`);
      warn(context, `train ${quote(id)} is ${power}, so it is no load on the supply, and is left out`);
      return [];
    }
    if (other) warn(context, `train ${quote(id)} has a ${power} unit, which is taken to be hauled`);
    return deriveStock(id, vehicles, drawsFromLine);
  });
  for (const { id, massT, powerAtWheelKw } of trains) {
    understood.push(
      `${quote(id)} is ${formatNumber(massT)} t when loaded, with ${formatNumber(powerAtWheelKw)} kW at the wheel.`,
    );
  }
  const unused = all.filter((vehicle) => !formations.some(({ vehicles }) => vehicles.includes(vehicle)));
  skipped.add('a vehicle that is in no train', unused.length);
  if (unused.length > 0) understood.push(`Vehicles left out: ${formatFew(unused.map(({ id }) => quote(id)))}.`);
  const { efficiency, powerFactor } = ASSUMED_ELECTRICS;
  const assumed =
    `the file has no electrical figures, so check those assumed: efficiency ${efficiency}, power factor ${powerFactor}, ` +
    `no auxiliaries, no regeneration, and enough current for full power at ${FULL_POWER_DOWN_TO_KV} kV`;
  if (trains.length > 0) warn(context, assumed);
  const kept = scenario.rollingStock.filter((stock) => !trains.some(({ id }) => id === stock.id));
  return { scenario: { ...scenario, rollingStock: [...kept, ...trains] }, imported: { rollingStock: trains.length } };
}
