import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { LoadedScenario, ScenarioEntry } from '../../../shared/api/scenarios.ts';
import { describeFault, InputError } from '../../../shared/faults.ts';
import { scenarioJsonSchema } from '../../../shared/scenario/json-schema.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { readScenarioFile } from '../../formats/scenario-file.ts';
import type { Host } from '../host.ts';
import { ScenarioShelf } from '../scenario-shelf.ts';
import type { Service } from '../service.ts';
import { ThreadQueue } from '../thread-queue.ts';

const originOf = (id: string): ScenarioEntry['origin'] => (id.startsWith('saved/') ? 'saved' : 'example');

function toEntry(id: string, { name, route, timetable }: Scenario): ScenarioEntry {
  const counts = [formatCount(route.tracks.length, 'track'), formatCount(timetable.length, 'train')];
  return { id, origin: originOf(id), name, summary: [`${route.lengthKm} km`, ...counts].join(', ') };
}

const SMALL_BYTES = 20_000;

export function createScenariosService(host: Host): Service<'scenarios'> {
  const shelf = new ScenarioShelf(host.dataFolder);
  const queue = new ThreadQueue();
  host.onClose(() => queue.close());
  const listed = new Map<string, { changedMs?: number; entry: ScenarioEntry }>();

  const read = (file: string, name: string): Promise<LoadedScenario> =>
    queue.run((thread) => thread.start('scenarios', 'read', { path: file, name }));
  const write = (file: string, scenario: Scenario): Promise<void> =>
    queue.run((thread) => thread.start('scenarios', 'write', { path: file, scenario }));

  /** The first screen waits for a small example, which is quicker read here. Anything else could hold up a day. */
  async function load(id: string): Promise<LoadedScenario> {
    const file = shelf.fileOf(id);
    return originOf(id) === 'example' && (statSync(file, { throwIfNoEntry: false })?.size ?? 0) < SMALL_BYTES
      ? readScenarioFile(file)
      : read(file, path.basename(file));
  }

  async function describe(id: string): Promise<ScenarioEntry> {
    const changedMs = statSync(shelf.fileOf(id), { throwIfNoEntry: false })?.mtimeMs;
    const known = listed.get(id);
    if (known && known.changedMs === changedMs) return known.entry;
    const entry = await load(id).then(
      ({ scenario }) => toEntry(id, scenario),
      (error: unknown): ScenarioEntry => {
        if (!(error instanceof InputError)) throw error;
        const summary = `Cannot be opened: ${describeFault(error.faults[0])}`;
        return { id, origin: originOf(id), name: path.basename(shelf.fileOf(id)), summary };
      },
    );
    listed.set(id, { changedMs, entry });
    return entry;
  }

  return {
    list: () => Promise.all(shelf.ids().map(describe)),
    load: ({ id }) => load(id),
    open({ fileId }) {
      const file = host.files.get(fileId);
      return read(file.path, file.name);
    },
    openToRepair(source) {
      const file = 'id' in source ? shelf.fileOf(source.id) : host.files.get(source.fileId).path;
      return queue.run((thread) => thread.start('scenarios', 'readToRepair', file));
    },
    check: ({ scenario }) => queue.run((thread) => thread.start('scenarios', 'check', scenario)),
    envelopes: ({ scenario }) => queue.run((thread) => thread.start('scenarios', 'envelopes', scenario)),
    async save({ scenario, id }) {
      let savedId = '';
      // The name is chosen in its turn, so that two saves at once do not take the same one.
      await queue.run((thread) => {
        savedId = shelf.placeFor(scenario.name, id);
        return thread.start('scenarios', 'write', { path: shelf.fileOf(savedId), scenario });
      });
      listed.delete(savedId);
      return toEntry(savedId, scenario);
    },
    delete: ({ id }) => shelf.delete(id),
    export: ({ scenario, syntax }) => host.files.offer(`${scenario.name}.${syntax}`, (file) => write(file, scenario)),
    exportSchema: () => host.files.offer('scenario.schema.json', (file) => writeFileSync(file, scenarioJsonSchema())),
    draft: () => shelf.readDraft(),
    keepDraft: ({ draft }) => shelf.keepDraft(draft),
  };
}
