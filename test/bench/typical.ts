/** The closed loop on railways that differ from their files. None of this depends on the machine. */
import { SimulatedDay } from '../../electron/engine/analysis/simulated-day.ts';
import { Railway } from '../../electron/engine/simulation/railway.ts';
import { sum } from '../../shared/numbers.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { everyTenSeconds, halfUnmetered, oneMeterOut, spoiling } from '../support/faults.ts';
import { atLeast, atMost, observed } from '../support/measuring.ts';
import { runOtherRailway } from '../support/other-railway.ts';
import { breachingCorridor } from '../support/random-corridor.ts';
import { EXAMPLES, scenarioNamed } from '../support/scenarios.ts';

/** Days on each example. The cases of poor reports take a tenth as many. */
const SEEDS = Number(process.env.HEADROOM_BENCH_SEEDS ?? 50);
const CORRIDORS = 20;

const daysOf = (seeds) =>
  EXAMPLES.flatMap((name) =>
    Array.from({ length: seeds }, (_, index) => ({ name, scenario: scenarioNamed(name), seed: index + 1 })),
  );
const total = (days, figure) => sum(days.map(figure));

async function operate(scenario, options, carrier) {
  const day = new SimulatedDay(scenario, dayOptionsSchema.parse({ conditions: 'typical', ...options }), carrier);
  const [alarms, found] = [[], []];
  let drawsAtS = Infinity;
  while (!day.finished) {
    const { events, frame } = await day.step();
    // Beyond the neutral section, where the two feedings of the examples differ.
    if (frame.trains.some(({ km, powerKw }) => km > 50 && powerKw > 500)) drawsAtS = Math.min(drawsAtS, frame.timeS);
    alarms.push(...events.flatMap(({ change, alarm }) => (change === 'raised' ? alarm : [])));
    found.push(...events.flatMap(({ kind, atS }) => (kind === 'feeding' ? atS : [])));
  }
  return { ...day.summary(), alarms, found, drawsAtS };
}

function uncontrolledS({ scenario, seed }) {
  const railway = new Railway(scenario, { seed, lateS: 120, conditions: 'typical' });
  while (!railway.finished) railway.step();
  return railway.meter.infeasibleS;
}

async function targeted(days, carrierOf, optionsOf = () => ({})) {
  const results = [];
  for (const day of days) {
    const own = await operate(day.scenario, { seed: day.seed, ...optionsOf(day) }, carrierOf(day));
    results.push({ ...day, ...own, uncontrolledS: uncontrolledS(day) });
  }
  return results;
}

function removed(work, days, goal) {
  const [before, after] = [total(days, (day) => day.uncontrolledS), total(days, (day) => day.infeasibleS)];
  const name = `${work}, ${days.length} days, ${before} s to ${after} s: removed`;
  return atLeast(name, 100 * (1 - after / before), '%', goal);
}

async function againstStatic(work, days) {
  for (const day of days) day.blanket = await operate(day.scenario, { seed: day.seed, policy: 'static' }, spoiling());
  const share = (own) => (100 * total(own, ({ delayS }) => delayS)) / total(own, ({ blanket }) => blanket.delayS);
  const describe = (own) =>
    [(day) => day.uncontrolledS, (day) => day.blanket.infeasibleS, (day) => day.infeasibleS]
      .map((figure) => total(own, figure))
      .join(' / ') +
    ` s; delay a day ${[(day) => day.blanket.delayS, (day) => day.delayS].map((figure) => (total(own, figure) / own.length).toFixed(0)).join(' / ')} s`;
  const groups = [...Map.groupBy(days, ({ name }) => name)];
  return [
    ...groups.map(([name, own]) => observed(`${name}: uncontrolled / static / targeted`, describe(own))),
    removed(work, days, 99),
    atMost(`${work}: delay against the static limit's`, share(days), '%', 10),
    observed(`${work}: days with a breach`, days.filter(({ infeasibleS }) => infeasibleS > 0).length),
    observed(`${work}: changes of advice a day`, total(days, ({ adviceChanges }) => adviceChanges) / days.length),
    atMost(
      `${work}: days on which the feeding was doubted`,
      days.filter(({ found }) => found.length > 0).length,
      '',
      0,
    ),
    atMost(
      `${work}: days with no breach, and an alarm above low`,
      days.filter((day) => day.infeasibleS === 0 && day.alarms.some(({ priority }) => priority !== 'low')).length,
      '',
      0,
    ),
  ];
}

