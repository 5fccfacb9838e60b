import { z } from 'zod';
import type { Fault } from '../../../shared/faults.ts';
import { SCENARIO_LIMITS } from '../../../shared/scenario/limits.ts';
import type { RollingStock } from '../../../shared/scenario/schema.ts';
import { faultAt, type Checked } from '../../../shared/validation/shape.ts';
import { quote, unknownName, type Path } from '../../../shared/validation/structure.ts';
import { parseDocument } from '../document.ts';
import { deriveStock, isPowered, vehicleSchema, type Vehicle } from './formation.ts';
import { checkFile, headerSchema, TRAIN_SCHEMA_URL } from './header.ts';

const MAX_VEHICLES = 500;

const fileSchema = headerSchema(TRAIN_SCHEMA_URL).extend({
  trains: z
    .array(
      z.object({
        id: z.string().min(1).max(SCENARIO_LIMITS.textLength),
        formation: z.array(z.string()).min(1).max(MAX_VEHICLES),
      }),
    )
    .max(SCENARIO_LIMITS.stockTypes)
    .default([]),
  vehicles: z.array(vehicleSchema).min(1).max(MAX_VEHICLES),
});

interface TrainFile {
  formations: { id: string; vehicles: Vehicle[] }[];
  vehicles: Vehicle[];
}

function checkTrainFile(input: unknown): Checked<TrainFile> {
  const { value, faults } = checkFile(TRAIN_SCHEMA_URL, fileSchema, input);
  if (!value) return { faults };
  const report = (path: Path, cause: string): number => faults.push(faultAt(input, path, cause));
  const ids = value.vehicles.map(({ id }) => id);

  value.vehicles.forEach(({ id, mass, mass_traction = 0, tractive_effort = [] }, index) => {
    const path = ['vehicles', index];
    if (ids.indexOf(id) < index) report([...path, 'id'], `duplicate id ${quote(id)}`);
    if (mass_traction > mass) report([...path, 'mass_traction'], `is more than the vehicle's mass, ${mass} t`);
    const unsorted = tractive_effort.findIndex(([kmh], row) => row > 0 && kmh <= tractive_effort[row - 1][0]);
    if (unsorted > 0) report([...path, 'tractive_effort', unsorted], 'speeds must rise from row to row');
    if (tractive_effort[0]?.[1] === 0) report([...path, 'tractive_effort', 0], 'the train has no effort to start with');
  });
  // A file with no list of trains has one for each powered vehicle.
  const listed = value.trains.length > 0;
  const trains = listed ? value.trains : value.vehicles.filter(isPowered).map(({ id }) => ({ id, formation: [id] }));
  if (trains.length === 0) report(['vehicles'], 'there is no list of trains, and no traction unit or multiple unit');
  const formations = trains.map(({ id: trainId, formation }, index) => {
    const path = listed ? ['trains', index, 'formation'] : ['vehicles', ids.indexOf(trainId)];
    const unknown = formation.findIndex((id) => !ids.includes(id));
    const vehicles = formation.map((id) => value.vehicles[ids.indexOf(id)]);
    if (unknown >= 0) report([...path, unknown], unknownName('vehicle', formation[unknown], ids));
    else if (!vehicles.some(isPowered)) report(path, 'has no traction unit or multiple unit');
    else if (!vehicles.some(({ speed_limit, tractive_effort }) => speed_limit ?? tractive_effort)) {
      report(path, 'none of its vehicles has a speed_limit');
    }
    return { id: trainId, vehicles };
  });
  if (faults.length > 0) return { faults };
  return { value: { formations, vehicles: value.vehicles }, faults };
}

export function parseFormations(content: Uint8Array, file: string): TrainFile & { warnings: Fault[] } {
  const { value, warnings } = parseDocument(content, fileSchema, file, checkTrainFile);
  return { ...value, warnings };
}

/** Each train of a railtoolkit 2022.05 rolling-stock file, fully loaded. */
export function parseTrains(content: Uint8Array, file: string): { trains: RollingStock[]; warnings: Fault[] } {
  const { formations, warnings } = parseFormations(content, file);
  return { trains: formations.map(({ id, vehicles }) => deriveStock(id, vehicles)), warnings };
}
