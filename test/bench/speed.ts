/**
 * The solver and the decisions, on the representative corridor. Each is repeated for some seconds. On a virtual machine
 * the median also measures the neighbours, so the fastest repeat is given beside it.
 */
import { scorePlan, tryPolicy } from '../../electron/engine/analysis/score.ts';
import { Timeline } from '../../electron/engine/planning/timeline.ts';
import { ChainCircuit } from '../../electron/engine/supply/chain.ts';
import { atLeast, atMost, measureCommand, median, observed } from '../support/measuring.ts';
import { problemOf } from '../support/random-corridor.ts';
import { examplePath, EXAMPLES, scenarioNamed } from '../support/scenarios.ts';

const REPEAT_FOR_MS = 6000;

function repeated(work) {
  const results = [];
  for (const endMs = performance.now() + REPEAT_FOR_MS; performance.now() < endMs;) results.push(work());
  return results;
}

const againstGoal = (work, results, unit, most) => [
  atMost(`${work}: median`, median(results), unit, most),
  atMost(`${work}: fastest`, Math.min(...results), unit, most),
];

function elapsedMs(work) {
  const startMs = performance.now();
  work();
  return performance.now() - startMs;
}

export async function measure() {
  const scenario = scenarioNamed('representative');
  const problem = problemOf(scenario);
  const { flow } = problem;
  const { network } = flow;
  const timeline = new Timeline(problem);
  const seconds = Array.from({ length: timeline.length }, (_, index) => timeline.first + index).filter(
    (second) => timeline.load(flow, second) === 6,
  );
  // Every second at which all six run, the dip among them: placing the trains, reducing, and solving from no load.
  const solveAll = () => {
    for (const second of seconds) {
      timeline.load(flow, second);
      flow.solve();
    }
  };
  const snapshotUs = repeated(() => (1000 * elapsedMs(solveAll)) / seconds.length);
  // One factorisation and one substitution: the least that any solver without the reduction would do.
  const refactorise = () => {
    const chain = new ChainCircuit(scenario, network.feeding, network.line);
    chain.solve(chain.sourceCurrents());
  };
  const refactoriseUs = 1000 * median(repeated(() => elapsedMs(refactorise)));

  const uncontrolled = scorePlan(problem);
  const decisionMs = (id) => repeated(() => tryPolicy(id, problem, uncontrolled, () => performance.now()).decisionMs);
  const firstMs = async (id, name = 'representative') =>
    (await measureCommand(['compare', examplePath(name), '--policies', id])).result.policies[0].decisionMs;
  const examplesMs = [];
  for (const name of EXAMPLES) examplesMs.push(await firstMs('targeted', name));
  const fullLine = await measureCommand(['sweep', 'representative', '--headway', '170', '--trains', '24']);
  return [
    ...againstGoal('One six-train snapshot, trains moving', snapshotUs, 'µs', 3),
    atLeast(
      'The same, against refactorising the chain circuit',
      refactoriseUs / median(snapshotUs),
      'times faster',
      100,
    ),
    ...againstGoal('Decision: two-pass', decisionMs('two-pass'), 'ms', 30),
    ...againstGoal('Decision: targeted', decisionMs('targeted'), 'ms', 150),
    observed('Decision: genetic', median(decisionMs('genetic')), 'ms'),
    observed('Decision: optimal', median(decisionMs('optimal')), 'ms'),
    observed('First decision in a new process: two-pass', await firstMs('two-pass'), 'ms'),
    observed('First decision in a new process: targeted', await firstMs('targeted'), 'ms'),
    atMost('The same, on the slowest of the six examples', Math.max(...examplesMs), 'ms', 3000),
    observed('The same, on the weekday', await firstMs('targeted', 'weekday'), 'ms'),
    atMost(
      'The same, on 24 trains at 170 s, which advice cannot restore',
      fullLine.result.find(({ policy }) => policy === 'targeted').decisionMs,
      'ms',
      5000,
    ),
    observed('That whole study, with its other three policies', fullLine.elapsedS, 's'),
  ];
}