function loggedTruly(work, days) {
  const isOff = ({ infeasibleS, logged }) => Math.abs(logged.infeasibleS - infeasibleS) > 0.1 * infeasibleS + 5;
  return [
    atMost(
      `${work}: days whose logged seconds are out by over 10 % + 5 s, of ${days.length}`,
      days.filter(isOff).length,
      '',
      0,
    ),
    atMost(
      `${work}: largest error of the logged lowest voltage`,
      Math.max(...days.map(({ minKv, logged }) => Math.abs(minKv - logged.minKv))),
      'kV',
      0.4,
    ),
  ];
}

const toldWrongly = ({ scenario }) => ({ feeding: 'normal', railway: scenario });

const PARTS = {
  examples: async () => againstStatic('Examples', await targeted(daysOf(SEEDS), () => spoiling())),
  async corridors() {
    const days = Array.from({ length: CORRIDORS }, (_, index) => ({
      name: 'random',
      scenario: breachingCorridor(2000 + index),
      seed: index + 1,
    }));
    return againstStatic('Random corridors', await targeted(days, () => spoiling()));
  },
  async feeding() {
    const days = await targeted(daysOf(Math.ceil(SEEDS / 10)), () => spoiling(), toldWrongly);
    const longestS = (index) =>
      Math.max(...days.map(({ found, drawsAtS }) => (found.at(index) ?? Infinity) - drawsAtS));
    const prompt = days.filter(({ found, drawsAtS }) => found.at(-1) - drawsAtS <= 120);
    return [
      removed('Told the wrong feeding', days, 95),
      atLeast('The same: days on which it was found within two minutes', prompt.length, '', days.length),
      observed(
        'The same: longest time to find the feeder out; the whole feeding',
        `${longestS(0)}; ${longestS(-1)}`,
        's',
      ),
      atMost(
        'The same: days that did not end on it',
        days.filter(({ feeding, scenario }) => feeding !== scenario.control.feeding).length,
        '',
        0,
      ),
    ];
  },
  async poor() {
    const few = daysOf(Math.ceil(SEEDS / 10));
    return [
      removed('Reports every 10 s', await targeted(few, ({ seed }) => everyTenSeconds(seed)), 95),
      removed(
        'Half the trains with no meter',
        await targeted(few, ({ scenario, seed }) => halfUnmetered(scenario, seed)),
        95,
      ),
      removed('One meter 10 % out', await targeted(few, ({ scenario, seed }) => oneMeterOut(scenario, seed)), 95),
    ];
  },
  async log() {
    const few = daysOf(Math.ceil(SEEDS / 10));
    const watching = (optionsOf) =>
      targeted(
        few,
        () => spoiling(),
        (day) => ({ policy: 'uncontrolled', ...optionsOf(day) }),
      );
    return [
      ...loggedTruly('Uncontrolled', await watching(() => ({}))),
      ...loggedTruly('Told the wrong feeding', await watching(toldWrongly)),
    ];
  },
  async other() {
    const days = daysOf(Math.ceil(SEEDS / 10)).map(({ scenario, seed }) => ({
      uncontrolledS: runOtherRailway(scenario, seed, 'uncontrolled').infeasibleS,
      infeasibleS: runOtherRailway(scenario, seed, 'targeted').infeasibleS,
    }));
    return [removed('The second simulator', days, 99)];
  },
};

export async function measure() {
  const rows = [];
  for (const part of process.env.HEADROOM_BENCH_PARTS?.split(',') ?? Object.keys(PARTS))
    rows.push(...(await PARTS[part]()));
  return rows;
}
