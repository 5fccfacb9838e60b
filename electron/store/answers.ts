import type { StoredAnswer } from '../../shared/api/questions.ts';
import type { QuestionKind, Questions } from '../../shared/results/questions.ts';
import { packJson, unpackJson } from './packed-json.ts';
import type { Store } from './store.ts';

export function addQuestion({ db }: Store, runId: string, options: object): void {
  db.prepare('INSERT INTO answers (run_id, options) VALUES (?, ?)').run(runId, JSON.stringify(options));
}

export function saveAnswer({ db }: Store, runId: string, answer: object): void {
  db.prepare('UPDATE answers SET result = ? WHERE run_id = ?').run(packJson(answer), runId);
}

export function readAnswer<Kind extends QuestionKind>(
  { db, runs }: Store,
  runId: string,
  kind: Kind,
): StoredAnswer<Kind> {
  const run = runs.get(runId, kind);
  const row = db.prepare('SELECT options, result FROM answers WHERE run_id = ?').get(runId);
  const { options, result } = row as { options: string; result: Buffer | null };
  const answer = result && unpackJson<Questions[Kind]['answer']>(result);
  return { run, scenario: runs.scenarioOf(runId), options: JSON.parse(options) as Questions[Kind]['options'], answer };
}
