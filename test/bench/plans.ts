/** What each policy achieves. None of this depends on the machine. */
import { existsSync } from 'node:fs';
import { compare } from '../../electron/engine/analysis/compare.ts';
import { sum } from '../../shared/numbers.ts';
import { atLeast, atMost, observed } from '../support/measuring.ts';
import { breachingCorridor } from '../support/random-corridor.ts';
import { examplePath, readCase, referencePath, scenarioNamed } from '../support/scenarios.ts';
import { shakenDaysHeld } from '../support/shaking.ts';

const RANDOM_CORRIDORS = 30;
const compared = (scenario, options = {}) => compare(scenario, options, { nowMs: () => 0 });
/** As the reference search, and the other policies, are judged: with every train on its times. */
const exactly = (scenario) => ({ ...scenario, control: { ...scenario.control, toleranceS: 0, enforce: [] } });
const SHAKEN_DAYS = 20;
const policyOf = ({ policies }, id) => policies.find((policy) => policy.id === id);
const outcome = ({ id, infeasibleS, costS }) => `${id} ${infeasibleS} / ${costS.toFixed(1)}`;

export async function measure() {
  const studies = Object.entries(readCase('studies.json'))
    .map(([file, { greedy }]) => ({ file, name: file.replace('.yaml', ''), greedy }))
    .filter(({ file, name }) => existsSync(examplePath(name)) || existsSync(referencePath('scenarios', file)))
    .map((study) => {
      const scenario = scenarioNamed(study.name);
      const comparison = compared(scenario);
      const [exact] = compared(exactly(scenario), { policies: ['targeted'] }).policies;
      return {
        ...study,
        comparison,
        exact,
        held: shakenDaysHeld(scenario, policyOf(comparison, 'targeted').advisories, SHAKEN_DAYS),
      };
    });
  const solved = studies.filter(({ greedy }) => greedy.infeasibleS === 0);
  const targetedS = sum(solved.map(({ exact }) => exact.costS));

  const unseen = Array.from({ length: RANDOM_CORRIDORS }, (_, seed) =>
    compared(breachingCorridor(1000 + seed), { policies: ['static', 'two-pass', 'genetic', 'optimal', 'targeted'] }),
  );
  const count = (holds) => unseen.filter(holds).length;
  return [
    ...studies.map(({ name, comparison }) =>
      observed(`${name}: infeasible s / cost s`, comparison.policies.map(outcome).join(', ')),
    ),
    ...studies.map(({ name, comparison, exact }) =>
      observed(
        `${name}: targeted with no tolerance; typical days held`,
        `${outcome(exact)}; ${comparison.policies.map(({ id, holdShare }) => `${id} ${holdShare}`).join(', ')}`,
      ),
    ),
    atLeast(
      'Targeted: days that hold with every train up to 5 s off',
      (100 * sum(studies.map(({ held }) => held))) / (SHAKEN_DAYS * studies.length),
      '%',
      95,
    ),
    atMost(
      'Targeted: infeasible seconds in all',
      sum(studies.map(({ comparison }) => policyOf(comparison, 'targeted').infeasibleS)),
      's',
      0,
    ),
    atMost(
      `Targeted with no tolerance: cost against the naive search, over ${solved.length} scenarios`,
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
    ...studies.map(({ name, comparison: { estimate } }) =>
      observed(
        `${name}: the estimate's error, mean / largest`,
        `${estimate.voltageKv.meanAbsolute} / ${estimate.voltageKv.maxAbsolute} kV, ` +
          `${estimate.availableKw.meanAbsolute} / ${estimate.availableKw.maxAbsolute} kW, no solution for ${estimate.unsolvedS} s`,
      ),
    ),
  ];
}
