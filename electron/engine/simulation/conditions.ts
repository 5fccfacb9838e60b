/** How a typical railway differs from its file. Each range is drawn from uniformly, by the seed. See docs/closed-loop.md. */
import { scaleStock } from '../corridor/corridor.ts';
import { loadRating } from '../corridor/load.ts';
import { Random } from '../corridor/random.ts';
import { asDriven } from '../train/journey.ts';
import type { Motion } from '../train/motion.ts';

const WANDER = { share: 0.005, periodS: 2400 };

/** A cab's meters: their errors for the day, and the stream from which each reading's is drawn. */
export interface Meters {
  voltageGain: number;
  currentGain: number;
  random: Random;
}

export const READING_ERROR = { share: 0.002, positionM: 20, lostShare: 0.02 };

/** Factors on the supply: its impedances for the day, and its sources as they wander. */
export function typicalFactors(seed: number): { impedance: number; source(timeS: number): number } {
  const random = new Random(seed, 'supply');
  const [source, impedance, phase] = [
    random.between(0.97, 1.01),
    random.between(0.95, 1.1),
    random.between(0, 2 * Math.PI),
  ];
  return {
    impedance,
    source: (timeS) => source * (1 + WANDER.share * Math.sin(phase + (2 * Math.PI * timeS) / WANDER.periodS)),
  };
}

/** Gives a train its own weight, driver and dwells. They depend on the seed and its id alone. */
export function makeTypical(motion: Motion, seed: number): Motion {
  const random = new Random(seed, `train ${motion.id}`);
  const powerFactor = motion.stock.powerFactor - random.between(0, 0.02);
  const [mass, resistance, auxiliary] = [random.between(0.95, 1.1), random.between(0.9, 1.2), random.between(0.7, 1.3)];
  const scaled = scaleStock(motion.stock, mass, resistance, auxiliary, random.between(0.7, 1));
  motion.stock = { ...scaled, ...loadRating(powerFactor, scaled.maxCurrentA), powerFactor };
  motion.journey = asDriven(motion.journey, random.between(0.96, 1), scaled.brakingMps2);
  motion.reactionS = random.between(0, 5);
  motion.extraDwellS = motion.journey.train.calls.map(() => random.between(0, 30));
  return motion;
}

export function typicalMeters(train: string, seed: number): Meters {
  const random = new Random(seed, `meters ${train}`);
  return { voltageGain: random.between(0.995, 1.005), currentGain: random.between(0.99, 1.01), random };
}
