import type { StudySpec, VariantResult } from '../../shared/results/study.ts';
import type { Store } from './store.ts';

export interface StudyRecord {
  spec: StudySpec;
  variantCount: number;
  /** In order of variant. */
  results: VariantResult[];
}

export function addStudy({ db }: Store, runId: string, spec: StudySpec, variantCount: number): void {
  const insert = db.prepare('INSERT INTO studies (run_id, spec, variant_count) VALUES (?, ?, ?)');
  insert.run(runId, JSON.stringify(spec), variantCount);
}

export function addVariantResults({ db }: Store, runId: string, results: VariantResult[]): void {
  const insert = db.prepare('INSERT INTO study_variants (run_id, position, result) VALUES (?, ?, ?)');
  for (const result of results) insert.run(runId, result.variant.index, JSON.stringify(result));
}

export function readStudyRecord({ db, runs }: Store, runId: string): StudyRecord {
  runs.get(runId, 'study');
  const { spec, variantCount } = db
    .prepare('SELECT spec, variant_count AS variantCount FROM studies WHERE run_id = ?')
    .get(runId) as { spec: string; variantCount: number };
  const rows = db.prepare('SELECT result FROM study_variants WHERE run_id = ? ORDER BY position').pluck().all(runId);
  return {
    spec: JSON.parse(spec) as StudySpec,
    variantCount,
    results: rows.map((json) => JSON.parse(json as string) as VariantResult),
  };
}

/** The run that holds a variant's full comparison, if it has been opened and not since deleted. */
export function findVariantComparison({ db }: Store, runId: string, index: number): string | undefined {
  const query = db.prepare('SELECT comparison_id FROM study_variants WHERE run_id = ? AND position = ?');
  return (query.pluck().get(runId, index) as string | null | undefined) ?? undefined;
}

export function linkVariantComparison({ db }: Store, runId: string, index: number, comparisonId: string): void {
  const update = db.prepare('UPDATE study_variants SET comparison_id = ? WHERE run_id = ? AND position = ?');
  update.run(comparisonId, runId, index);
}
