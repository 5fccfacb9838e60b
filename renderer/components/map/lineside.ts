/** What does not move: stations, supply equipment and the distance axis. */
import { feedingSections } from '../../../shared/scenario/feeding.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { CHAINS_PER_MILE, formatLocation, KM_PER_MILE } from '../../../shared/wording/quantities.ts';
import { LabelRows, shorten } from './labels.ts';
import type { MapScenario, PlacedText, Scale } from './types.ts';
import { inView, toX, visibleSpan } from './viewport.ts';

export const STATION_PX = 12;

interface PlacedStation {
  name: string;
  x: number;
  /** The tracks that have a platform here; none at a junction. */
  platforms: string[];
  label: PlacedText | null;
}

/** The tracks with a platform, by station id. Without a timetable to go by, all but junctions have them. */
export function findPlatforms({ route, timetable = [] }: MapScenario): Map<string, string[]> {
  const called = new Map(route.stations.map(({ id }) => [id, new Set<string>()]));
  for (const { track, calls } of timetable) {
    for (const call of calls) if (call.pass === undefined) called.get(call.at)?.add(track);
  }
  const everyTrack = route.tracks.map(({ id }) => id);
  return new Map(
    route.stations.map(({ id, name = id }) => {
      if (timetable.length > 0) return [id, [...(called.get(id) ?? [])]];
      return [id, /\b(junction|jn|jct)\b/i.test(name) ? [] : everyTrack];
    }),
  );
}

/** Where names compete for room, stations with more platforms win; the rest are named on zooming in. */
export function layoutStations(scenario: MapScenario, platforms: Map<string, string[]>, scale: Scale): PlacedStation[] {
  const rows = new LabelRows(scale.left - 24, scale.right + 24, { slide: true });
  return scenario.route.stations
    .filter(({ km }) => inView(scale, km))
    .map(({ id, name = id, km }) => ({ name, x: toX(scale, km), platforms: platforms.get(id) ?? [] }))
    .sort((a, b) => b.platforms.length - a.platforms.length)
    .map((station) => {
      const text = shorten(station.name.replace(/\bJunction\b/, 'Jn'), 28);
      return { ...station, label: rows.place(text, station.x, [0, 1], STATION_PX) };
    });
}

type EquipmentKind = 'feeder' | 'neutral' | 'autotransformer' | 'post';
type EquipmentState = 'in service' | 'out of service' | 'open' | 'bridged';

interface PlacedEquipment {
  id: string;
  kind: EquipmentKind;
  state: EquipmentState;
  /** Out of service or bridged: not as it was built to be. */
  abnormal: boolean;
  x: number;
  label: PlacedText | null;
}

const STATE_SUFFIX = { 'in service': '', open: '', 'out of service': ' OUT', bridged: ' BRIDGED' };

export function layoutEquipment({ supply }: MapScenario, feeding: Feeding, scale: Scale): PlacedEquipment[] {
  const kinds: [EquipmentKind, { id: string; km: number }[]][] = [
    ['feeder', supply.feeders],
    ['neutral', supply.neutralSections],
    ['autotransformer', supply.autotransformers],
    ['post', supply.parallelingPosts],
  ];
  const stateOf = (kind: EquipmentKind, id: string): EquipmentState => {
    if (kind === 'neutral') return feeding.bridged.includes(id) ? 'bridged' : 'open';
    return feeding.outOfService.includes(id) ? 'out of service' : 'in service';
  };
  const rows = new LabelRows(scale.left - 24, scale.right + 24, { slide: true });
  return kinds
    .flatMap(([kind, items]) =>
      items
        .filter(({ km }) => inView(scale, km))
        .map(({ id, km }) => {
          const state = stateOf(kind, id);
          return { id, kind, state, abnormal: STATE_SUFFIX[state] !== '', x: toX(scale, km) };
        }),
    )
    .sort((a, b) => Number(b.abnormal) - Number(a.abnormal))
    .map((item) => ({ ...item, label: rows.place(shorten(item.id, 16) + STATE_SUFFIX[item.state], item.x, [0]) }));
}

/** The contact line, in one piece for each feeding section. */
export function layoutSections(
  scenario: MapScenario,
  feeding: Feeding,
  scale: Scale,
): { left: number; right: number; dead: boolean }[] {
  // Sections depend on the route and the supply alone.
  return feedingSections(scenario as Scenario, feeding).flatMap((section) => {
    const span = visibleSpan(scale, section);
    return span ? [{ ...span, dead: section.feeders.length === 0 }] : [];
  });
}

const KM_STEPS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500];
const CHAIN_STEPS = [5, 10, 20, 40, 80, 160, 400, 800, 1600, 4000, 8000, 16_000];
const TICK_SPACING = 72;

export function layoutTicks(scale: Scale, inMiles: boolean): { x: number; text: string }[] {
  const unitKm = inMiles ? KM_PER_MILE / CHAINS_PER_MILE : 1;
  const steps = inMiles ? CHAIN_STEPS : KM_STEPS;
  const pixelsPerUnit = ((scale.right - scale.left) / (scale.toKm - scale.fromKm)) * unitKm;
  const step = steps.find((candidate) => candidate * pixelsPerUnit >= TICK_SPACING) ?? steps[steps.length - 1];
  const describe = (value: number): string => {
    if (!inMiles) return value.toFixed(step < 1 ? 1 : 0);
    return step < CHAINS_PER_MILE ? formatLocation(value * unitKm, 'miles') : String(value / CHAINS_PER_MILE);
  };
  const ticks = [];
  const first = Math.max(0, Math.ceil(scale.fromKm / unitKm / step - 1e-6));
  for (let index = first; inView(scale, index * step * unitKm); index++) {
    ticks.push({ x: toX(scale, index * step * unitKm), text: describe(index * step) });
  }
  return ticks;
}
