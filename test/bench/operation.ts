import { statSync } from 'node:fs';
import { SimulatedDay } from '../../electron/engine/analysis/simulated-day.ts';
import { Random } from '../../electron/engine/corridor/random.ts';
import { readDay, readFrame } from '../../electron/store/days/reader.ts';
import { Store } from '../../electron/store/store.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { sum } from '../../shared/numbers.ts';
import { atMost, measureCommand, observed } from '../support/measuring.ts';
import { breachingCorridor } from '../support/random-corridor.ts';
import { scenarioNamed, EXAMPLES } from '../support/scenarios.ts';
import { temporaryFile } from '../support/temporary.ts';

const CORRIDORS = 20;
const SEEKS = 300;

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** A re-plan is timed as the whole of the second in which it falls, the railway and the frame included. */
async function runDay(scenario, options, replansMs = [], alarmsS = []) {
  const day = new SimulatedDay(scenario, dayOptionsSchema.parse(options));
  for (let forecast; !day.finished;) {
    const startMs = performance.now();
    const { frame, events } = await day.step();
    if (frame.forecast !== forecast && frame.trains.length > 0) replansMs.push(performance.now() - startMs);
    forecast = frame.forecast;
    alarmsS.push(...events.flatMap(({ change, atS }) => (change === 'raised' ? atS : [])));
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

async function weekday() {
  const db = temporaryFile('headroom.db');
  const { result, elapsedS, peakMb } = await measureCommand(['operate', 'weekday', '--db', db]);
  const store = new Store(db);
  const { span } = readDay(store, result.runId);
  const random = new Random(1);
  const seeksMs = Array.from({ length: SEEKS }, () => {
    const seekMs = performance.now();
    JSON.stringify(readFrame(store, result.runId, random.between(span.fromS, span.toS)));
    return performance.now() - seekMs;
  });
  store.close();

  const [replansMs, alarmsS] = [[], []];
  const typical = await runDay(scenarioNamed('weekday'), { conditions: 'typical', seed: 2 }, replansMs, alarmsS);
  const unadvised = await runDay(scenarioNamed('weekday'), { conditions: 'typical', seed: 2, policy: 'uncontrolled' });
  const inAnHour = alarmsS.map((fromS) => alarmsS.filter((atS) => atS >= fromS && atS < fromS + 3600).length);
  return [
    atMost('Weekday, ideal: infeasible', result.infeasibleS, 's', 0),
    observed('Weekday, ideal: delay', result.delayS, 's'),
    atMost('Weekday, ideal: whole process', elapsedS, 's', 60),
    atMost('Weekday, ideal: memory', peakMb, 'MB', 400),
    atMost('Weekday, ideal: on disk', statSync(db).size / 1e6, 'MB', 50),
    atMost(`Seek in it, slowest of ${SEEKS}`, Math.max(...seeksMs), 'ms', 100),
    observed('Weekday, typical: infeasible, uncontrolled', unadvised.infeasibleS, 's'),
    observed('Weekday, typical: infeasible', typical.infeasibleS, 's'),
    observed('Weekday, typical: delay', typical.delayS, 's'),
    atMost('Weekday, typical: most alarms in an hour', Math.max(0, ...inAnHour), '', 6),
    atMost('Weekday, typical: re-plan, 99th percentile', percentile(replansMs, 0.99), 'ms', 250),
  ];
}

export async function measure() {
  return [...(await undisturbed()), ...(await unseen()), ...(await weekday())];
}
