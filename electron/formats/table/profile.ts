import type { ImportResult } from '../../../shared/api/imports.ts';
import { InputError } from '../../../shared/faults.ts';
import { round } from '../../../shared/numbers.ts';
import { refuseFile } from '../files.ts';
import { checkSteps, type Step } from '../import/common-sense.ts';
import { warn, type ImportContext, type Outcome } from '../import/context.ts';
import type { MappedNames } from '../import/names.ts';
import { Position, POSITION_HEADINGS } from './positions.ts';
import { readProfileRows } from './profile-rows.ts';
import type { Sheet } from './sheet.ts';
import { findTable, rowFault, type Table } from './table.ts';

export const PROFILE_HEADINGS = {
  sign: /^((gradient|grade|slope) )?(r f|f r|ris(e|ing) (or )?fall(ing)?|fall rise|sign|sense)$|^(gradient|grade|slope) dir(ection)?$/,
  direction: /^(dir|direction|up down|down up|u d)$/,
  speed: /^(?!.*\bkm$)(limit|.*(speed|velocity|geschwindigkeit|vitesse|\b(v ?max|psr|km ?h|kph|mph)\b))/,
  gradient: /^(per ?mille|‰|%|1 in)|^(?!.*(?<!\bm) km$).*\b(gradient|grad(e|$| )|slope|incline|neigung|steigung|pente)/,
  ...POSITION_HEADINGS,
};
/** A share of the route's length. Rows that are all closer than this were probably read as metres, and are km. */
const SHORTEST_REACH = 0.002;

export function findProfile(sheet: Sheet, names: MappedNames): Table | undefined {
  return findTable(sheet, names, PROFILE_HEADINGS, (has) => has('from') && (has('speed') || has('gradient')));
}

/** Replaces the gradients, the speed limits or both, over the stretch that the table covers. */
export function importProfile(table: Table, context: ImportContext): Outcome {
  const { file, scenario, skipped, understood } = context;
  const from = Position.find(table, 'from', context) ?? refuseFile(file, 'the table has no column of distances');
  const { entries, questions } = readProfileRows(table, from, context);
  if (questions.length > 0) return questions;
  const originKm = from.originKm(context, entries);
  if (typeof originKm !== 'number') return [originKm];

  const { route } = scenario;
  const [first, last] = [entries[0], entries[entries.length - 1]];
  const toRouteKm = (km: number): number => round(km - originKm, 6);
  const endKm = last.toKm === undefined ? Infinity : toRouteKm(last.toKm);
  const imported: ImportResult['imported'] = {};
  const lay = (part: 'gradients' | 'speedLimits', key: 'gradient' | 'speed', existing: Step[]): Step[] => {
    const steps = entries.flatMap(({ km, [key]: value }) =>
      value === undefined ? [] : { fromKm: toRouteKm(km), value: round(value, 4) },
    );
    if (steps.length === 0) return existing;
    const onRoute = steps
      .filter(({ fromKm }, index) => fromKm < route.lengthKm && (steps[index + 1]?.fromKm ?? endKm) > 0)
      .map(({ fromKm, value }) => ({ fromKm: Math.max(0, fromKm), value }));
    if (onRoute.length === 0)
      throw new InputError(rowFault(table, first.row, from.column, 'no row of the table lies on the route'), file);
    skipped.add(`a ${key} outside the route`, steps.length - onRoute.length);
    imported[part] = onRoute.length;
    const values = onRoute.map(({ value }) => round(value, 1)).sort((a, b) => a - b);
    understood.push(`The ${key}s run from ${values[0]} to ${values.at(-1)} ${key === 'speed' ? 'km/h' : '‰'}.`);
    checkSteps(context, key, onRoute);
    return overlay(existing, onRoute, endKm < route.lengthKm ? endKm : Infinity);
  };
  const gradients = lay(
    'gradients',
    'gradient',
    route.gradients.map(({ fromKm, permille }) => ({ fromKm, value: permille })),
  );
  const speedLimits = lay(
    'speedLimits',
    'speed',
    route.speedLimits.map(({ fromKm, kmh }) => ({ fromKm, value: kmh })),
  );
  const [fromKm, toKm] = [Math.max(0, toRouteKm(first.km)), Math.min(route.lengthKm, endKm)];
  const partly = `the table covers km ${round(fromKm, 3)} to ${round(toKm, 3)}; the rest of the route keeps its values`;
  if (fromKm > 0 || toKm < route.lengthKm) warn(context, partly);
  const reachKm = toRouteKm(last.toKm ?? last.km) - fromKm;
  if (entries.length > 2 && reachKm < SHORTEST_REACH * route.lengthKm) {
    warn(
      context,
      `all the rows lie within ${round(reachKm, 3)} km, on a route of ${route.lengthKm} km; check the unit of distance`,
    );
  }
  return {
    scenario: {
      ...scenario,
      route: {
        ...route,
        gradients: gradients.map(({ fromKm, value }) => ({ fromKm, permille: value })),
        speedLimits: speedLimits.map(({ fromKm, value }) => ({ fromKm, kmh: value })),
      },
    },
    imported,
  };
}

/** The new steps up to `endKm`, with the existing ones before and after them. */
function overlay(existing: Step[], steps: Step[], endKm: number): Step[] {
  const resumed = { fromKm: endKm, value: existing.findLast(({ fromKm }) => fromKm <= endKm)?.value ?? 0 };
  return [
    ...existing.filter(({ fromKm }) => fromKm < steps[0].fromKm),
    ...steps,
    ...(endKm === Infinity ? [] : [resumed, ...existing.filter(({ fromKm }) => fromKm > endKm)]),
  ];
}
