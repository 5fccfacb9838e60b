import {
  importOptionsSchema,
  type ImportOptions,
  type ImportQuestion,
  type ImportResult,
} from '../../../shared/api/imports.ts';
import { InputError, type Fault } from '../../../shared/faults.ts';
import { round } from '../../../shared/numbers.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { limitFaults } from '../../../shared/validation/shape.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { Tally } from '../import/tally.ts';
import { readDistanceKm, readGradientPermille, readSpeedKmh, STATED_UNITS, type Reading } from './profile-values.ts';
import { cellOf, findTable, headingWords, layoutFaults, rowFault, type Row, type Sheet, type Table } from './sheet.ts';

const HEADINGS = {
  speed: /^(((max|maximum|line|permissible) ?)?speed|limit|kmh|km h|kph|mph)/,
  gradient: /^(gradient|grade|slope|per ?mille|‰|%|1 in)/,
  to: /^(to|end)( |km|$)/,
  chains: /^((from|start) )?(ch|chains?)$/,
  from: /^(from|start|distance|position|chainage|mileage|miles?|km|kilometres?|metres|m)( |km|$)/,
};
type Column = keyof typeof HEADINGS;
type UnitOption = keyof typeof STATED_UNITS;
type ProfileTable = Table<Column>;

/** A value that holds from here to the next step. */
interface Step {
  fromKm: number;
  value: number;
}

const UNIT_QUESTIONS: Record<UnitOption, string> = {
  distanceUnit: 'What unit are the distances in? In miles and chains, 58.70 is 58 miles 70 chains.',
  speedUnit: 'What unit are the speeds in?',
  gradientUnit: 'How are the gradients given?',
};

export function findProfile(sheet: Sheet): ProfileTable | undefined {
  return findTable(sheet, HEADINGS, (columns) => 'from' in columns && ('speed' in columns || 'gradient' in columns));
}

/** Replaces the gradients, the speed limits or both, over the stretch that the table covers. */
export function importProfile(
  table: ProfileTable,
  file: string,
  scenario: Scenario,
  options: ImportOptions,
): ImportResult | ImportQuestion[] {
  const skipped = new Tally();
  const { entries, questions, faults, distanceUnit } = readEntries(table, options, skipped);
  if (faults.length > 0) throw new InputError(limitFaults(faults), file);
  if (questions.length > 0) return questions;

  const { route } = scenario;
  const [first, last] = [entries[0], entries[entries.length - 1]];
  const isRouteKm = (distanceUnit === 'km' || distanceUnit === 'm') && last.km <= route.lengthKm;
  if (options.origin === undefined && first.km !== 0 && !isRouteKm) {
    const question = `The table starts at ${distanceText(table, first.row)}. Which of its distances is the route's km 0?`;
    return [{ option: 'origin', question }];
  }
  const originKm = options.origin === undefined ? 0 : readDistanceKm(options.origin, distanceUnit ?? 'miles-chains');
  if (typeof originKm !== 'number') throw new InputError({ place: 'origin', cause: originKm ?? 'is not a distance' });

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
      throw new InputError(rowFault(table, first.row, 'from', 'no row of the table lies on the route'), file);
    skipped.add(`a ${key} outside the route`, steps.length - onRoute.length);
    imported[part] = onRoute.length;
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
    skipped: skipped.list(),
    warnings: fromKm > 0 || toKm < route.lengthKm ? [{ place: '', cause: partly }] : [],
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

function distanceText(table: ProfileTable, row: Row): string {
  const from = cellOf(table, row, 'from');
  return from && 'chains' in table.columns ? `${from}m ${cellOf(table, row, 'chains') || 0}ch` : from;
}

interface Entry {
  row: Row;
  km: number;
  toKm?: number;
  speed?: number;
  gradient?: number;
}

function readEntries(
  table: ProfileTable,
  options: ImportOptions,
  skipped: Tally,
): { entries: Entry[]; questions: ImportQuestion[]; faults: Fault[]; distanceUnit: ImportOptions['distanceUnit'] } {
  const unitOf = <Option extends UnitOption>(option: Option, column: Column): ImportOptions[Option] => {
    const words = headingWords(table.header.cells[table.columns[column] ?? -1] ?? '');
    return options[option] ?? STATED_UNITS[option].find(([pattern]) => pattern.test(words))?.[1];
  };
  const distanceUnit = unitOf('distanceUnit', 'from');
  const [speedUnit, gradientUnit] = [unitOf('speedUnit', 'speed'), unitOf('gradientUnit', 'gradient')] as const;
  const faults = layoutFaults(table);
  const unknownUnits = new Set<UnitOption>();
  const entries: Entry[] = [];

  for (const row of table.rows) {
    const read = (column: Column, option: UnitOption, reader: (text: string) => Reading): number | undefined => {
      const text = column === 'from' ? distanceText(table, row) : cellOf(table, row, column);
      if (text === '') return undefined;
      const reading = reader(text);
      if (typeof reading === 'number') return reading;
      if (reading === undefined) unknownUnits.add(option);
      else faults.push(rowFault(table, row, column, reading));
      return NaN;
    };
    const speed = read('speed', 'speedUnit', (text) => readSpeedKmh(text, speedUnit));
    const gradient = read('gradient', 'gradientUnit', (text) => readGradientPermille(text, gradientUnit));
    if (speed === undefined && gradient === undefined) {
      skipped.add('a row with no speed and no gradient');
      continue;
    }
    const km = read('from', 'distanceUnit', (text) => readDistanceKm(text, distanceUnit));
    const toKm = read('to', 'distanceUnit', (text) => readDistanceKm(text, distanceUnit));
    const before = entries.at(-1);
    const report = (column: Column, cause: string): number => faults.push(rowFault(table, row, column, cause));
    const distance = quote(distanceText(table, row));
    if (km === undefined) report('from', 'the distance is missing');
    else if (before && km - before.km < 1e-5)
      report('from', `distances must rise, but ${distance} is not beyond row ${before.row.number}`);
    else if (Math.abs(km - (before?.toKm ?? km)) > 1e-5)
      report('from', `${distance} is not where row ${before?.row.number} ends`);
    else if (toKm !== undefined && toKm - km < 1e-5) report('to', 'the row must end beyond its start');
    entries.push({ row, km: km ?? NaN, toKm, speed, gradient });
  }
  if (entries.length === 0) faults.push(rowFault(table, table.header, null, 'there are no values under this header'));
  const questions = [...unknownUnits].map((option) => ({
    option,
    question: UNIT_QUESTIONS[option],
    choices: importOptionsSchema.shape[option].unwrap().options,
  }));
  return { entries, questions, faults, distanceUnit };
}
