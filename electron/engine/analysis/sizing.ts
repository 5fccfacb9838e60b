/** What would hardware have to be? The least storage, or reactive compensation, that does what advice does. */
import { InputError } from '../../../shared/faults.ts';
import type { Sizing, SizingOptions } from '../../../shared/results/questions.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { poseDay } from '../planning/problem.ts';
import type { Timeline } from '../planning/timeline.ts';
import { buildNetwork, type Network } from '../supply/network.ts';
import type { Surroundings } from './compare.ts';
import { Plant, type PlantKind } from './plant.ts';
import { scorePlan, tryPolicy } from './score.ts';

/** Sites are tried at about this many places along the route, and then every 100 m around the best. */
const COARSE_SITES = 50;
const GRID_M = 100;
/** Covers the solver's own tolerance. */
const GUARD_V = 1;
const JOULES_PER_KWH = 3.6e6;

export function sizePlant(scenario: Scenario, { feeding, atKm }: SizingOptions, surroundings: Surroundings): Sizing {
  const { nowMs, onProgress } = surroundings;
  onProgress?.(0, 'Preparing the network and the runs');
  const network = buildNetwork(scenario, feeding);
  if (atKm !== undefined) checkSite(network, atKm);
  const problem = poseDay(scenario, network);
  const uncontrolled = scorePlan(problem);
  const { timeline, lowestV, meter, figures } = uncontrolled;
  const aimV = problem.reserveV + GUARD_V;
  const shortTicks = [...lowestV.keys()]
    .filter((index) => lowestV[index] < problem.reserveV)
    .sort((a, b) => lowestV[a] - lowestV[b] || 0)
    .map((index) => timeline.first + index);

  const least = (kind: PlantKind): Site | null => {
    const search = new SiteSearch(kind, timeline, shortTicks, aimV);
    const weakestM = GRID_M * Math.round(((meter.lowestAt?.km ?? 0) * 1e3) / GRID_M);
    if (shortTicks.length === 0) return { positionM: atKm === undefined ? weakestM : atKm * 1e3, output: 0 };
    if (atKm !== undefined) return search.tryAt([atKm * 1e3]);
    const stepM = GRID_M * Math.ceil(network.lengthM / COARSE_SITES / GRID_M);
    const coarse = search.tryAt(sitesAround(network, weakestM, network.lengthM, stepM));
    return coarse && search.tryAt(sitesAround(network, coarse.positionM, stepM, GRID_M));
  };
  onProgress?.(0.2, 'Sizing storage');
  const storage = least('storage');
  onProgress?.(0.4, 'Sizing a compensator');
  const compensator = least('compensator');
  onProgress?.(0.6, 'Planning the advice that they would replace');
  const { score, targetMet } = tryPolicy('targeted', problem, uncontrolled, nowMs);
  const { infeasibleS, minKv, delayS, trainsAdvised } = score.figures;
  return {
    feeding: network.feeding.id,
    aimKv: problem.reserveV / 1e3,
    shortS: shortTicks.length,
    minKv: figures.minKv,
    storage: storage && {
      km: storage.positionM / 1e3,
      powerKw: Math.ceil(storage.output / 1e3),
      energyKwh: Math.ceil((10 * deepestDischargeJ(storage, timeline, shortTicks, aimV)) / JOULES_PER_KWH) / 10,
    },
    compensator: compensator && { km: compensator.positionM / 1e3, reactiveKvar: Math.ceil(compensator.output / 1e3) },
    advice: { infeasibleS, minKv, delayS, trainsAdvised, targetMet },
  };
}

interface Site {
  positionM: number;
  output: number;
}

class SiteSearch {
  private best: Site | null = null;
  private readonly plantAt: (positionM: number) => Plant;
  /** The tick that last ruled a site out comes first, since it will probably rule out the next. */
  private readonly ticks: number[];

  constructor(kind: PlantKind, timeline: Timeline, shortTicks: number[], aimV: number) {
    this.plantAt = (positionM) => new Plant(kind, positionM, timeline, aimV);
    this.ticks = [...shortTicks];
  }

  /** The best site so far, of these and those tried before. */
  tryAt(positionsM: number[]): Site | null {
    const { ticks } = this;
    for (const positionM of positionsM) {
      const plant = this.plantAt(positionM);
      let output = 0;
      const failed = ticks.findIndex(
        (tick) => (output = Math.max(output, plant.leastOutput(tick, output, this.best?.output))) === Infinity,
      );
      if (failed >= 0) ticks.unshift(...ticks.splice(failed, 1));
      else if (output < (this.best?.output ?? Infinity)) this.best = { positionM, output };
    }
    return this.best;
  }
}

const isLive = (network: Network, positionM: number): boolean =>
  !network.inNeutralSection(positionM) && network.sections[network.sectionAt(positionM)].feeders.length > 0;

/** The nearest first. */
function sitesAround(network: Network, middleM: number, reachM: number, stepM: number): number[] {
  const steps = Math.ceil(reachM / stepM);
  return Array.from({ length: 2 * steps + 1 }, (_, step) => middleM + (step - steps) * stepM)
    .filter((positionM) => positionM >= 0 && positionM <= network.lengthM && isLive(network, positionM))
    .sort((a, b) => Math.abs(a - middleM) - Math.abs(b - middleM));
}

function checkSite(network: Network, km: number): void {
  const refuse = (cause: string): never => {
    throw new InputError({ place: 'site', cause: `km ${km} ${cause}` });
  };
  if (km * 1e3 > network.lengthM) refuse(`is not on the route, which runs from km 0 to ${network.lengthM / 1e3}`);
  if (!isLive(network, km * 1e3)) refuse(`is in a neutral or dead section under feeding "${network.feeding.id}"`);
}

/** The store starts full, gives only what each second needs, and recharges as fast as its rating and the aim allow. */
function deepestDischargeJ(
  { positionM, output }: Site,
  timeline: Timeline,
  shortTicks: number[],
  aimV: number,
): number {
  const plant = new Plant('storage', positionM, timeline, aimV);
  const isShort = new Set(shortTicks);
  let [usedJ, deepestJ] = [0, 0];
  for (let tick = timeline.first; tick <= timeline.last; tick++) {
    if (isShort.has(tick)) usedJ += Math.min(output, plant.leastOutput(tick));
    else if (usedJ > 0) usedJ = Math.max(0, usedJ - plant.mostChargeW(tick, output));
    deepestJ = Math.max(deepestJ, usedJ);
  }
  return deepestJ;
}
