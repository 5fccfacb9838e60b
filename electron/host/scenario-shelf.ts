import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { draftSchema, scenarioIdSchema, type Draft } from '../../shared/api/scenarios.ts';
import { InputError } from '../../shared/faults.ts';
import { fileError, writeWholeFile } from '../formats/files.ts';
import { EXAMPLES_FOLDER } from './paths.ts';

const EXTENSION = '.yaml';
const MAX_STEM_LENGTH = 60;

/** Where scenarios are kept: the bundled examples, and the user's own as ordinary files beside the database. */
export class ScenarioShelf {
  readonly #folders: Record<string, string>;
  readonly #draftFile: string;

  constructor(dataFolder: string) {
    this.#folders = { saved: path.join(dataFolder, 'scenarios'), example: EXAMPLES_FOLDER };
    this.#draftFile = path.join(this.#folders.saved, 'unsaved-draft.json');
  }

  ids(): string[] {
    return Object.entries(this.#folders).flatMap(([origin, folder]) =>
      (existsSync(folder) ? readdirSync(folder) : [])
        .filter((name) => name.endsWith(EXTENSION))
        .map((name) => `${origin}/${path.basename(name, EXTENSION)}`)
        .filter((id) => scenarioIdSchema.safeParse(id).success)
        .sort(),
    );
  }

  fileOf(id: string): string {
    const [origin, stem] = id.split('/');
    return path.join(this.#folders[origin], stem + EXTENSION);
  }

  /** The id to save under, with its folder made: `wanted` if that is one of the user's own, and otherwise a new one. */
  placeFor(name: string, wanted: string | null): string {
    this.#makeFolder();
    if (wanted?.startsWith('saved/')) return wanted;
    const words = name
      .normalize('NFKD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/[a-z0-9]+/g);
    const stem = words?.join('-').slice(0, MAX_STEM_LENGTH) ?? 'scenario';
    // Windows keeps these names for devices.
    const isFree = (id: string): boolean =>
      !/\/(con|prn|aux|nul|com\d|lpt\d)$/.test(id) && !existsSync(this.fileOf(id));
    let id = `saved/${stem}`;
    for (let copy = 2; !isFree(id); copy++) id = `saved/${stem}-${copy}`;
    return id;
  }

  delete(id: string): void {
    if (!id.startsWith('saved/')) throw new InputError({ place: '', cause: 'a bundled example cannot be deleted' });
    rmSync(this.fileOf(id), { force: true });
  }

  readDraft(): Draft | null {
    if (!existsSync(this.#draftFile)) return null;
    const text = readFileSync(this.#draftFile, 'utf8');
    try {
      return draftSchema.parse(JSON.parse(text));
    } catch {
      const aside = `${this.#draftFile}.damaged`;
      renameSync(this.#draftFile, aside);
      throw new InputError({ place: '', cause: 'the unsaved scenario could not be read, and was set aside' }, aside);
    }
  }

  keepDraft(draft: Draft | null): void {
    if (!draft) return rmSync(this.#draftFile, { force: true });
    this.#makeFolder();
    writeWholeFile(this.#draftFile, JSON.stringify(draft));
  }

  #makeFolder(): void {
    try {
      mkdirSync(this.#folders.saved, { recursive: true });
    } catch (error) {
      throw fileError(error, this.#folders.saved, 'written');
    }
  }
}
