/** Matching the scenario's stations to the places in a file that covers a whole network. */
import { simplifyName } from '../../../shared/editing/mappings.ts';
import type { Station } from '../../../shared/scenario/schema.ts';
import { quote, shorten } from '../../../shared/validation/structure.ts';
import { formatFew } from '../../../shared/wording/quantities.ts';
import { warn, type ImportContext } from './context.ts';

/** Britain has about 11,000 timing points. */
export const MAX_OFFERED_STOPS = 15_000;

const labelOf = ({ id, name }: Station): string => name ?? id;

/** The id of each station that the user has mapped, by the simplified name that the file gives it. */
export function mappedStops({ scenario, names }: ImportContext): Map<string, string> {
  return new Map(
    scenario.route.stations.flatMap((station) => {
      const to = simplifyName(names.mapped('stop', labelOf(station)) ?? '');
      return to ? [[to, station.id] as const] : [];
    }),
  );
}

/** The id of each station by its timing point's code: the id itself, or the code that the user has mapped it to. */
export function stationsByTiploc(context: ImportContext): Map<string, string> {
  return new Map([
    ...context.scenario.route.stations.map(({ id }) => [id.toUpperCase(), id] as const),
    ...[...mappedStops(context)].map(([code, id]) => [code.toUpperCase(), id] as const),
  ]);
}

/** Names the stations at which the file has no train, and lets the user map each to one of its `otherStops`. */
export function reportStations(context: ImportContext, found: ReadonlySet<string>, otherStops: Iterable<string>): void {
  const { scenario, names, understood } = context;
  const { stations } = scenario.route;
  for (const station of stations) {
    const to = names.mapped('stop', labelOf(station));
    if (to || !found.has(station.id)) names.offer('stop', labelOf(station), to ?? '');
    if (to) understood.push(`${shorten(labelOf(station))} is the file's ${quote(to)}, as mapped.`);
  }
  names.stops = [...otherStops].sort();
  const missing = stations.filter(({ id }) => !found.has(id)).map((station) => shorten(labelOf(station)));
  understood.push(`Trains are timed at ${stations.length - missing.length} of the ${stations.length} stations.`);
  if (missing.length > 0 && missing.length < stations.length) {
    warn(context, `no train in the file is timed at ${formatFew(missing)} on this date`);
  }
}
