/** Reads the rows of a table of gradients and speed limits. */
import type { ImportQuestion } from '../../../shared/api/imports.ts';
import type { Reading } from '../../../shared/distances.ts';
import { InputError } from '../../../shared/faults.ts';
import { parseNumber } from '../../../shared/numbers.ts';
import { limitFaults } from '../../../shared/validation/shape.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { warn, type ImportContext } from '../import/context.ts';
import { Position } from './positions.ts';
import {
  readGradientPermille,
  readSign,
  readSpeedKmh,
  statedUnit,
  unitQuestion,
  type UnitOption,
} from './profile-values.ts';
import { cellFailure, isFiller, type Row } from './sheet.ts';
import {
  cellFaults,
  cellOf,
  hasFigures,
  leaveOutRows,
  pickColumn,
  reportColumns,
  rowFault,
  textAt,
  type Column,
  type Table,
} from './table.ts';

export interface Entry {
  row: Row;
  km: number;
  toKm?: number;
  speed?: number;
  gradient?: number;
}

const UNIT_WORDS = { kmh: 'in km/h', mph: 'in mph', permille: 'in ‰', percent: 'in %', 'one-in': 'as 1 in N' };
const SAME_KM = 1e-5;
const UP = /^(u|up|decreasing)( (line|main|fast|slow|direction))?$/i;
const DOWN = /^(d|dn|down|increasing)( (line|main|fast|slow|direction))?$/i;
const TOTAL = /^(totals?|sum|average|mean|max|min)\b/i;

/** The route has one profile, so the general column comes first, and then the one for trains that run with its km. */
const rankByDirection = ({ words }: Column): number =>
  /\b(up|decreasing|reverse|freight|temporary|tsr)\b/.test(words) ? 2 : /\b(down|increasing)\b/.test(words) ? 1 : 0;

/**
 * Either may be told by its cells, under any heading. "Up" and "Down" are the sign of a gradient that has none, unless
 * the distances repeat: then they divide the rows between the two directions of travel.
 */
function findSignAndDirection(
  table: Table,
  context: ImportContext,
  from: Position,
  gradient?: Column,
): (Column | undefined)[] {
  const valuesOf = (column?: Column): string[] => table.rows.map((row) => textAt(row, column)).filter(Boolean);
  const unmapped = table.columns.filter(
    (column) => column !== gradient && context.names.mapped('column', column.label) === undefined,
  );
  const slopes = unmapped.find((column) => {
    const signs = valuesOf(column).filter((text) => readSign(text) !== undefined);
    return (
      signs.length > valuesOf(column).length / 2 && signs.some((text) => /^[rf]|^\+$|hill|scending|[↑↓↗↘]/i.test(text))
    );
  });
  const upAndDown = unmapped.find(
    (column) => column !== slopes && [UP, DOWN].every((word) => valuesOf(column).some((text) => word.test(text))),
  );
  const distances = table.rows.map((row) => from.text(row)).filter(Boolean);
  const lacksSigns =
    new Set(distances).size === distances.length && !valuesOf(gradient).some((text) => /^[-−–]|[rf]$/i.test(text));
  const sign = gradient && (pickColumn(table, 'sign') ?? slopes ?? (lacksSigns ? upAndDown : undefined));
  const direction = pickColumn(table, 'direction') ?? upAndDown;
  return [sign, direction === sign ? undefined : direction];
}

/** Where the rows are for the two directions of travel, those for the down direction and for both. */
function rowsOfOneDirection(table: Table, context: ImportContext, direction: Column | undefined): Row[] {
  const upRows = new Set(table.rows.filter((row) => UP.test(cellOf(row, direction))));
  if (upRows.size === 0 || !table.rows.some((row) => DOWN.test(cellOf(row, direction)))) return table.rows;
  leaveOutRows(context, 'a row for the up direction', [...upRows]);
  warn(
    context,
    `the route has one profile for both directions, so the ${formatCount(upRows.size, 'row')} for "Up" are not used`,
  );
  return table.rows.filter((row) => !upRows.has(row));
}

function signed(permille: number, gradientText: string, signText: string): Reading {
  const sign = readSign(signText);
  if (permille === 0) return 0;
  if (signText === '')
    return permille < 0 || /^\+|[a-z]$/i.test(gradientText) ? permille : 'it is not said whether this rises or falls';
  if (sign === undefined) return `${quote(signText)} is neither a rise nor a fall`;
  return sign === 0 || (permille < 0 && sign > 0)
    ? `${quote(gradientText)} contradicts ${quote(signText)}`
    : sign * Math.abs(permille);
}

