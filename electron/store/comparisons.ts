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

export function readComparison({ db, runs }: Store, runId: string): StoredComparison {
  const run = runs.get(runId, 'comparison');
  const { options, result } = db.prepare('SELECT options, result FROM comparisons WHERE run_id = ?').get(runId) as {
    options: string;
    result: Buffer | null;
  };
  return {
    run,
    scenario: runs.scenarioOf(runId),
    options: JSON.parse(options) as ComparisonOptions,
    comparison: result && unpackJson<Comparison>(result),
  };
}
