/** Where on the line a row of a table is: its distance columns, their unit, and their origin. */
import type { ImportQuestion } from '../../../shared/api/imports.ts';
import { readDistanceKm, spelledUnit, type Reading, type WrittenDistanceUnit } from '../../../shared/distances.ts';
import { InputError } from '../../../shared/faults.ts';
import { parseNumber, round } from '../../../shared/numbers.ts';
import type { ImportContext } from '../import/context.ts';
import { statedUnit } from './profile-values.ts';
import type { Row } from './sheet.ts';
import { cellOf, hasFigures, pickColumn, type Column, type Headings, type Table, type Use } from './table.ts';

const END_WORD = '(from|start|begin|to|end)';
const NOT_A_PLACE = String.raw`(?!.*\b(station|location|name|tiploc|time|date)\b)`;
const partOfAMile = (words: string): RegExp =>
  new RegExp(`^(${END_WORD} |mileage |distance )?(${words})( ${END_WORD})?$`);

export const POSITION_HEADINGS = {
  chains: partOfAMile('c|chs?|chains?'),
  yards: partOfAMile('y|yds?|yards?|yardage'),
  to: new RegExp(
    `^${NOT_A_PLACE}((to|end)( |km|$)|(km|m|miles?|mileage|chainage|distance|position) (to|end)( (km|m))?$)`,
  ),
  from: new RegExp(
    `^${NOT_A_PLACE}(from|start|begin|dist|distance|position|chainage|stationing|mileage|milepost|miles?|mi|km|pk|kilomet(re|er)(s|age)?|met(re|er)s|m)( |km|$)`,
  ),
} satisfies Headings;

const UNIT_WORDS: Record<WrittenDistanceUnit, string> = {
  km: 'in km',
  m: 'in metres',
  miles: 'in decimal miles',
  'miles-chains': 'in miles and chains',
  'miles-yards': 'in miles and yards',
};

/** One distance of each row. It may be spread over columns, as miles and chains, or km and metres. */
export class Position {
  readonly column: Column;
  /** Undefined where neither the table nor the user says. */
  readonly unit?: WrittenDistanceUnit;
  readonly uses: Use[];
  readonly #parts: { chains?: Column; yards?: Column; metres?: Column };
  /** Of a bare number, where a cell that spells its own unit does not need one. */
  readonly #bareUnit?: WrittenDistanceUnit;

  /** Undefined if the table has no such column. */
  static find(table: Table, end: 'from' | 'to', { options }: ImportContext): Position | undefined {
    const rank = (column: Column): number =>
      (hasFigures(table, column) ? 0 : 2) + (/\b(from|start|begin)/.test(column.words) ? 0 : 1);
    const column = pickColumn(table, end, rank);
    return column && (end === 'from' || hasFigures(table, column))
      ? new Position(table, end, column, options.distanceUnit)
      : undefined;
  }

  private constructor(table: Table, end: 'from' | 'to', column: Column, given: WrittenDistanceUnit | undefined) {
    const belongs = ({ words, position }: Column): boolean => {
      const named = new RegExp(`\\b${END_WORD}\\b`).exec(words)?.[1];
      if (named) return (named === 'to' || named === 'end') === (end === 'to');
      return (
        table.columns.slice(0, position).findLast(({ meaning }) => meaning === 'from' || meaning === 'to') === column
      );
    };
    const [chains, yards] = ['chains', 'yards'].map((part) =>
      table.columns.find((each) => each.meaning === part && belongs(each)),
    );
    const stated = statedUnit('distanceUnit', column.label);
    const next = table.columns[column.position + 1];
    const holdsMetres = (row: Row): boolean =>
      /^\d*$/.test(cellOf(row, column)) && !(parseNumber(cellOf(row, next)) >= 1000);
    const hasMetres =
      stated === 'km' &&
      next?.meaning === end &&
      statedUnit('distanceUnit', next.label) === 'm' &&
      table.rows.every(holdsMetres);
    this.column = column;
    this.#parts = { chains, yards, metres: hasMetres ? next : undefined };
    const spelled = table.rows.map((row) => spelledUnit(this.text(row))).find(Boolean);
    this.#bareUnit =
      given ?? stated ?? (end === 'to' ? statedUnit('distanceUnit', pickColumn(table, 'from')?.label) : undefined);
    this.unit = spelled ?? this.#bareUnit;
    const unitWords = (chains ?? yards) ? 'in miles' : this.unit && UNIT_WORDS[this.unit];
    this.uses = [
      [column, end, unitWords],
      [chains, 'chains'],
      [yards, 'yards'],
      [this.#parts.metres, end, 'in metres past the km'],
    ];
  }

  /** The whole distance, as one cell would hold it. */
  text(row: Row): string {
    const { chains, yards, metres } = this.#parts;
    const figureIn = (column: Column | undefined): string => {
      const value = parseNumber(cellOf(row, column) || '0');
      return Number.isNaN(value) ? cellOf(row, column) : String(value);
    };
    const whole = cellOf(row, this.column);
    if (Number.isNaN(parseNumber(whole.replace(/ ?m$/i, ''))) || !(chains ?? yards ?? metres)) return whole;
    const first = figureIn(this.column).replace(/ ?m$/i, '');
    if (metres) return `${first}+${figureIn(metres).replace(/^\d+/, (digits) => digits.padStart(3, '0'))}`;
    const part = (column: Column | undefined, suffix: string): string =>
      column ? ` ${figureIn(column).replace(/(?<=\d) ?[cy][a-z]*$/i, '')}${suffix}` : '';
    return `${first}m${part(chains, 'ch')}${part(yards, 'yd')}`;
  }

  readKm(row: Row): Reading {
    const text = this.text(row);
    // Nought is the same in any unit.
    return /^0+([.,]0+)?$/.test(text) ? 0 : readDistanceKm(text, this.#bareUnit);
  }

  /**
   * The table's distance at the route's km 0, or the question about it. `evidentKm` is one that the table itself
   * implies; without it, only a table that starts at 0, or is metric and fits the route, needs no answer.
   */
  originKm(context: ImportContext, entries: { row: Row; km: number }[], evidentKm?: number): number | ImportQuestion {
    const { options, scenario, understood } = context;
    const first = entries.reduce((least, entry) => (entry.km < least.km ? entry : least));
    const fits = (this.unit === 'km' || this.unit === 'm') && entries.every(({ km }) => km <= scenario.route.lengthKm);
    let originKm: Reading = evidentKm ?? (first.km === 0 || fits ? 0 : undefined);
    if (options.origin !== undefined) {
      originKm = readDistanceKm(options.origin, this.unit ?? 'miles-chains');
      if (typeof originKm !== 'number')
        throw new InputError({ place: 'origin', cause: originKm ?? 'is not a distance' });
    }
    if (originKm === undefined) {
      const question = `The table starts at ${this.text(first.row)}. Which of its distances is the route's km 0?`;
      return { option: 'origin', question };
    }
    if (originKm !== 0)
      understood.push(`The route's km 0 is ${round(originKm, 3)} km along the table's own distances.`);
    return originKm;
  }
}
