import type { ImportedPart } from '../../../../shared/api/imports.ts';
import { writeMilesAndChains } from '../../../../shared/distances.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { formatNumber, type DistanceUnit } from '../../../../shared/wording/quantities.ts';

interface PreviewTable {
  title: string;
  headings: string[];
  rows: (string | number)[][];
}

/** One part of a scenario, as the import preview lists it. */
export function previewTable(
  { route, timetable, rollingStock }: Scenario,
  part: ImportedPart,
  unit: DistanceUnit,
): PreviewTable {
  const place = (km: number): string => (unit === 'km' ? formatNumber(km, 3) : writeMilesAndChains(km));
  const from = unit === 'km' ? 'From (km)' : 'From';
  const names = new Map(route.stations.map(({ id, name }) => [id, name ?? id]));
  switch (part) {
    case 'timetable':
      return {
        title: 'Trains',
        headings: ['Train', 'From', 'At', 'To', 'At', 'Stock', 'Track'],
        rows: timetable.map(({ id, headcode, stock, track, calls }) => [
          headcode ? `${headcode} (${id})` : id,
          ...[calls[0], calls[calls.length - 1]].flatMap(({ at, arrive, depart, pass }, end) => [
            names.get(at) ?? at,
            pass ?? (end ? arrive : depart) ?? '',
          ]),
          stock,
          track,
        ]),
      };
    case 'gradients':
      return {
        title: 'Gradients',
        headings: [from, 'Gradient (‰)'],
        rows: route.gradients.map(({ fromKm, permille }) => [place(fromKm), formatNumber(permille, 2)]),
      };
    case 'speedLimits':
      return {
        title: 'Speed limits',
        headings: [from, 'Limit (km/h)'],
        rows: route.speedLimits.map(({ fromKm, kmh }) => [place(fromKm), formatNumber(kmh, 1)]),
      };
    case 'stations':
      return {
        title: 'Stations',
        headings: ['Id', 'Name', unit === 'km' ? 'Position (km)' : 'Position'],
        rows: route.stations.map(({ id, name, km }) => [id, name ?? '', place(km)]),
      };
    case 'rollingStock':
      return {
        title: 'Rolling stock',
        headings: ['Stock', 'Mass (t)', 'Length (m)', 'Power (kW)', 'Top speed (km/h)'],
        rows: rollingStock.map(({ id, massT, lengthM, powerAtWheelKw, maxSpeedKmh }) => [
          id,
          ...[massT, lengthM, powerAtWheelKw, maxSpeedKmh].map((value) => formatNumber(value)),
        ]),
      };
  }
}
