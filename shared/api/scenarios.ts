import { z } from 'zod';
import type { Fault } from '../faults.ts';
import type { PowerEnvelope } from '../results/supply.ts';
import { scenarioSchema, type Scenario } from '../scenario/schema.ts';
import { call } from './define.ts';
import { fileIdSchema, type FileHandle } from './files.ts';

/** `example/representative`, or `saved/` and the name of a file in the user's scenario folder. */
export const scenarioIdSchema = z.string().regex(/^(example|saved)\/[a-z0-9][a-z0-9-]{0,99}$/);
const scenarioArgs = z.strictObject({ id: scenarioIdSchema });

export const DEFAULT_SCENARIO_ID = 'example/representative';

export interface ScenarioEntry {
  id: string;
  origin: 'example' | 'saved';
  name: string;
  /** "100 km, 2 tracks, 6 trains", or why the file cannot be read. */
  summary: string;
}

export interface LoadedScenario {
  scenario: Scenario;
  warnings: Fault[];
}

/** The editor's unsaved work. It need not be a valid scenario yet. */
export const draftSchema = z.strictObject({
  scenario: z.record(z.string(), z.unknown()),
  savedId: scenarioIdSchema.nullable(),
});
export type Draft = z.output<typeof draftSchema>;

/** A faulty file in the shape that the editor needs. `changes` say what that took; the other faults are still in it. */
export interface ScenarioToRepair {
  scenario: Draft['scenario'];
  changes: Fault[];
}

export const scenarios = {
  /** The user's own first, and then the bundled examples. */
  list: call(z.void()).returns<ScenarioEntry[]>(),
  load: call(scenarioArgs).returns<LoadedScenario>(),
  /** A scenario file that the user chose or dropped. */
  open: call(z.strictObject({ fileId: fileIdSchema })).returns<LoadedScenario>(),
  /** A file or a saved scenario that `open` or `load` refused. Null if it is no scenario, or not even YAML or JSON. */
  openToRepair: call(
    z.union([z.strictObject({ fileId: fileIdSchema }), scenarioArgs]),
  ).returns<ScenarioToRepair | null>(),
  /** Everything that loading it from a file would find, including what only the engine can tell. */
  check: call(z.strictObject({ scenario: z.unknown() })).returns<{ faults: Fault[]; warnings: Fault[] }>(),
  /** Replaces the saved scenario `id`, or else adds one. An example is never replaced. */
  save: call(
    z.strictObject({ scenario: scenarioSchema, id: scenarioIdSchema.nullable().default(null) }),
  ).returns<ScenarioEntry>(),
  delete: call(scenarioArgs).returns(),
  export: call(z.strictObject({ scenario: scenarioSchema, syntax: z.enum(['yaml', 'json']) })).returns<FileHandle>(),
  /** One for each feeding. */
  envelopes: call(z.strictObject({ scenario: scenarioSchema })).returns<PowerEnvelope[]>(),
  /** The JSON Schema of a scenario file, for a text editor. */
  exportSchema: call(z.void()).returns<FileHandle>(),
  /** Null where nothing is unsaved. It outlives the window and the host. */
  draft: call(z.void()).returns<Draft | null>(),
  keepDraft: call(z.strictObject({ draft: draftSchema.nullable() })).returns(),
};
