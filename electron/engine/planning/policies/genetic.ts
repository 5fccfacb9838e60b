/**
 * The paper's offline baseline: a genetic algorithm over the same choices as two-pass, judged by the same estimate.
 * A gene is one train's choice. Selection is by tournament, with uniform crossover, mutation and an elite.
 */
import { sum } from '../../../../shared/numbers.ts';
import { Random } from '../../corridor/random.ts';
import { estimateFor } from '../../supply/calibration.ts';
import { searchChoices, type ChoiceSpace, type Group } from '../choice-space.ts';
import type { Policy, Problem } from '../problem.ts';

const POPULATION = 40;
const ELITE = 2;
const TOURNAMENT = 3;
const MOST_GENERATIONS = 200;
const STALE_GENERATIONS = 25;

interface Individual {
  genes: number[];
  fitness: number;
}

export const genetic: Policy = {
  judge: 'estimate',
  planner: () => (problem) => {
    const random = new Random(problem.seed, 'genetic');
    const estimate = estimateFor(problem.scenario, problem.flow.network);
    const plan = searchChoices(problem, estimate, problem.screeningV, (space, chosen) => {
      for (const group of space.groups) {
        const { genes } = evolve(problem, space, group, chosen, random);
        group.trains.forEach((train, gene) => (chosen[train] = genes[gene]));
      }
    });
    return { plan };
  },
};

function evolve(problem: Problem, space: ChoiceSpace, group: Group, chosen: Int32Array, random: Random): Individual {
  const { trains, episodes } = group;
  const randomGene = (gene: number): number => random.below(space.choices[trains[gene]].length);
  const assess = (genes: number[]): Individual => {
    let costS = 0;
    trains.forEach((train, gene) => {
      const { delayS, run } = space.choices[train][(chosen[train] = genes[gene])];
      costS += delayS + problem.control.advisoryCostS * run.windows.length;
    });
    return { genes, fitness: costS + sum(episodes.map((episode) => space.penalty(episode, chosen))) };
  };
  const ranked = (individuals: Individual[]): Individual[] => individuals.sort((a, b) => a.fitness - b.fitness);

  const uncapped = assess(trains.map(() => 0));
  if (uncapped.fitness === 0) return uncapped;
  // The first generation ranges from no train capped to all of them.
  let population = ranked(
    Array.from({ length: POPULATION }, (_, place) =>
      assess(trains.map((_, gene) => (random.next() < place / POPULATION ? randomGene(gene) : 0))),
    ),
  );
  for (let generation = 0, stale = 0; generation < MOST_GENERATIONS && stale < STALE_GENERATIONS; generation++) {
    const parents = population;
    const select = (): number[] =>
      parents[Math.min(...Array.from({ length: TOURNAMENT }, () => random.below(POPULATION)))].genes;
    const children = Array.from({ length: POPULATION - ELITE }, () => {
      const [mother, father] = [select(), select()];
      return assess(
        trains.map((_, gene) => {
          if (random.next() < 1 / trains.length) return randomGene(gene);
          return random.next() < 0.5 ? mother[gene] : father[gene];
        }),
      );
    });
    population = ranked([...parents.slice(0, ELITE), ...children]);
    stale = population[0].fitness < parents[0].fitness ? 0 : stale + 1;
  }
  return population[0];
}