/** Throws the table's faults. The entries are of no use while there are questions. */
export function readProfileRows(
  table: Table,
  from: Position,
  context: ImportContext,
): { entries: Entry[]; questions: ImportQuestion[] } {
  const { options, file, understood } = context;
  const to = Position.find(table, 'to', context);
  const [speed, gradient] = (['speed', 'gradient'] as const).map((meaning) =>
    pickColumn(table, meaning, (column) => rankByDirection(column) + (hasFigures(table, column) ? 0 : 3)),
  );
  const [sign, direction] = findSignAndDirection(table, context, from, gradient);
  const speedUnit = options.speedUnit ?? statedUnit('speedUnit', speed?.label);
  const gradientUnit = options.gradientUnit ?? statedUnit('gradientUnit', gradient?.label);
  const unitWords = (unit?: keyof typeof UNIT_WORDS): string => (unit ? UNIT_WORDS[unit] : 'in the unit of each cell');
  const used = reportColumns(context, table, [
    ...from.uses,
    ...(to?.uses ?? []),
    [speed, 'speed', `${unitWords(speedUnit)}, for both directions`],
    [gradient, 'gradient', `${unitWords(gradientUnit)}${sign ? '' : ', positive where the line rises with distance'}`],
    [sign, 'sign', 'as the distance grows'],
    [direction, 'direction'],
  ]);
  const faults = cellFaults(table, used);
  const unknownUnits = new Set<UnitOption>();
  const [entries, empty]: [Entry[], Row[]] = [[], []];

  const isTotal = (row: Row): boolean => TOTAL.test(from.text(row));
  leaveOutRows(context, 'a row of totals', table.rows.filter(isTotal));
  for (const row of rowsOfOneDirection(table, context, direction)) {
    if (isTotal(row) || used.some((column) => cellFailure(textAt(row, column)))) continue;
    const report = (column: Column | undefined, cause: string): number =>
      faults.push(rowFault(table, row, column, cause));
    const settle = (column: Column | undefined, option: UnitOption, reading: Reading): number => {
      if (reading === undefined) unknownUnits.add(option);
      else if (typeof reading === 'string') report(column, reading);
      return typeof reading === 'number' ? reading : NaN;
    };
    // "N/A" is not taken for a blank here, because the value before would run on in its place.
    const [speedText, gradientText] = [speed, gradient].map((column) =>
      isFiller(textAt(row, column)) ? '' : textAt(row, column),
    );
    const signText = textAt(row, sign);
    const entry: Entry = { row, km: NaN };
    if (speedText) entry.speed = settle(speed, 'speedUnit', readSpeedKmh(speedText, speedUnit));
    if (gradientText) {
      const reading = readGradientPermille(gradientText, gradientUnit);
      entry.gradient = settle(
        gradient,
        'gradientUnit',
        sign && typeof reading === 'number' ? signed(reading, gradientText, signText) : reading,
      );
    } else if (readSign(signText) === 0) entry.gradient = 0;
    else if (cellOf(row, sign)) report(gradient, `${quote(signText)} has no gradient`);
    if (entry.speed === undefined && entry.gradient === undefined) {
      empty.push(row);
      continue;
    }

    const before = entries.at(-1);
    const distance = quote(from.text(row));
    if (from.text(row)) entry.km = settle(from.column, 'distanceUnit', from.readKm(row));
    else report(from.column, 'the distance is missing');
    if (to?.text(row)) entry.toKm = settle(to.column, 'distanceUnit', to.readKm(row));
    const { km, toKm } = entry;
    if (before && km - before.km < SAME_KM) {
      report(from.column, `distances must rise, but ${distance} is not beyond row ${before.row.number}`);
    } else if (Math.abs(km - (before?.toKm ?? km)) > SAME_KM) {
      report(from.column, `${distance} is not where row ${before?.row.number} ends`);
    } else if (toKm !== undefined && toKm - km < SAME_KM) report(to?.column, 'the row must end beyond its start');
    entries.push(entry);
  }
  if (entries.length + faults.length === 0)
    faults.push(rowFault(table, table.header, undefined, 'there are no values under this header'));
  if (faults.length > 0) throw new InputError(limitFaults(faults), file);

  const bare = entries.find(({ row }) => parseNumber(textAt(row, gradient)));
  if (bare && entries.some(({ row }) => textAt(row, gradient).endsWith('%'))) {
    const cause = `${quote(textAt(bare.row, gradient))} is a bare number among percentages, so it may have lost its format`;
    context.warnings.push(rowFault(table, bare.row, gradient, cause));
  }
  leaveOutRows(context, 'a row with no speed and no gradient', empty);
  for (const [key, column] of [
    ['speed', speed],
    ['gradient', gradient],
  ] as const) {
    const blanks = column ? entries.filter((entry) => entry[key] === undefined).length : 0;
    if (blanks > 0)
      understood.push(`The ${key} is blank in ${formatCount(blanks, 'row')}, where the one before holds on.`);
  }
  return { entries, questions: [...unknownUnits].map(unitQuestion) };
}
