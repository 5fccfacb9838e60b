import type { StoredComparison } from '../../shared/api/comparisons.ts';
import type { Comparison, ComparisonOptions } from '../../shared/results/comparison.ts';
import { packJson, unpackJson } from './packed-json.ts';
import type { Store } from './store.ts';

export function addComparison({ db }: Store, runId: string, options: ComparisonOptions): void {
  db.prepare('INSERT INTO comparisons (run_id, options) VALUES (?, ?)').run(runId, JSON.stringify(options));
}

export function saveComparison({ db }: Store, runId: string, comparison: Comparison): void {
  db.prepare('UPDATE comparisons SET result = ? WHERE run_id = ?').run(packJson(comparison), runId);
}

export function readComparisonOptions({ db }: Store, runId: string): ComparisonOptions {
  const json = db.prepare('SELECT options FROM comparisons WHERE run_id = ?').pluck().get(runId) as string;
  return JSON.parse(json) as ComparisonOptions;
}

export function readComparison(store: Store, runId: string): StoredComparison {
  const run = store.runs.get(runId, 'comparison');
  const result = store.db
    .prepare('SELECT result FROM comparisons WHERE run_id = ?')
    .pluck()
    .get(runId) as Buffer | null;
  return {
    run,
    scenario: store.runs.scenarioOf(runId),
    options: readComparisonOptions(store, runId),
    comparison: result && unpackJson<Comparison>(result),
  };
}
