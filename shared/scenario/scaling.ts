import { round } from '../numbers.ts';
import type { Feeder, Scenario } from './schema.ts';

/** The same scenario with each feeder's no-load voltage, and all the supply's impedances, multiplied. */
export function scaleSupply(scenario: Scenario, sourceOf: (feeder: Feeder) => number, impedance: number): Scenario {
  const { supply } = scenario;
  const scaled = <Item extends { resistanceOhm: number; reactanceOhm: number }>(item: Item): Item => ({
    ...item,
    resistanceOhm: round(item.resistanceOhm * impedance, 4),
    reactanceOhm: round(item.reactanceOhm * impedance, 4),
  });
  return {
    ...scenario,
    supply: {
      ...supply,
      line: { ...supply.line, impedanceFactor: round((supply.line.impedanceFactor ?? 1) * impedance, 4) },
      feeders: supply.feeders.map((feeder) => ({
        ...scaled(feeder),
        noLoadKv: round(feeder.noLoadKv * sourceOf(feeder), 3),
      })),
      autotransformers: supply.autotransformers.map(scaled),
    },
  };
}
