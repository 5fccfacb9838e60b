import { newStationId } from '../../../shared/editing/new-corridor.ts';
import { InputError } from '../../../shared/faults.ts';
import { clamp, round } from '../../../shared/numbers.ts';
import { SCENARIO_LIMITS } from '../../../shared/scenario/limits.ts';
import type { Station } from '../../../shared/scenario/schema.ts';
import { limitFaults } from '../../../shared/validation/shape.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { refuseFile } from '../files.ts';
import type { ImportContext, Outcome } from '../import/context.ts';
import { NameIndex, type MappedNames } from '../import/names.ts';
import { Position, POSITION_HEADINGS } from './positions.ts';
import { unitQuestion } from './profile-values.ts';
import { cellFailure, type Row, type Sheet } from './sheet.ts';
import {
  cellFaults,
  cellOf,
  findTable,
  leaveOutRows,
  pickColumn,
  reportColumns,
  rowFault,
  textAt,
  type Table,
} from './table.ts';

const PLACE = '(station|location|stop|timing ?point|place)';
const HEADINGS = {
  id: new RegExp(`^(${PLACE} ?)?(id|code|tiploc|crs|abbreviation)( code)?$`),
  name: new RegExp(`^(${PLACE}s?( ?name)?|name)$`),
  ...POSITION_HEADINGS,
};
/** Half a chain. A table that rounds to whole chains does not move a station. */
const SAME_PLACE_KM = 0.011;

interface Entry {
  row: Row;
  id: string;
  name: string;
  km: number;
  /** The route's station, if it has this one already. */
  known?: Station;
}

export function findStations(sheet: Sheet, names: MappedNames): Table | undefined {
  return findTable(sheet, names, HEADINGS, (has) => has('from') && (has('id') || has('name')));
}

/** Null where the unit of distance must be asked. */
function readEntries(table: Table, from: Position, context: ImportContext): Entry[] | null {
  const { stations } = context.scenario.route;
  const idColumn = pickColumn(table, 'id', ({ words }) => (words.includes('tiploc') ? 0 : 1));
  const nameColumn = pickColumn(table, 'name');
  const faults = cellFaults(
    table,
    reportColumns(context, table, [...from.uses, [idColumn, 'id'], [nameColumn, 'name']]),
  );
  const index = new NameIndex('station', stations);
  const [entries, empty, firstRows]: [Entry[], Row[], Map<string, Row>] = [[], [], new Map()];
  for (const row of table.rows) {
    const [id, name] = [cellOf(row, idColumn), cellOf(row, nameColumn)];
    if (cellFailure(textAt(row, from.column))) continue;
    if (!from.text(row)) {
      empty.push(row);
      continue;
    }
    const km = from.readKm(row);
    if (km === undefined) return null;
    const knownId = index.find(id) ?? index.find(name);
    const key = knownId ?? (id || name).toLowerCase();
    const first = firstRows.get(key);
    const report = (cause: string): number =>
      faults.push(rowFault(table, row, id ? idColumn : (nameColumn ?? idColumn), cause));
    if (typeof km === 'string') faults.push(rowFault(table, row, from.column, km));
    else if (!id && !name) report('the station is not named');
    else if (first) report(`${quote(id || name)} is the station of row ${first.number} again`);
    else entries.push({ row, id, name, km, known: stations.find((station) => station.id === knownId) });
    firstRows.set(key, first ?? row);
  }
  if (entries.length + faults.length === 0)
    faults.push(rowFault(table, table.header, undefined, 'there are no stations under this header'));
  if (faults.length > 0) throw new InputError(limitFaults(faults), context.file);
  leaveOutRows(context, 'a row with no distance', empty);
  return entries;
}

/** Adds to the route's stations. One that the route has keeps its id, and takes the table's name and place. */
export function importStations(table: Table, context: ImportContext): Outcome {
  const { file, scenario, understood, warnings } = context;
  const from = Position.find(table, 'from', context) ?? refuseFile(file, 'the table has no column of distances');
  const entries = readEntries(table, from, context);
  if (!entries) return [unitQuestion('distanceUnit')];

  // Stations that the route has already show where its km 0 is, if they agree.
  const offsetsKm = entries.flatMap(({ km, known }) => (known ? km - known.km : []));
  const agree = offsetsKm.every((offsetKm) => Math.abs(offsetKm - offsetsKm[0]) <= 2 * SAME_PLACE_KM);
  const isMetric = from.unit === 'km' || from.unit === 'm';
  const isEvident =
    agree && offsetsKm.length >= (isMetric ? 2 : 1) && !entries.some(({ km }) => km === 0 && offsetsKm[0] > 0);
  const evidentKm = isEvident ? (Math.abs(offsetsKm[0]) <= SAME_PLACE_KM ? 0 : offsetsKm[0]) : undefined;
  const originKm = from.originKm(context, entries, evidentKm);
  if (typeof originKm !== 'number') return [originKm];

  const { route } = scenario;
  const stations = [...route.stations];
  const beyond: Row[] = [];
  for (const { row, id, name, km: tableKm, known } of entries) {
    const exactKm = round(tableKm - originKm, 3);
    const km = clamp(exactKm, 0, route.lengthKm);
    if (Math.abs(km - exactKm) > SAME_PLACE_KM) beyond.push(row);
    else if (!known) stations.push({ id: id || newStationId(name, stations), ...(name && { name }), km });
    else {
      const moves = Math.abs(km - known.km) > SAME_PLACE_KM;
      if (moves) warnings.push(rowFault(table, row, undefined, `${known.id} moves from km ${known.km} to km ${km}`));
      stations[stations.indexOf(known)] = {
        ...known,
        ...(name && name !== known.id && { name }),
        km: moves ? km : known.km,
      };
    }
    if (stations.length > SCENARIO_LIMITS.stations)
      refuseFile(file, `there are more stations than the limit of ${SCENARIO_LIMITS.stations}`);
  }
  if (beyond.length === entries.length) {
    throw new InputError(rowFault(table, beyond[0], from.column, 'no row of the table lies on the route'), file);
  }
  leaveOutRows(context, 'a station outside the route', beyond);
  understood.push(
    `The route keeps its ${formatCount(route.stations.length, 'station')}, and gains ${stations.length - route.stations.length}.`,
  );
  return {
    scenario: { ...scenario, route: { ...route, stations: stations.sort((a, b) => a.km - b.km) } },
    imported: { stations: entries.length - beyond.length },
  };
}
