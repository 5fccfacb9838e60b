/** What each policy achieves. None of this depends on the machine. */
import { existsSync } from 'node:fs';
import { compare } from '../../electron/engine/analysis/compare.ts';
import { sum } from '../../shared/numbers.ts';
import { atMost, observed } from '../support/measuring.ts';
import { breachingCorridor } from '../support/random-corridor.ts';
import { examplePath, readCase, referencePath, scenarioNamed } from '../support/scenarios.ts';

const RANDOM_CORRIDORS = 60;
const compared = (scenario) => compare(scenario, {}, { nowMs: () => 0 });
const policyOf = ({ policies }, id) => policies.find((policy) => policy.id === id);
const outcome = ({ id, infeasibleS, costS }) => `${id} ${infeasibleS} / ${costS.toFixed(1)}`;

export async function measure() {
  const studies = Object.entries(readCase('studies.json'))
    .map(([file, { greedy }]) => ({ file, name: file.replace('.yaml', ''), greedy }))
    .filter(({ file, name }) => existsSync(examplePath(name)) || existsSync(referencePath('scenarios', file)))
    .map((study) => ({ ...study, comparison: compared(scenarioNamed(study.name)) }));
  const solved = studies.filter(({ greedy }) => greedy.infeasibleS === 0);
  const targetedS = sum(solved.map(({ comparison }) => policyOf(comparison, 'targeted').costS));

  const unseen = Array.from({ length: RANDOM_CORRIDORS }, (_, seed) => compared(breachingCorridor(1000 + seed)));
  const count = (holds) => unseen.filter(holds).length;
  const dearer = (comparison) =>
    comparison.policies.some(({ minKv, costS }) => minKv >= 18 && costS < policyOf(comparison, 'targeted').costS);
  return [
    ...studies.map(({ name, comparison }) =>
      observed(`${name}: infeasible s / cost s`, comparison.policies.map(outcome).join(', ')),
    ),
    atMost(
      'Targeted: infeasible seconds in all',
      sum(studies.map(({ comparison }) => policyOf(comparison, 'targeted').infeasibleS)),
      's',
      0,
    ),
    atMost(
      `Targeted: cost against the naive search, over ${solved.length} scenarios`,
      (100 * targetedS) / sum(solved.map(({ greedy }) => greedy.costS)),
      '%',
      80,
    ),
    ...['static', 'two-pass', 'genetic', 'optimal', 'targeted'].map((id) =>
      observed(
        `Random corridors restored by ${id}`,
        count((comparison) => policyOf(comparison, id).infeasibleS === 0),
        `of ${RANDOM_CORRIDORS}`,
      ),
    ),
    atMost('Random corridors on which another policy keeps the reserve for less than targeted', count(dearer), '', 0),
    ...studies.map(({ name, comparison: { estimate } }) =>
      observed(
        `${name}: the estimate's error, mean / largest`,
        `${estimate.voltageKv.meanAbsolute} / ${estimate.voltageKv.maxAbsolute} kV, ` +
          `${estimate.availableKw.meanAbsolute} / ${estimate.availableKw.maxAbsolute} kW, no solution for ${estimate.unsolvedS} s`,
      ),
    ),
  ];
}
