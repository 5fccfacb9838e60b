import { createHash, randomInt } from 'node:crypto';
import { realpathSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import type { RunFilter, RunKind, RunOutcome, RunState, RunSummary } from '../../shared/api/runs.ts';
import { InputError } from '../../shared/faults.ts';
import { PRODUCT_VERSION } from '../../shared/product.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { nameKind } from '../../shared/wording/runs.ts';
import { ownerIsAlive, OwnerLock } from './owner.ts';
import { packJson, unpackJson } from './packed-json.ts';
import { storageCause } from './trouble.ts';

/** A run from before the criteria has only its outcome to go by. */
const COMPLIANCE = `coalesce(compliance,
  CASE WHEN outcome = 'breached' THEN 'not-compliant' WHEN outcome IS NOT NULL THEN 'partly-judged' END)`;
const SUMMARY_COLUMNS = `id, kind, scenario_name AS scenario, state, name, notes,
  started_at AS startedAt, ended_at AS endedAt, outcome, ${COMPLIANCE} AS compliance, headline,
  (SELECT iif(what_if_of IS NULL, mode, 'what-if') FROM days WHERE run_id = runs.id) AS dayKind`;

export interface RunResult {
  outcome?: RunOutcome | null;
  /** Written whenever `outcome` is. */
  compliance?: RunSummary['compliance'];
  headline?: string | null;
}

/** Short enough to type. It starts with a letter, so no spreadsheet takes it for a number; look-alikes are left out. */
export function newRunId(): string {
  const pick = (alphabet: string): string => alphabet[randomInt(alphabet.length)];
  const letters = 'bcdfghjkmnpqrstvwxz';
  return pick(letters) + Array.from({ length: 7 }, () => pick(`${letters}23456789`)).join('');
}

/** The library: one row for each run, with the scenario that it was computed from. */
export class Runs {
  readonly #db: Database;
  /** Links resolved, so that every process looks for the owners' locks in one place. */
  readonly #file: string | undefined;
  readonly #onChange: () => void;
  /** Runs of this process that are over, but could not be ended in the database. */
  readonly #disowned = new Set<string>();
  #owner: OwnerLock | undefined;

  constructor(db: Database, onChange: () => void) {
    this.#db = db;
    this.#file = db.memory ? undefined : realpathSync(db.name);
    this.#onChange = onChange;
    // SQLite's own lower() knows only ASCII.
    db.function('contains', { deterministic: true }, (text, part) =>
      Number(String(text).toLowerCase().includes(String(part).toLowerCase())),
    );
  }

  /** Starts a run that this process owns: if the process dies first, the run reads as interrupted. */
  begin(kind: RunKind, scenario: Scenario, id: string = newRunId()): string {
    if (this.#file) this.#owner ??= new OwnerLock(this.#file);
    const startedAt = new Date().toISOString();
    const blank = { name: '', notes: '', endedAt: null, outcome: null, compliance: null, headline: '' };
    this.insert({ id, kind, scenario: scenario.name, state: 'running', startedAt, ...blank }, scenario);
    return id;
  }

  /** Adds a run as it stands, such as one that was exported from another workstation. */
  insert(run: RunSummary, scenario: Scenario): void {
    const hash = createHash('sha256').update(JSON.stringify(scenario)).digest('hex');
    const owner = (run.state === 'running' && this.#owner?.id) || null;
    this.#write(() => {
      this.#db.prepare('INSERT OR IGNORE INTO scenarios (hash, body) VALUES (?, ?)').run(hash, packJson(scenario));
      this.#db
        .prepare(
          `INSERT INTO runs (id, kind, scenario_name, scenario_hash, state, name, notes, started_at, ended_at, outcome,
             compliance, headline, product_version, owner)
           VALUES (@id, @kind, @scenario, @hash, @state, @name, @notes, @startedAt, @endedAt, @outcome,
             @compliance, @headline, @version, @owner)`,
        )
        .run({ ...run, hash, version: PRODUCT_VERSION, owner });
    });
  }

  /** Records the result so far, which is what the library shows if the run is interrupted. */
  describe(id: string, { outcome, compliance = null, headline = null }: RunResult): void {
    this.#write(() =>
      this.#db
        .prepare(
          `UPDATE runs SET outcome = iif(@judged, @outcome, outcome), compliance = iif(@judged, @compliance, compliance),
             headline = coalesce(@headline, headline) WHERE id = @id`,
        )
        .run({ judged: Number(outcome !== undefined), outcome: outcome ?? null, compliance, headline, id }),
    );
  }

  end(id: string, state: Exclude<RunState, 'running'>, result: RunResult = {}): void {
    this.#write(() => {
      this.describe(id, result);
      this.#db
        .prepare('UPDATE runs SET state = ?, ended_at = ?, owner = NULL WHERE id = ?')
        .run(state, new Date().toISOString(), id);
    });
  }

  /** For a run whose end could not be written: it reads as interrupted, and is marked so when there is room. */
  disown(id: string): void {
    this.#disowned.add(id);
  }

  find(id: string): RunSummary | undefined {
    return this.#select('id = @id', { id })[0];
  }

  /** Refuses an unknown id, and a run of another kind than the one asked for. */
  get(id: string, kind?: RunKind): RunSummary {
    const run = this.find(id);
    if (!run) throw new InputError({ place: `run ${id}`, cause: 'there is no such run in this database' });
    if (kind && run.kind !== kind) {
      throw new InputError({ place: `run ${id}`, cause: `it is ${nameKind(run.kind)}, not ${nameKind(kind)}` });
    }
    return run;
  }

  scenarioOf(id: string): Scenario {
    this.get(id);
    const query = 'SELECT body FROM scenarios JOIN runs ON scenario_hash = hash WHERE id = ?';
    return unpackJson(this.#db.prepare(query).pluck().get(id) as Buffer);
  }

  list({ state, limit, ...filter }: RunFilter = {}): RunSummary[] {
    const conditions = {
      text: "contains(concat_ws(' ', id, name, notes, scenario_name, headline), @text)",
      kind: 'kind = @kind',
      outcome: 'outcome = @outcome',
      compliance: `${COMPLIANCE} = @compliance`,
      scenario: 'contains(scenario_name, @scenario)',
      from: "date(started_at, 'localtime') >= @from",
      to: "date(started_at, 'localtime') <= @to",
    };
    const used = (Object.keys(conditions) as (keyof typeof conditions)[]).filter((key) => filter[key]);
    return this.#select(['TRUE', ...used.map((key) => conditions[key])].join(' AND '), filter)
      .filter((run) => !state || run.state === state)
      .slice(0, limit);
  }

  edit(id: string, change: { name?: string; notes?: string }): RunSummary {
    const { name, notes } = { ...this.get(id), ...change };
    this.#write(() => this.#db.prepare('UPDATE runs SET name = ?, notes = ? WHERE id = ?').run(name, notes, id));
    return this.get(id);
  }

  delete(id: string): void {
    if (this.get(id).state === 'running') {
      throw new InputError({ place: `run ${id}`, cause: 'it is still running; stop it first' });
    }
    this.discard(id);
  }

  /** Removes a run of this process that should never have begun. Its other rows go with it, by cascade. */
  discard(id: string): void {
    this.#write(() => {
      this.#db.prepare('DELETE FROM runs WHERE id = ?').run(id);
      this.#db.exec('DELETE FROM scenarios WHERE hash NOT IN (SELECT scenario_hash FROM runs)');
    });
  }

  /** Marks as interrupted the runs whose process has died, and returns their ids, even if they cannot be marked. */
  noticeInterruptions(): Set<string> {
    const running = this.#db.prepare("SELECT id, owner FROM runs WHERE state = 'running'").all() as {
      id: string;
      owner: string | null;
    }[];
    const file = this.#file;
    const orphans = running.filter(
      ({ id, owner }) =>
        this.#disowned.has(id) || (file && owner !== this.#owner?.id && !(owner && ownerIsAlive(file, owner))),
    );
    const mark = "UPDATE runs SET state = 'interrupted', owner = NULL WHERE id = ? AND state = 'running'";
    try {
      for (const { id } of orphans) this.#write(() => this.#db.prepare(mark).run(id));
    } catch (error) {
      if (!storageCause(error)) throw error;
    }
    return new Set(orphans.map(({ id }) => id));
  }

  close(): void {
    this.#owner?.release();
  }

  #select(condition: string, values: object): RunSummary[] {
    const interrupted = this.noticeInterruptions();
    const runs = this.#db
      .prepare(`SELECT ${SUMMARY_COLUMNS} FROM runs WHERE ${condition} ORDER BY started_at DESC, rowid DESC`)
      .all(values) as RunSummary[];
    return runs.map(({ dayKind, ...run }) => ({
      ...run,
      ...(dayKind && { dayKind }),
      ...(run.state === 'running' && interrupted.has(run.id) && { state: 'interrupted' as const }),
    }));
  }

  #write(change: () => unknown): void {
    this.#db.transaction(change).immediate();
    this.#onChange();
  }
}
