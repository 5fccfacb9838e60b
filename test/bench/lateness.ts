/** The closed loop on the representative corridor, with trains that start late. None of this depends on the machine. */
import { SimulatedDay } from '../../electron/engine/analysis/simulated-day.ts';
import { sum } from '../../shared/numbers.ts';
import { dayOptionsSchema, OPERATING_POLICIES } from '../../shared/operation/commands.ts';
import { atMost, observed } from '../support/measuring.ts';
import { scenarioNamed } from '../support/scenarios.ts';

const SEEDS = 50;
const LATE_S = 120;

export async function measure() {
  const scenario = scenarioNamed('representative');
  const rows = [];
  const totals = {};
  for (const policy of OPERATING_POLICIES) {
    const days = [];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const day = new SimulatedDay(scenario, dayOptionsSchema.parse({ policy, seed, lateS: LATE_S }));
      while (!day.finished) await day.step();
      days.push(day.summary());
    }
    const total = (key) => sum(days.map((day) => day[key]));
    totals[policy] = { infeasibleS: total('infeasibleS'), delayS: total('delayS') };
    const name = `${SEEDS} late days, ${policy}`;
    rows.push(
      observed(`${name}: infeasible in all`, total('infeasibleS'), 's'),
      observed(`${name}: days with a breach`, days.filter(({ infeasibleS }) => infeasibleS > 0).length, 'days'),
      observed(`${name}: lowest voltage`, Math.min(...days.map(({ minKv }) => minKv)).toFixed(2), 'kV'),
      observed(`${name}: delay a day`, total('delayS') / SEEDS, 's'),
      observed(`${name}: trains advised a day`, total('trainsAdvised') / SEEDS, 'trains'),
      observed(`${name}: advice changes a day`, total('adviceChanges') / SEEDS, 'changes'),
    );
  }
  const share = (key, of) => (100 * totals.targeted[key]) / totals[of][key];
  return [
    ...rows,
    atMost('Uncontrolled infeasible seconds that targeted leaves', share('infeasibleS', 'uncontrolled'), '%', 2),
    atMost("Targeted's delay against static's", share('delayS', 'static'), '%', 10),
  ];
}
