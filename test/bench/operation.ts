import { existsSync, statSync } from 'node:fs';
import { SimulatedDay } from '../../electron/engine/analysis/simulated-day.ts';
import { Random } from '../../electron/engine/corridor/random.ts';
import { readDay, readFrame } from '../../electron/store/days/reader.ts';
import { Store } from '../../electron/store/store.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { sum } from '../../shared/numbers.ts';
import { cliJson } from '../support/cli.ts';
import { atMost, observed } from '../support/measuring.ts';
import { breachingCorridor } from '../support/random-corridor.ts';
import { referencePath, scenarioNamed } from '../support/scenarios.ts';
import { temporaryFile } from '../support/temporary.ts';

const CORRIDORS = 20;
const SEEKS = 300;
const EXAMPLES = [
  'representative',
  'far-end-overlap',
  'late-up-trains',
  'eight-trains',
  'eight-trains-overlap',
  'autotransformer',
];

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** A re-plan is timed as the whole of the second in which it falls, the railway and the frame included. */
async function runDay(scenario, options, replansMs = []) {
  const day = new SimulatedDay(scenario, dayOptionsSchema.parse(options));
  for (let forecast; !day.finished;) {
    const startMs = performance.now();
    const { frame } = await day.step();
    if (frame.forecast !== forecast && frame.trains.length > 0) replansMs.push(performance.now() - startMs);
    forecast = frame.forecast;
  }
  return day.summary();
}

async function undisturbed() {
  const rows = [];
  const replansMs = [];
  for (const name of EXAMPLES) {
    const { infeasibleS, delayS } = await runDay(scenarioNamed(name), {}, replansMs);
    rows.push(
      atMost(`Closed loop, ${name}: infeasible`, infeasibleS, 's', 0),
      observed(`Closed loop, ${name}: delay`, delayS, 's'),
    );
  }
  return [...rows, atMost('Re-plan on the six examples, 99th percentile', percentile(replansMs, 0.99), 'ms', 250)];
}

async function unseen() {
  const days = [];
  for (let seed = 1; seed <= CORRIDORS; seed++) days.push(await runDay(breachingCorridor(seed), {}));
  const name = `Closed loop, ${CORRIDORS} random corridors that breach`;
  return [
    atMost(`${name}: infeasible in all`, sum(days.map(({ infeasibleS }) => infeasibleS)), 's', 0),
    observed(`${name}: delay a day`, sum(days.map(({ delayS }) => delayS)) / CORRIDORS, 's'),
  ];
}

async function realDay() {
  const file = referencePath('scenarios', 'east-coast-day.yaml');
  if (!existsSync(file)) {
    console.error(`The real day is left out: ${file} is not there.`);
    return [];
  }
  const db = temporaryFile('headroom.db');
  const startMs = performance.now();
  const { runId, infeasibleS } = await cliJson(['operate', file, '--policy', 'targeted'], { db });
  const tookS = (performance.now() - startMs) / 1e3;

  const store = new Store(db);
  const { span } = readDay(store, runId);
  const random = new Random(1);
  const seeksMs = Array.from({ length: SEEKS }, () => {
    const seekMs = performance.now();
    JSON.stringify(readFrame(store, runId, random.between(span.fromS, span.toS)));
    return performance.now() - seekMs;
  });
  store.close();

  const replansMs = [];
  await runDay(scenarioNamed('east-coast-day'), {}, replansMs);
  return [
    atMost('Closed loop, east-coast-day: infeasible', infeasibleS, 's', 0),
    atMost('Closed loop, east-coast-day: whole process', tookS, 's', 60),
    atMost('Closed loop, east-coast-day: on disk', statSync(db).size / 1e6, 'MB', 50),
    atMost('Re-plan on east-coast-day, 99th percentile', percentile(replansMs, 0.99), 'ms', 250),
    atMost(`Seek in east-coast-day, slowest of ${SEEKS}`, Math.max(...seeksMs), 'ms', 100),
  ];
}

export async function measure() {
  return [...(await undisturbed()), ...(await unseen()), ...(await realDay())];
}
