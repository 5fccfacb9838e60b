import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { readScenarioFile } from '../../electron/formats/scenario-file.ts';

export const ROOT = path.resolve(import.meta.dirname, '../..');

/** Other people's data, which is kept beside the checkout and never in it. */
export const referencePath = (...parts) => path.join(ROOT, '../shared', ...parts);

/** Reports the test as skipped, with the reason, where the reference file is absent. */
export function requireReference(context, ...parts) {
  const file = referencePath(...parts);
  if (!existsSync(file)) context.skip(`../shared/${parts.join('/')} is not beside this checkout`);
  return file;
}

/** The six small examples that breach. */
export const EXAMPLES = [
  'representative',
  'late-up-trains',
  'far-end-overlap',
  'eight-trains',
  'eight-trains-overlap',
  'autotransformer',
];

export const examplePath = (name) => path.join(ROOT, 'resources/examples', `${name}.yaml`);
export const casePath = (name) => path.join(ROOT, 'test/cases', name);
export const readCase = (name) => JSON.parse(readFileSync(casePath(name), 'utf8'));

/** A bundled example, or else a reference scenario; a test passes its context so that it can be skipped. */
export function scenarioNamed(name, context) {
  let file = examplePath(name);
  if (!existsSync(file)) {
    const parts = ['scenarios', `${name}.yaml`];
    file = context ? requireReference(context, ...parts) : referencePath(...parts);
  }
  return readScenarioFile(file).scenario;
}
