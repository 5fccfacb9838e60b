import { z } from 'zod';
import type { Snapshot } from '../../shared/results/supply.ts';
import { SCENARIO_LIMITS } from '../../shared/scenario/limits.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { checkShape, faultAt, limitFaults, type Checked } from '../../shared/validation/shape.ts';
import { quote, unknownName } from '../../shared/validation/structure.ts';
import { parseDocument } from './document.ts';
import { readBytes } from './files.ts';
import { FILE_LIMITS } from './limits.ts';

/** Each train's available power is a search of its own, so the work grows with the cube of this. */
const MAX_TRAINS = 200;
const MAX_POWER_KW = 1e6;

const id = z.string().min(1).max(SCENARIO_LIMITS.textLength);

const snapshotSchema = z.strictObject({
  feeding: id.optional(),
  trains: z
    .array(
      z.strictObject({
        id,
        track: id,
        km: z.number().nonnegative(),
        powerKw: z.number().min(-MAX_POWER_KW).max(MAX_POWER_KW),
        powerFactor: z.number().min(0.01).max(1),
        maxCurrentA: z.number().positive(),
      }),
    )
    .max(MAX_TRAINS),
});

/** Trains at one instant, as YAML or JSON. Throws one InputError that holds every fault, each with its line. */
export function readSnapshotFile(file: string, scenario: Scenario): Snapshot {
  const bytes = readBytes(file, FILE_LIMITS.documentBytes);
  return parseDocument(bytes, snapshotSchema, file, (input) => checkSnapshot(input, scenario)).value;
}

function checkSnapshot(input: unknown, { route, supply }: Scenario): Checked<Snapshot> {
  const { value, faults } = checkShape(snapshotSchema, input);
  if (!value) return { faults };
  const feedingIds = supply.feedings.map((feeding) => feeding.id);
  if (value.feeding !== undefined && !feedingIds.includes(value.feeding)) {
    faults.push(faultAt(input, ['feeding'], unknownName('feeding', value.feeding, feedingIds)));
  }
  const trackIds = route.tracks.map((track) => track.id);
  value.trains.forEach((train, index) => {
    const fault = (key: string, cause: string): number => faults.push(faultAt(input, ['trains', index, key], cause));
    if (value.trains.findIndex((other) => other.id === train.id) < index) {
      fault('id', `an earlier train has the id ${quote(train.id)} too`);
    }
    if (!trackIds.includes(train.track)) fault('track', unknownName('track', train.track, trackIds));
    if (train.km > route.lengthKm) fault('km', `km ${train.km} is beyond the end of the route, km ${route.lengthKm}`);
  });
  return { value, faults: limitFaults(faults) };
}
